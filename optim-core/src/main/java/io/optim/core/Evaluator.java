package io.optim.core;

import io.optim.core.internal.access.EvaluatorInternals;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.evaluation.Incumbent;
import io.optim.core.internal.evaluation.StartingPoint;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;

/**
 * A method's only access to the user's functions. It counts the calls, enforces the limits and the
 * bounds, turns a maximisation into a minimisation, gives +∞ in place of NaN, and remembers the
 * best point.
 *
 * <p>When the run must end, a call throws an unchecked exception that the run catches. A method
 * must let that exception pass.
 */
public final class Evaluator extends Facade<EvaluatorInternals> {
  private final Problem problem;
  private final EvaluationContext context;

  private record Access(EvaluationContext context) implements EvaluatorInternals {
    @Override
    public Evaluator evaluatorOf(Problem subproblem, Limits limits) {
      return new Evaluator(
          subproblem,
          new EvaluationContext(
              Internals.of(subproblem), subproblem.firstPoint(), limits, false, null));
    }

    @Override
    public Point pointOf(EvaluatedPoint content) {
      return new Point(content);
    }
  }

  Evaluator(Problem problem, EvaluationContext context) {
    super(new Access(context));
    this.problem = problem;
    this.context = context;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return context.dimension();
  }

  /** Returns the bounds, unless there are none or all of them are infinite. */
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(context.box());
  }

  /** Returns the lower and upper limit of each constraint, unless there are no constraints. */
  public Optional<Bounds> constraintLimits() {
    return Optional.ofNullable(context.problem().constraints()).map(ConstraintSet::limits);
  }

  /** Returns the name by which a reason should refer to the constraint with this index. */
  public String constraintName(int index) {
    return Objects.requireNonNull(
            context.problem().constraints(), CoreMessages.NO_CONSTRAINTS.message())
        .name(index);
  }

  /** Returns whether the user gave a start. If not, the start is the centre of the box. */
  public boolean hasStart() {
    return context.problem().start() != null;
  }

  /** Returns coordinate i of the start, which has been moved inside the bounds. */
  public double start(int i) {
    return context.start()[i];
  }

  /**
   * Returns whether the user gave {@linkplain Problem#scaledBy scales} or the function has its own.
   */
  public boolean hasScales() {
    return context.hasScales();
  }

  /**
   * Returns the size that variable i is taken to have when it is near zero. That is its scale if
   * there are scales, and otherwise the magnitude of its start, at most 1.
   */
  public double scale(int i) {
    return context.scale(i);
  }

  /** Returns whether the values that a method sees are the negatives of the user's. */
  public boolean maximizing() {
    return context.problem().maximizing();
  }

  /** Returns whether the objective gives its gradient. If not, gradients are finite differences. */
  public boolean hasGradient() {
    return context.capabilities().gradient() != null;
  }

  /** Returns whether the objective's gradient is known to be right, as that of a formula is. */
  public boolean hasExactGradient() {
    return context.capabilities().traits().exactGradient();
  }

  /** Returns whether the objective gives its Hessian. If not, Hessians are finite differences. */
  public boolean hasHessian() {
    return context.capabilities().hessian() != null;
  }

  /** Returns whether the objective can multiply a vector by its Hessian. */
  public boolean hasHessianProducts() {
    return context.capabilities().hessianProducts() != null;
  }

  /** Returns whether the objective is a sum of squares that gives its residuals. */
  public boolean hasResiduals() {
    return context.capabilities().residuals() != null;
  }

  /** Returns whether every constraint gives its gradient. If not, the others are differenced. */
  public boolean hasJacobian() {
    return context.capabilities().constraintGradients().all();
  }

  /** Returns whether the objective and every constraint give their Hessians. */
  public boolean hasHessians() {
    return context.capabilities().hasAllHessians();
  }

  /** Returns the threads that the user offered, if any. */
  public Optional<Executor> executor() {
    return Optional.ofNullable(context.problem().executor());
  }

  /** Returns the number of calls so far. */
  public long evaluations() {
    return context.budget().evaluations();
  }

  /** Returns how many more calls the limits allow, if there is a limit on calls. */
  public OptionalLong remainingEvaluations() {
    long remaining = context.budget().remaining();
    return remaining > Long.MAX_VALUE / 2 ? OptionalLong.empty() : OptionalLong.of(remaining);
  }

  /**
   * Returns a seed for a random method that was given none. It is a new one, short enough to type
   * again, or the one in the journal if the run is being resumed. Pass it to {@link #reportSeed}.
   */
  public long chooseSeed() {
    return context.seeds().choose();
  }

  /**
   * Records the seed that a random method uses, so that the result can say how to repeat the run.
   */
  public void reportSeed(long seed) {
    context.seeds().report(seed);
  }

  /**
   * Returns a copy of the best point that has been evaluated. It cannot move and has no gradient.
   */
  public Point best() {
    Incumbent best = context.incumbent();
    return Point.of(best.x(), best.value(), best.constraintState());
  }

  /** Returns a point that has not been evaluated yet. Moving it evaluates it. */
  public Point newPoint() {
    return new Point(EvaluatedPoint.unevaluated(context));
  }

  /**
   * Evaluates the start, with its gradient. The run ends as {@link Status#NOT_FINITE} if the value
   * or the gradient of any function is not finite there. A start on a bound is first moved a little
   * inside, if that helps.
   */
  public Point startingPoint() {
    return new Point(StartingPoint.of(context));
  }

  /** Evaluates a batch of points within the bounds, and returns the objective's value at each. */
  public double[] values(double[]... points) {
    return context.values(points);
  }

  /**
   * Evaluates a batch of points within the bounds, and returns each with its objective value and
   * its constraint violation.
   */
  public List<Point> points(double[]... points) {
    return context.points(points).stream().map(Point::new).toList();
  }

  /**
   * Writes the objective's Hessian at an evaluated point. A call of the objective's own Hessian
   * does not count as an evaluation, but the calls for finite differences do.
   */
  public void hessian(Point at, double[][] hessian) {
    context.hessian(Internals.of(at), hessian);
  }

  /**
   * Writes ∇²f v at an evaluated point. The call does not count as an evaluation.
   *
   * @throws IllegalStateException unless {@link #hasHessianProducts()}
   */
  public void hessianTimes(Point at, double[] v, double[] product) {
    context.hessianTimes(Internals.of(at), v, product);
  }

  /**
   * Returns the Hessian of the Lagrangian, w ∇²f − Σ λ_i ∇²c_i, at an evaluated point as a new
   * dense matrix. The calls do not count as evaluations.
   *
   * @throws IllegalStateException unless {@link #hasHessians()}
   */
  public double[][] lagrangianHessian(Point at, double w, double[] multipliers) {
    return context.lagrangianHessian(Internals.of(at), w, multipliers).toArray();
  }

  Problem problem() {
    return problem;
  }
}
