package io.optim.core.function;

import io.optim.core.internal.Checks;
import io.optim.core.internal.difference.GradientAudit;
import io.optim.core.internal.difference.StencilEvaluator;
import java.util.OptionalInt;

/** Compares a function's gradient at one point with central differences of its values. */
public final class GradientCheck {
  private final GradientAudit audit;
  private final OptionalInt wrongComponent;

  private GradientCheck(DifferentiableObjective f, double[] x) {
    StencilEvaluator stencil = FiniteDifferences.stencil(f, x);
    double[] claimed = new double[x.length];
    double value =
        Checks.finite(FunctionMessages.CHECKED_VALUE, f.valueAndGradient(x.clone(), claimed));
    audit = new GradientAudit(stencil, x, value, FiniteDifferences.scale(x), claimed);
    wrongComponent = audit.wrongComponent();
  }

  /** Checks the gradient of f at x. Choose a point where no component is zero by symmetry. */
  public static GradientCheck of(DifferentiableObjective f, double... x) {
    return new GradientCheck(f, x);
  }

  /**
   * Returns whether every component agrees to four digits, or as well as the differences can tell.
   */
  public boolean passed() {
    return wrongComponent.isEmpty();
  }

  /** Returns the index of the component that is furthest off, if the check failed. */
  public OptionalInt wrongComponent() {
    return wrongComponent;
  }

  @Override
  public String toString() {
    if (passed()) {
      return FunctionMessages.GRADIENT_AGREES.with().toString();
    }
    int i = wrongComponent.getAsInt();
    return audit.message(i, i, 1).toString();
  }
}
