package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.convergence.MethodConvergenceRule;
import java.util.stream.IntStream;

/**
 * A method with its stopping rule. Immutable and thread-safe: build it once, and solve many
 * problems.
 */
public final class Optimizer {

  private final Method method;
  private final StopRule rule;

  private Optimizer(Method method, StopRule rule) {
    this.method = Checks.present("method", method);
    this.rule = Checks.present("rule", rule);
    if (rule.needsGradient() && !method.usesGradient()) {
      throw new IllegalArgumentException(
          "the stopping rule '"
              + rule
              + "' needs a gradient, which "
              + method
              + " does not use; stop on evaluations, a target value or stagnation");
    }
  }

  /** An optimizer for a method of your own. */
  public static Optimizer of(Method method, StopRule rule) {
    return new Optimizer(method, rule);
  }

  /** Minimises f from the given start. */
  public Result minimize(Objective f, double... start) {
    return solve(Problem.minimize(f).from(start));
  }

  /** Minimises f, which gives its gradient, from the given start. */
  public Result minimize(DifferentiableObjective f, double... start) {
    return minimize((Objective) f, start);
  }

  /** Solves the problem, showing each iteration to the listeners. */
  public Result solve(Problem problem, Listener... listeners) {
    return start(problem, listeners).finish();
  }

  /** Evaluates the start, and returns the run for you to step. */
  public Run start(Problem problem, Listener... listeners) {
    Listener[] copy = Checks.present("listeners", listeners).clone();
    for (Listener listener : copy) {
      Checks.present("listener", listener);
    }
    return new Run(method, rule, Limits.none(), Checks.present("problem", problem), null, copy);
  }

  /** This optimizer with one more way to stop, such as a budget, beside the rule that it has. */
  public Optimizer orStopWhen(StopRule other) {
    return new Optimizer(method, rule.or(other));
  }

  /**
   * This optimizer, then a local one from its best point. The two share this optimizer's limits on
   * evaluations and time, and any that {@link #orStopWhen} adds to the pair; the first stage leaves
   * a tenth of them for the second.
   */
  public Optimizer polishedBy(Optimizer local) {
    return new Optimizer(
        new Polish(this, Checks.present("local", local)),
        new MethodConvergenceRule().or(rule.limits().share(1)));
  }

  /**
   * This optimizer from many starts in the problem's finite box: the problem's own start, if it has
   * one, and then Sobol points. One iteration is one whole run. All runs share this optimizer's
   * limits on evaluations and time, and any that {@link #orStopWhen} adds to the result.
   */
  public Optimizer multistart(int starts) {
    Checks.atLeast(literal("starts"), starts, 1);
    return new Optimizer(
        new Multistart(this, starts), new MethodConvergenceRule().or(rule.limits().share(1)));
  }

  /** Starts a run inside a method's own, on the same problem and within further limits. */
  public Stage stage(Evaluator whole, Limits limits) {
    return startStage(whole.problem(), whole, limits);
  }

  /** The same from another start, where the variables keep their scales. */
  public Stage stage(Evaluator whole, Limits limits, double[] from) {
    return startStage(
        whole
            .problem()
            .from(from)
            .scaledBy(IntStream.range(0, whole.dimension()).mapToDouble(whole::scale).toArray()),
        whole,
        limits);
  }

  /** Starts a run that charges the given one's account and also keeps to extra limits. */
  Stage startStage(Problem problem, Evaluator whole, Limits extra) {
    return new Stage(new Run(method, rule, extra, problem, whole.ledger(), new Listener[0]), whole);
  }

  /**
   * Returns the limits of a run with this many variables: those of the stopping rule, or the
   * method's default ones if the rule has none.
   */
  public Limits limits(int dimension) {
    return rule.limits().isNone() ? method.defaultLimits(dimension) : rule.limits();
  }

  Method method() {
    return method;
  }

  @Override
  public String toString() {
    return method + "; stops on " + rule;
  }
}
