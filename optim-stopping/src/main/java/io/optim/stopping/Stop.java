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
import io.optim.core.internal.run.Verdicts;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/** The stopping rules. Norms are Euclidean; s is the last step, from x to x+. */
public final class Stop {
  private Stop() {}

  /**
   * The method's own test of convergence, which is its default rule. Use it to keep that test in a
   * rule of your own: {@code Stop.converged().or(Stop.evaluations(500))}.
   */
  public static StopRule converged() {
    return new MethodConvergenceRule();
  }

  /** Converged when ‖g‖ &lt; tolerance, leaving out components that press against a bound. */
  public static StopRule gradientNorm(double tolerance) {
    return new ThresholdRule(
        StopMessages.GRADIENT_NORM,
        StopMessages.GRADIENT_NORM_BELOW,
        Iteration::gradientNorm,
        tolerance,
        true);
  }

  /** Converged when ‖s‖ &lt; tolerance. */
  public static StopRule stepSize(double tolerance) {
    return new ThresholdRule(
        StopMessages.STEP_SIZE,
        StopMessages.STEP_SIZE_BELOW,
        Iteration::stepSize,
        tolerance,
        false);
  }

  /** Converged when |f+ − f| &lt; tolerance. */
  public static StopRule valueChange(double tolerance) {
    return new ThresholdRule(
        StopMessages.VALUE_CHANGE,
        StopMessages.VALUE_CHANGE_BELOW,
        iteration -> Math.abs(iteration.valueChange()),
        tolerance,
        false);
  }

  /** Converged when |f+ − f| &lt; tolerance × max(|f|, |f+|). */
  public static StopRule relativeValueChange(double tolerance) {
    return new ThresholdRule(
        StopMessages.RELATIVE_VALUE_CHANGE,
        StopMessages.RELATIVE_VALUE_CHANGE_BELOW,
        Stop::relativeChange,
        tolerance,
        false);
  }

  /** Converged when f is at most the target; in a maximisation, at least. */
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
   * Converged when so many iterations in a row have not bettered the best value by more than the
   * tolerance.
   */
  public static StopRule stagnation(int iterations, double tolerance) {
    return new StagnationRule(iterations, tolerance);
  }

  /** Ends the run after so many accepted steps. */
  public static StopRule iterations(long most) {
    return Limits.none().withIterations(most);
  }

  /**
   * Ends the run after so many calls of the function, even inside a line search or a generation.
   */
  public static StopRule evaluations(long most) {
    return Limits.none().withEvaluations(most);
  }

  /**
   * Ends the run at the first call of the function that would begin after this much running time.
   */
  public static StopRule time(Duration most) {
    return Limits.none().withTime(most);
  }

  /**
   * Ends the run when your condition holds, with the description as its reason and the status you
   * choose: {@code CONVERGED} for a test of success, {@code STOPPED} for a cancellation.
   */
  public static StopRule when(String description, Status status, Predicate<Iteration> condition) {
    Message reason = literal(Checks.present("description", description));
    Checks.present("condition", condition);
    Optional<Verdict> verdict = Optional.of(Verdicts.of(status, reason));
    return new StatelessRule(
        reason, iteration -> condition.test(iteration) ? verdict : Optional.empty());
  }

  /** The textbook rule with δ = ε2. */
  public static StopRule textbook(double epsilon1, double epsilon2, long maxIterations) {
    return textbook(
        epsilon1, epsilon2, maxIterations, Checks.nonNegative(literal("epsilon2"), epsilon2));
  }

  /** In this order: ‖g‖ &lt; ε1; or k ≥ M; or ‖s‖ &lt; δ and |f+ − f| &lt; ε2 twice in a row. */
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
