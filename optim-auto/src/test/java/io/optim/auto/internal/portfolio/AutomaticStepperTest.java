package io.optim.auto.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.stopping.Stop;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticStepperTest {
  /** Stands in for a global search by values, which closes in on x₀ = 0.3 and claims a minimum. */
  private static final class Halving implements Stepper {
    private final Evaluator f;
    private Point point;
    private double gap = 0.3;

    Halving(Evaluator f) {
      this.f = f;
      point = f.points(new double[f.dimension()]).get(0);
    }

    @Override
    public Point current() {
      return point;
    }

    @Override
    public Optional<Verdict> step() {
      if (gap < 1e-8) {
        return Optional.of(Verdict.of(Status.CONVERGED, () -> "no lower point"));
      }
      gap /= 2;
      double[] x = new double[f.dimension()];
      x[0] = 0.3 - gap;
      point = f.points(x).get(0);
      return Optional.empty();
    }

    @Override
    public double stepSize() {
      return gap;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 201})
  void aGlobalSearchIsCheckedForAPoleAtAnySize(int n) {
    Result result =
        Optimizer.of(f -> new AutomaticStepper(f, new Halving(f), false), Stop.converged())
            .minimize(x -> -1 / (Math.abs(x[0] - 0.3) + 1e-300), new double[n]);
    assertThat(result.cause()).as("%s", result.reason()).contains(Cause.POLE);
  }
}
