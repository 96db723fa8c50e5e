package io.optim.stopping;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Iteration;
import io.optim.core.Limits;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.convergence.MethodConvergenceRule;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.progress.ProgressMeter;
import io.optim.core.internal.verdict.Verdicts;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Creates the standard stopping rules. In their descriptions, s = x+ − x is the last step, f and f+
 * are the values at its ends, g is the gradient, and norms are Euclidean.
 *
 * <p>An iteration that leaves x where it was is not a step, and meets no tolerance unless the
 * method's own test of convergence is passed. A search by values alone can also barely move by
 * luck. So its change in f is the greatest over its last n + 2 moves, and over the members of a
 * population. Its ‖s‖ is the size of its simplex, interval, pattern or population, or else the
 * longest of those moves.
 */
public final class Stop {
  private Stop() {}

  /**
   * Returns the method's own test of convergence, which is its default rule. Use it to keep that
   * test in a rule of your own, as in {@code Stop.converged().or(Stop.evaluations(500))}.
   */
  public static StopRule converged() {
    return new MethodConvergenceRule();
  }

  /**
   * Returns a rule that converges when ‖g‖ &lt; tolerance. The norm leaves out the components that
   * push a variable against its bound. Under constraints, g is the gradient of the Lagrangian, and
   * the sum of |multiplier × slack| must be below the tolerance too.
   */
  public static StopRule gradientNorm(double tolerance) {
    return new GradientRule(tolerance);
  }

  /** Returns a rule that converges when ‖s‖ &lt; tolerance. */
  public static StopRule stepSize(double tolerance) {
    return new ThresholdRule(
        StopMessages.STEP_SIZE, StopMessages.STEP_SIZE_BELOW, ProgressMeter::stepSize, tolerance);
  }

  /** Returns a rule that converges when |f+ − f| &lt; tolerance. */
  public static StopRule valueChange(double tolerance) {
    return new ThresholdRule(
        StopMessages.VALUE_CHANGE,
        StopMessages.VALUE_CHANGE_BELOW,
        ProgressMeter::valueChange,
        tolerance);
  }

  /** Returns a rule that converges when |f+ − f| &lt; tolerance × max(|f|, |f+|). */
  public static StopRule relativeValueChange(double tolerance) {
    return new ThresholdRule(
        StopMessages.RELATIVE_VALUE_CHANGE,
        StopMessages.RELATIVE_VALUE_CHANGE_BELOW,
        ProgressMeter::relativeValueChange,
        tolerance);
  }

  /**
   * Returns a rule that converges when f is at most the target or, in a maximisation, at least the
   * target.
   */
  public static StopRule targetValue(double target) {
    Checks.finite(StopMessages.TARGET_VALUE, target);
    return new StatelessRule(
        StopMessages.TARGET_RULE.with(target),
        iteration -> {
          double value = iteration.value();
          boolean reached = iteration.maximizing() ? value >= target : value <= target;
          return reached
              ? Optional.of(Verdicts.converged(StopMessages.TARGET_REACHED.with(value, target)))
              : Optional.empty();
        });
  }

  /**
   * Returns a rule that converges when the given number of iterations in a row have not improved
   * the best value by more than the tolerance. The mean value of a population must not have
   * improved either. An iteration of a simplex, an interval or pattern search, or a run of CMA-ES
   * that holds the best point, counts only if its change in f is within the tolerance.
   */
  public static StopRule stagnation(int iterations, double tolerance) {
    return new StagnationRule(iterations, tolerance);
  }

  /** Returns a rule that ends the run after the given number of accepted steps. */
  public static StopRule iterations(long most) {
    return Limits.none().withIterations(most);
  }

  /**
   * Returns a rule that ends the run after the given number of calls of the function, even within a
   * line search or a generation.
   */
  public static StopRule evaluations(long most) {
    return Limits.none().withEvaluations(most);
  }

  /**
   * Returns a rule that ends the run at the first call of the function that would begin after the
   * given running time.
   */
  public static StopRule time(Duration most) {
    return Limits.none().withTime(most);
  }

  /**
   * Returns a rule that ends the run when your own condition holds.
   *
   * @param description the text that describes the rule, and becomes the reason of the result
   * @param status the status of the result, such as {@code CONVERGED} for a test of success or
   *     {@code STOPPED} for a cancellation
   * @param condition the test, which sees the start and then every iteration
   */
  public static StopRule when(String description, Status status, Predicate<Iteration> condition) {
    Message reason = literal(Checks.present("description", description));
    Checks.present("condition", condition);
    Optional<Verdict> verdict = Optional.of(Verdicts.of(status, reason));
    return new StatelessRule(
        reason, iteration -> condition.test(iteration) ? verdict : Optional.empty());
  }

  /** Returns the rule of {@link #textbook(double, double, long, double)} with δ = ε2. */
  public static StopRule textbook(double epsilon1, double epsilon2, long maxIterations) {
    return textbook(
        epsilon1, epsilon2, maxIterations, Checks.nonNegative(literal("epsilon2"), epsilon2));
  }

  /**
   * Returns the textbook's rule, which makes three tests in order. The run converges if ‖g‖ &lt;
   * ε1. Otherwise it ends if it has taken {@code maxIterations} steps. Otherwise it converges if
   * both ‖s‖ &lt; δ and |f+ − f| &lt; ε2 have held for two steps in a row.
   */
  public static StopRule textbook(
      double epsilon1, double epsilon2, long maxIterations, double delta) {
    return gradientNorm(epsilon1)
        .or(iterations(maxIterations))
        .or(stepSize(delta).and(valueChange(epsilon2)).inARow(2));
  }
}
