package io.optim.examples;

import io.optim.core.Iteration;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.formula.Formula;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Defines a direction and a stopping rule of the user's own, through the interfaces that Optim's
 * built-in ones implement.
 */
public final class OwnParts {
  private OwnParts() {}

  /** The direction of Barzilai and Borwein, d = −(s's / s'y) g. */
  private static final class Spectral implements Direction.State {
    private double scale = 1;

    @Override
    public void compute(Point at, double[] gradient, double[] d) {
      Arrays.setAll(d, i -> -scale * gradient[i]);
    }

    @Override
    public void update(Step step) {
      double sy = dot(step.s(), step.y());
      scale = sy > 0 ? dot(step.s(), step.s()) / sy : 1;
    }

    @Override
    public void reset() {
      scale = 1;
    }

    private static double dot(double[] a, double[] b) {
      return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
  }

  /** Reports convergence once the norm of the gradient is a billionth of its value at the start. */
  private static final class RelativeGradient implements StopRule.Check {
    private double first;

    @Override
    public Optional<Verdict> test(Iteration iteration) {
      first = iteration.index() == 0 ? iteration.gradientNorm() : first;
      return iteration.gradientNorm() <= 1e-9 * first
          ? Optional.of(Verdict.of(Status.CONVERGED, () -> "the gradient fell a billionfold"))
          : Optional.empty();
    }
  }

  static Result solve() {
    return Descent.builder()
        .direction(f -> new Spectral())
        .stopWhen(RelativeGradient::new)
        .build()
        .minimize(Formula.parse("cosh(x - 1) + 5(y + 2)^2 + (x + y + 1)^2"), 0, 0);
  }

  /** Prints the result. */
  public static void main(String[] args) {
    System.out.println(solve());
  }
}
