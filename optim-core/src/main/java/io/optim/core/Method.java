package io.optim.core;

/**
 * An optimisation algorithm. A method is an immutable description, which makes a fresh {@link
 * Stepper} for each run. Give it to {@code Optimizer.of} with a stopping rule. Its {@code
 * toString()} names it in messages and reports.
 */
@FunctionalInterface
public interface Method {
  /** Evaluates the first iterate, and returns the state for a new run. */
  Stepper start(Evaluator f);

  /** Returns whether every iterate has its gradient. If not, a rule that needs one is refused. */
  default boolean usesGradient() {
    return false;
  }

  /** Returns whether the method keeps within bounds. If not, a problem that has them is refused. */
  default boolean honoursBounds() {
    return false;
  }

  /**
   * Returns whether the method takes account of {@linkplain Point#constraints() constraints}. If
   * not, a problem that has them is refused.
   */
  default boolean honoursConstraints() {
    return false;
  }

  /**
   * Returns whether the method minimises a sum of squares by its residuals. If so, its points have
   * a {@link Point#triangle()}, and any other kind of problem is refused.
   */
  default boolean usesResiduals() {
    return false;
  }

  /**
   * Returns the limits for a run whose stopping rule has none. Unless a method says otherwise, they
   * are max(10,000, 200 n) iterations for n variables.
   */
  default Limits defaultLimits(int dimension) {
    return Limits.none().withIterations(Math.max(10_000, 200L * dimension));
  }
}
