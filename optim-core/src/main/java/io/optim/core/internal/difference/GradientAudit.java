package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** Compares a gradient that the user has supplied with central differences of f. */
public final class GradientAudit {
  /** A component is accepted if it agrees to four digits, beyond the error of the differences. */
  private static final double RELATIVE_TOLERANCE = 1e-4;

  private final double[] claimed;
  private final double[] differenced;
  private final double[] errorBounds;

  /**
   * Takes the differences at x, where the value is f.
   *
   * @param scale the size that each variable is taken to have near zero
   * @param claimed the gradient to be checked
   */
  public GradientAudit(
      StencilEvaluator stencil, double[] x, double f, IntToDoubleFunction scale, double[] claimed) {
    this.claimed = claimed;
    differenced = new double[x.length];
    DifferenceGradient differences = new DifferenceGradient(stencil, x, scale);
    differences.calibrate(x, f, DifferenceTable.noise(stencil, x, f, scale), differenced);
    errorBounds = differences.errorBounds(x, f, differenced);
  }

  /**
   * Returns the first component that is not finite, or else the one that disagrees most among those
   * whose disagreement exceeds the error of the differences.
   */
  public OptionalInt wrongComponent() {
    OptionalInt worst = OptionalInt.empty();
    double largest = 0;
    for (int i = 0; i < claimed.length; i++) {
      if (!Double.isFinite(claimed[i])) {
        return OptionalInt.of(i);
      }
      double gap = Math.abs(claimed[i] - differenced[i]);
      double errorBound =
          Double.isInfinite(errorBounds[i])
              ? RELATIVE_TOLERANCE * Vectors.maxAbs(differenced)
              : errorBounds[i];
      boolean wrong =
          errorBound > 0 && gap > errorBound + RELATIVE_TOLERANCE * Math.abs(differenced[i]);
      if (wrong && gap > largest) {
        largest = gap;
        worst = OptionalInt.of(i);
      }
    }
    return worst;
  }

  /**
   * Describes the disagreement in component i.
   *
   * @param index the index by which the user knows the component
   * @param sign −1 if f is the negative of the user's function, and otherwise 1
   */
  public Message message(int i, int index, double sign) {
    return DifferenceMessages.WRONG_GRADIENT.with(index, sign * claimed[i], sign * differenced[i]);
  }
}
