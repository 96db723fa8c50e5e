package io.optim.benchmarks;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.testfunctions.Minimum;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The function of one of the 105 Moré–Garbow–Hillstrom runs. It counts its calls, and records the
 * first that solves the problem.
 */
final class MghRun implements DifferentiableObjective {
  private static final int BUDGET = 10_000;

  /**
   * Further values that count as solutions, by problem number. Each is a limit at infinity or a
   * saddle.
   */
  private static final Map<Integer, Double> OTHER_VALUES =
      Map.of(8, 17.42869333333, 15, 0.001027343048695, 18, 0.0056556499255);

  private final TestFunction f;
  private final double[] targets;
  private final double atStandardStart;
  private double[] last = {};
  private int calls;
  private int requests;
  private int solvedAt;

  MghRun(int number) {
    f = TestFunctions.named("mgh-" + number);
    targets =
        Stream.concat(
                f.minima().stream().map(Minimum::value),
                Stream.ofNullable(OTHER_VALUES.get(number)))
            .mapToDouble(v -> v)
            .toArray();
    atStandardStart = f.value(f.starts().get(0));
  }

  double[] start(int scale) {
    return f.starts().get((int) Math.log10(scale));
  }

  int calls() {
    return calls;
  }

  /** Returns the number of the call that solved the problem, or 0 if none has. */
  int solvedAt() {
    return solvedAt;
  }

  /**
   * Evaluates the function. Consecutive requests at the same point count as one call, since some
   * libraries ask for the value and the gradient separately.
   */
  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    // Smile can ask about one point for ever, so repeats have a limit too.
    if ((!Arrays.equals(x, last) && ++calls > BUDGET) || ++requests > 10 * BUDGET) {
      throw new IllegalStateException("the budget is spent");
    }
    last = x.clone();
    double value = f.valueAndGradient(x, gradient);
    solvedAt = solvedAt == 0 && solves(value) ? calls : solvedAt;
    return value;
  }

  /**
   * Returns whether an answer is neither a listed solution nor stationary. A point is not
   * stationary if some |g_i| &gt; 1e-4 max(1, |f|).
   */
  boolean isFalseSuccess(double[] answer) {
    double[] gradient = new double[answer.length];
    double value = f.valueAndGradient(answer, gradient);
    return !solves(value)
        && !(Double.isFinite(value)
            && Vectors.maxAbs(gradient) <= 1e-4 * Math.max(1, Math.abs(value)));
  }

  private boolean solves(double value) {
    return Arrays.stream(targets)
        .anyMatch(
            best ->
                Math.abs(value - best)
                    <= Math.min(1e-7 * (atStandardStart - best), 1e-5 * Math.max(1, best)));
  }
}
