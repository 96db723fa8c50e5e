package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.stopping.Stop;
import io.optim.testfunctions.internal.PlantedProblem;
import io.optim.testfunctions.internal.PlantedShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the default method on problems whose answers are known by construction. */
class PlantedProblemsTest {
  /**
   * The benchmark runs 2,000 problems, and allows 3 false successes and 5 solutions that are not
   * reported as converged. This test uses other seeds.
   */
  @Test
  @Tag("sweep")
  void verdictsAreTrueAndRegularMinimaAreExact() {
    List<String> falseSuccesses = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (int seed = 100_000; seed < 100_600; seed++) {
      PlantedProblem planted = new PlantedProblem(seed);
      Result result = Descent.standard().solve(planted.problem());
      if (!result.converged()) {
        failures.add(planted + ": " + result);
      } else if (!planted.isSolvedAt(result.point())) {
        falseSuccesses.add(planted + ": " + result);
      } else if (planted.derivatives() > 0
          && Set.of(PlantedShape.BOWL, PlantedShape.VALLEY).contains(planted.shape())) {
        assertThat(planted.error(result.point())).as("%s: %s", planted, result).isLessThan(1e-6);
      }
    }
    assertThat(falseSuccesses).isEmpty();
    assertThat(failures).hasSizeLessThan(2);
  }

  @ParameterizedTest
  @MethodSource("io.optim.quasinewton.DescentFixtures#methods")
  @Tag("sweep")
  void noMethodClaimsAFalseSuccess(Optimizer method) {
    for (int seed = 200_000; seed < 200_045; seed++) {
      PlantedProblem planted = new PlantedProblem(seed);
      Bounds box = planted.problem().bounds().orElseThrow();
      if (box.dimension() <= 12
          && IntStream.range(0, box.dimension())
              .allMatch(i -> box.upper(i) > Double.MAX_VALUE && box.lower(i) < -Double.MAX_VALUE)) {
        Result result = method.orStopWhen(Stop.evaluations(3000)).solve(planted.problem());
        assertThat(!result.converged() || planted.isSolvedAt(result.point()))
            .as("%s: %s", planted, result)
            .isTrue();
      }
    }
  }
}
