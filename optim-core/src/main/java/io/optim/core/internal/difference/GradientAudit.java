package io.optim.core.internal.difference;

import io.optim.core.internal.Numbers;
import io.optim.core.internal.linear.Vectors;
import java.util.OptionalInt;

/** Compares a claimed gradient with central differences. */
public final class GradientAudit {
  private GradientAudit() {}

  /** The component that disagrees most, among those that the differences' error cannot excuse. */
  public static OptionalInt wrongComponent(
      double[] claimed, double[] differenced, DifferenceGradient differences) {
    OptionalInt worst = OptionalInt.empty();
    double largest = 0;
    for (int i = 0; i < claimed.length; i++) {
      if (!Double.isFinite(claimed[i])) {
        return OptionalInt.of(i);
      }
      double gap = Math.abs(claimed[i] - differenced[i]);
      // No doubt at all marks a fixed variable, and infinite doubt a variable that f ignores.
      double doubt =
          Double.isInfinite(differences.doubt(i))
              ? 1e-4 * Vectors.maxAbs(differenced)
              : differences.doubt(i);
      boolean wrong = doubt > 0 && gap > doubt + 1e-4 * Math.abs(differenced[i]);
      if (wrong && gap > largest) {
        largest = gap;
        worst = OptionalInt.of(i);
      }
    }
    return worst;
  }

  /** Names a wrong component for a person. */
  public static String describe(int i, double claimed, double differenced) {
    return "the gradient looks wrong: gradient["
        + i
        + "] is "
        + Numbers.format(claimed, 6)
        + ", but differences of f give "
        + Numbers.format(differenced, 6);
  }
}
