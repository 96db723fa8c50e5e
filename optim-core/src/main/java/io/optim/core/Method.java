package io.optim.core;

/**
 * A way to propose steps: an immutable description, which makes a fresh {@link Stepper} for each
 * run. Give one to {@link Optimizer#of}; its {@code toString()} names it in messages.
 */
@FunctionalInterface
public interface Method {
  /** Makes the state for one run and evaluates its first iterate. */
  Stepper start(Evaluator f);

  /** Whether every iterate has its gradient. If not, a rule that needs one is refused. */
  default boolean usesGradient() {
    return false;
  }

  /** Whether the method keeps within bounds. If not, a problem that has them is refused. */
  default boolean honoursBounds() {
    return false;
  }

  /**
   * Whether the method heeds {@linkplain Point#constraints() constraints}. If not, a problem that
   * has them is refused.
   */
  default boolean honoursConstraints() {
    return false;
  }

  /**
   * Whether the method minimises a sum of squares by its residuals. If so, its points have a {@link
   * Point#triangle()}, and any other problem is refused.
   */
  default boolean usesResiduals() {
    return false;
  }

  /**
   * The limits for a stopping rule that has none: by default 10,000 iterations, or 200 n if more.
   */
  default Limits defaultLimits(int dimension) {
    return Limits.none().withIterations(Math.max(10_000, 200L * dimension));
  }
}
