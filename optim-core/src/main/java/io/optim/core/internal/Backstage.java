package io.optim.core.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What public types tell the rest of the library, but not its users. Each opens its door once, as
 * it is loaded. They stand above this room, and so are passed as objects.
 */
public final class Backstage {
  private static volatile @Nullable Function<Object, Budget> limits;
  private static volatile @Nullable BiFunction<Object, Integer, Budget> optimizers;
  private static volatile @Nullable Function<Object, Optional<double[][]>> evaluators;

  private Backstage() {}

  /** The most that a run may use, with {@link Long#MAX_VALUE} for no limit. */
  public record Budget(long iterations, long evaluations, long nanos) {}

  /** The figures of a {@code Limits}. */
  public static Budget budgetOf(Object given) {
    return Objects.requireNonNull(limits).apply(given);
  }

  /** An {@code Optimizer}'s own limits, or else its default ones for so many variables. */
  public static Budget budgetOf(Object optimizer, int dimension) {
    return Objects.requireNonNull(optimizers).apply(optimizer, dimension);
  }

  /** The inverse Hessian that an {@code Evaluator}'s function has guessed, up to a factor. */
  public static Optional<double[][]> guessedInverseHessian(Object evaluator) {
    return Objects.requireNonNull(evaluators).apply(evaluator);
  }

  /** For {@code Limits}. */
  public static void openLimits(Function<Object, Budget> door) {
    limits = door;
  }

  /** For {@code Optimizer}. */
  public static void openOptimizers(BiFunction<Object, Integer, Budget> door) {
    optimizers = door;
  }

  /** For {@code Evaluator}. */
  public static void openEvaluators(Function<Object, Optional<double[][]>> door) {
    evaluators = door;
  }
}
