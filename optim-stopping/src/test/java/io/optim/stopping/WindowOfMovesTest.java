package io.optim.stopping;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowOfMovesTest {
  /** A search by values whose first move is 1, and whose other moves are tiny. */
  private static final class Creeping implements Stepper {
    private final Evaluator f;
    private Point point;
    private double step;

    Creeping(Evaluator f) {
      this.f = f;
      point = f.points(new double[f.dimension()]).get(0);
    }

    @Override
    public Point current() {
      return point;
    }

    @Override
    public Optional<Verdict> step() {
      step = step == 0 ? 1 : 1e-9;
      double[] x = point.x().clone();
      x[0] -= step;
      point = f.points(x).get(0);
      return Optional.empty();
    }

    @Override
    public double stepSize() {
      return step;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 98, 99, 250})
  void aLongMoveCountsUntilNPlusTwoOthersHaveFollowed(int n) {
    for (StopRule rule : List.of(Stop.stepSize(1e-3), Stop.valueChange(1e-3))) {
      Result result = Optimizer.of(Creeping::new, rule).minimize(x -> x[0], new double[n]);
      assertThat(result.converged()).isTrue();
      assertThat(result.iterations()).isEqualTo(n + 3);
    }
  }
}
