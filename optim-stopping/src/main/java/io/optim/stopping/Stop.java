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
import io.optim.core.internal.verdict.Verdicts;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Creates the standard stopping rules. In their descriptions, s = x+ − x is the last step, f and f+
 * are the values at its ends, g is the gradient, and norms are Euclidean.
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
   * push a variable against its bound.
   */
  public static StopRule gradientNorm(double tolerance) {
    return new ThresholdRule(
        StopMessages.GRADIENT_NORM,
        StopMessages.GRADIENT_NORM_BELOW,
        Iteration::gradientNorm,
        tolerance,
        true);
  }

  /** Returns a rule that converges when ‖s‖ &lt; tolerance. */
  public static StopRule stepSize(double tolerance) {
    return new ThresholdRule(
        StopMessages.STEP_SIZE,
        StopMessages.STEP_SIZE_BELOW,
        Iteration::stepSize,
        tolerance,
        false);
  }

  /** Returns a rule that converges when |f+ − f| &lt; tolerance. */
  public static StopRule valueChange(double tolerance) {
    return new ThresholdRule(
        StopMessages.VALUE_CHANGE,
        StopMessages.VALUE_CHANGE_BELOW,
        iteration -> Math.abs(iteration.valueChange()),
        tolerance,
        false);
  }

  /** Returns a rule that converges when |f+ − f| &lt; tolerance × max(|f|, |f+|). */
  public static StopRule relativeValueChange(double tolerance) {
    return new ThresholdRule(
        StopMessages.RELATIVE_VALUE_CHANGE,
        StopMessages.RELATIVE_VALUE_CHANGE_BELOW,
        Stop::relativeChange,
        tolerance,
        false);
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
   * the best value by more than the tolerance.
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

  private static double relativeChange(Iteration iteration) {
    double change = iteration.valueChange();
    return change == 0
        ? 0
        : Math.abs(change)
            / Math.max(Math.abs(iteration.value()), Math.abs(iteration.value() - change));
  }
}
