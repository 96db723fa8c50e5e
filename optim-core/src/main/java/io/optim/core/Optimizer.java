package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.access.OptimizerInternals;
import io.optim.core.internal.composite.L1Splitting;
import io.optim.core.internal.composite.Multistart;
import io.optim.core.internal.composite.PolishedSearch;
import io.optim.core.internal.composite.SharedLimits;
import io.optim.core.internal.composite.StageFactory;
import io.optim.core.internal.convergence.MethodConvergenceRule;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.problem.L1Term;
import java.util.stream.IntStream;

/**
 * A method together with its stopping rule. Instances are immutable and thread-safe, so one can be
 * built once and used to solve many problems.
 */
public final class Optimizer extends Facade<OptimizerInternals> {
  private final Method method;
  private final StopRule rule;

  private Optimizer(Method method, StopRule rule) {
    super(new Access(method, rule));
    this.method = Checks.present("method", method);
    this.rule = Checks.present("rule", rule);
    if (rule.needsGradient() && !method.usesGradient()) {
      throw new InvalidInputException(CoreMessages.RULE_NEEDS_GRADIENT.with(rule, method));
    }
  }

  /** Returns an optimizer for a method of your own. */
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

  /** Solves the problem, and shows each iteration to the listeners. */
  public Result solve(Problem problem, Listener... listeners) {
    return start(problem, listeners).finish();
  }

  /** Evaluates the start of the problem, and returns the run so that you can step it yourself. */
  public Run start(Problem problem, Listener... listeners) {
    Listener[] copy = Checks.present("listeners", listeners).clone();
    for (Listener listener : copy) {
      Checks.present("listener", listener);
    }
    L1Term l1 = Internals.of(Checks.present("problem", problem)).l1();
    return new Run(
        l1 == null ? method : new L1Splitting(method, l1),
        rule,
        Limits.none(),
        problem,
        null,
        copy);
  }

  /** Returns this optimizer with one more way to stop, such as a budget, beside its own rule. */
  public Optimizer orStopWhen(StopRule other) {
    return new Optimizer(method, rule.or(other));
  }

  /**
   * Returns an optimizer that runs this one and then a local one from its best point. The two share
   * this optimizer's limits on evaluations and time, and any that {@link #orStopWhen} adds to the
   * pair. The first stage leaves a tenth of them for the second.
   */
  public Optimizer polishedBy(Optimizer local) {
    return composite(
        new PolishedSearch(new Stages(this), new Stages(Checks.present("local", local))));
  }

  /**
   * Returns an optimizer that runs this one from many starts in the problem's finite box. The first
   * start is the problem's own, if it has one, and the others are Sobol points. One iteration is
   * one whole run. All the runs share this optimizer's limits on evaluations and time, and any that
   * {@link #orStopWhen} adds to the result.
   */
  public Optimizer multistart(int starts) {
    Checks.atLeast(literal("starts"), starts, 1);
    return composite(new Multistart(new Stages(this), starts));
  }

  private Optimizer composite(Method stages) {
    return new Optimizer(
        stages, new MethodConvergenceRule().or(SharedLimits.fractionOf(rule.limits(), 1)));
  }

  /**
   * Starts this optimizer as a stage of another method's run, on that run's problem.
   *
   * @param whole the evaluator of the enclosing run
   * @param limits limits for the stage, which hold beside its own and those of the enclosing run
   */
  public Stage stage(Evaluator whole, Limits limits) {
    return startStage(whole.problem(), whole, limits);
  }

  /**
   * Starts this optimizer as a stage of another method's run, from another point. The variables
   * keep the scales that they have in the enclosing run.
   *
   * @param whole the evaluator of the enclosing run
   * @param limits limits for the stage, which hold beside its own and those of the enclosing run
   * @param from the start of the stage
   */
  public Stage stage(Evaluator whole, Limits limits, double[] from) {
    double[] scales = IntStream.range(0, whole.dimension()).mapToDouble(whole::scale).toArray();
    return startStage(whole.problem().from(from).scaledBy(scales), whole, limits);
  }

  private Stage startStage(Problem problem, Evaluator whole, Limits extra) {
    EvaluationContext enclosing = Internals.of(whole).context();
    return new Stage(new Run(method, rule, extra, problem, enclosing, new Listener[0]), enclosing);
  }

  @Override
  public String toString() {
    return Message.of(this).toString();
  }

  private record Access(Method method, StopRule rule) implements OptimizerInternals {
    @Override
    public Message message() {
      return CoreMessages.OPTIMIZER.with(method, rule);
    }

    @Override
    public Limits limits(int dimension) {
      return rule.limits().isNone() ? method.defaultLimits(dimension) : rule.limits();
    }

    @Override
    public boolean convergesToFullAccuracy() {
      return method.usesGradient() && rule instanceof MethodConvergenceRule;
    }
  }

  private record Stages(Optimizer optimizer) implements StageFactory {
    @Override
    public Method method() {
      return optimizer.method;
    }

    @Override
    public Stage start(Evaluator whole, Limits extra) {
      return optimizer.stage(whole, extra);
    }

    @Override
    public Stage startFrom(Evaluator whole, double[] start) {
      return optimizer.startStage(whole.problem().from(start), whole, Limits.none());
    }
  }
}
