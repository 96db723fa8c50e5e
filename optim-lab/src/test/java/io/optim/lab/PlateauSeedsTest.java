package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.auto.Optim;
import io.optim.core.Result;
import io.optim.testfunctions.internal.PlateauProblem;
import io.optim.testfunctions.internal.PlateauProblems;
import org.junit.jupiter.api.Test;

/** Generated plateaus whose edges the rays along the floor of the valley do not reach. */
class PlateauSeedsTest {
  @Test
  void aValleyThatCannotBeFollowedIsNoMinimum() {
    assertNoFalseSuccess(676, 1338, 2548, 4604, 5254, 8288);
  }

  @Test
  void aSlopeDifferencedFromBeyondTheEdgeHidesNoPlateau() {
    assertNoFalseSuccess(2469, 6159, 30799, 31749);
  }

  @Test
  void narrowDipsThatTheScansMissAreNoMinimum() {
    assertNoFalseSuccess(50296, 51096, 56276);
  }

  private static void assertNoFalseSuccess(long... seeds) {
    for (long seed : seeds) {
      PlateauProblem problem = new PlateauProblem(seed);
      Result result = PlateauProblems.solve(Optim.auto(), problem);
      assertThat(result.converged() && problem.descendsFrom(result.point()))
          .as("%s", problem)
          .isFalse();
    }
  }
}
