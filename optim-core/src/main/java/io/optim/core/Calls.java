package io.optim.core;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the user's code, and the only place where they are made. Each is admitted by the
 * ledger, made, turned to the sign of a minimisation, and recorded.
 */
final class Calls {
  private final Objective objective;
  private final @Nullable DifferentiableObjective differentiable;
  private final @Nullable Executor executor;
  private final @Nullable ConstraintSet constraints;
  private final double sign;
  private final double[] argument;
  private final Ledger ledger;
  private final Placement placement;
  private final RunawayWatch watch;

  Calls(Problem problem, double[] start, @Nullable Bounds box, Ledger ledger) {
    this.ledger = ledger;
    objective = problem.objective();
    differentiable = objective instanceof DifferentiableObjective smooth ? smooth : null;
    executor = problem.executor();
    constraints = problem.constraintSet();
    sign = problem.maximizing() ? -1 : 1;
    argument = new double[start.length];
    placement = new Placement(box, argument, executor);
    watch = new RunawayWatch(ledger, start, box, sign);
  }

  /** Moves the target to origin + t d, as far as the bounds allow, and evaluates it. */
  void move(Point target, double[] origin, double t, double[] d) {
    ledger.admit();
    double[] x = target.x();
    double[] gradient = target.gradientBuffer();
    ledger.best().release(x);
    placement.place(origin, t, d, x, gradient);
    Linearization linear = target.linearization();
    double value =
        sign
            * (linear != null
                ? linear.evaluate(objective, argument, gradient)
                : differentiable == null
                    ? objective.value(argument)
                    : differentiable.valueAndGradient(argument, gradient));
    if (sign < 0) {
      Vectors.scale(-1, gradient, gradient);
    }
    Compliance standing = Compliance.FREE;
    if (constraints != null) {
      double[][] jacobian = target.jacobianBuffer();
      standing =
          ledger.feasibility(constraints).judge(constraints.evaluate(x, jacobian), x, jacobian);
    }
    if (ledger.record(x, value, standing, true) && standing.feasible()) {
      watch.seeBest(x, value);
    }
    target.set(rank(value, standing), standing);
  }

  /** The values at one or more points within the bounds, as one batch. */
  double[] values(double[][] points) {
    return values(points, new Compliance[points.length]);
  }

  /** The same, writing how each point stands with the constraints. */
  double[] values(double[][] points, Compliance[] standings) {
    return values(points, standings, (k, x) -> objective.value(x));
  }

  /**
   * Judges a point again once its Jacobian is known, and with it the rounding that must be allowed.
   */
  void reconsider(Point at, ConstraintSet rows) {
    Compliance standing =
        ledger.feasibility(rows).judge(at.constraints(), at.x(), at.jacobianBuffer());
    at.reconsider(standing);
    ledger.reconsider(at.x(), at.value(), standing);
    if (standing.feasible()) {
      watch.seeBest(at.x(), at.value());
    }
  }

  /** The residuals at points within the bounds, as one batch. */
  double[][] residuals(double[][] points) {
    double[][] residuals = new double[points.length][];
    if (points.length > 0) {
      values(
          points,
          new Compliance[points.length],
          (k, x) -> {
            residuals[k] = ((Residuals) objective).at(x);
            return Vectors.dot(residuals[k], residuals[k]);
          });
    }
    return residuals;
  }

  private double[] values(double[][] points, Compliance[] standings, Batch.Call call) {
    double[] values = new double[points.length];
    ledger.admit();
    Batch batch = new Batch(ledger, points, (int) Math.min(points.length, ledger.remaining()));
    ConstraintSet asked = constraints;
    double[][] rows = new double[asked == null ? 0 : points.length][];
    batch.run(
        objective,
        call,
        asked == null ? k -> {} : k -> rows[k] = asked.evaluate(points[k], null),
        executor,
        argument);
    boolean whole = true;
    int best = -1;
    for (int k = 0; k < points.length; k++) {
      whole &= batch.called(k);
      if (batch.called(k)) {
        standings[k] = asked == null ? Compliance.FREE : ledger.feasibility(asked).judge(rows[k]);
        best =
            ledger.record(points[k], sign * batch.value(k), standings[k], false)
                    && standings[k].feasible()
                ? k
                : best;
      }
    }
    for (int k = 0; k < points.length; k++) {
      values[k] =
          batch.called(k) ? rank(sign * batch.value(k), standings[k]) : Double.POSITIVE_INFINITY;
    }
    if (best >= 0) {
      watch.seeBest(points[best], values[best]);
    }
    if (!whole) {
      ledger.admit();
    }
    return values;
  }

  /** The function's own Hessian, into a zeroed matrix. It is not counted. */
  void hessian(TwiceDifferentiableObjective twice, double[] x, double[][] hessian) {
    ledger.haltIfStopped();
    System.arraycopy(x, 0, argument, 0, argument.length);
    twice.hessian(argument, hessian);
    for (int i = 0; sign < 0 && i < hessian.length; i++) {
      Vectors.scale(-1, hessian[i], hessian[i]);
    }
  }

  /** At an infeasible point, −∞ only shows that f is not defined there. */
  private double rank(double value, Compliance standing) {
    if (standing.feasible()) {
      watch.seeValue(value);
    }
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
