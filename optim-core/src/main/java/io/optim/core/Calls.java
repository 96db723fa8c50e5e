package io.optim.core;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the user's code, and the only place where they are made. Each is admitted by the
 * ledger, made or recalled from the journal, turned to the sign of a minimisation, and counted.
 */
final class Calls {
  private final Objective objective;
  private final @Nullable DifferentiableObjective differentiable;
  private final Problem problem;
  private final @Nullable ConstraintSet constraints;
  private final double sign;
  private final double[] argument;
  private final Ledger ledger;
  private final Placement placement;
  private final RunawayWatch watch;

  /** The values of the constraints at the point that was last moved. */
  private double[] rows = {};

  Calls(Problem problem, double[] start, @Nullable Bounds box, Ledger ledger) {
    this.ledger = ledger;
    objective = problem.objective();
    differentiable = objective instanceof DifferentiableObjective smooth ? smooth : null;
    this.problem = problem;
    constraints = problem.constraintSet();
    sign = problem.maximizing() ? -1 : 1;
    argument = new double[start.length];
    placement = new Placement(box, argument, problem.executor());
    watch = new RunawayWatch(ledger, start, box, sign);
  }

  /** Moves the target to origin + t d, as far as the bounds allow, and evaluates it. */
  void move(Point target, double[] origin, double t, double[] d) {
    ledger.admit();
    double[] x = target.x();
    double[] gradient = target.gradientBuffer();
    ledger.best().release(x);
    placement.place(origin, t, d, x, gradient);
    Recorder recorder = ledger.recorder();
    double value = sign * (recorder == null ? ask(target) : askThrough(recorder, target));
    if (sign < 0) {
      Vectors.scale(-1, gradient, gradient);
    }
    ConstraintState standing =
        constraints == null
            ? ConstraintState.FREE
            : ledger.feasibility(constraints).judge(rows, x, target.jacobianBuffer());
    if (ledger.record(x, value, standing, true) && standing.feasible()) {
      watch.seeBest(x, value);
    }
    target.set(rank(value, standing), standing);
  }

  /** Calls f, and then the constraints, for all that they give. */
  private double ask(Point target) {
    double[] gradient = target.gradientBuffer();
    Linearization linear = target.linearization();
    double value =
        linear != null
            ? linear.evaluate(objective, argument, gradient)
            : differentiable == null
                ? objective.value(argument)
                : differentiable.valueAndGradient(argument, gradient);
    if (constraints != null) {
      rows = constraints.evaluate(target.x(), target.jacobianBuffer());
    }
    return value;
  }

  private double askThrough(Recorder recorder, Point target) {
    Linearization linear = target.linearization();
    if (linear != null) {
      linear.clear((Residuals) objective);
    }
    if (constraints != null) {
      rows = new double[constraints.size()];
      Arrays.stream(target.jacobianBuffer()).forEach(row -> Arrays.fill(row, 0));
    }
    long call = ledger.wholeCount() + 1;
    Parts parts = Parts.of(problem, target);
    Optional<Double> recalled =
        recorder.recall(call, parts.kind(), target.x(), rows, parts.arrays());
    if (recalled.isPresent()) {
      return recalled.get();
    }
    long begun = System.nanoTime();
    double value = ask(target);
    recorder.record(
        call, begun, parts.kind(), target.x(), value, rows, Parts.of(problem, target).arrays());
    return value;
  }

  /** The values at one or more points within the bounds, as one batch. */
  double[] values(double[][] points) {
    return values(points, new ConstraintState[points.length]);
  }

  /** The same, writing how each point stands with the constraints. */
  double[] values(double[][] points, ConstraintState[] standings) {
    return values(points, standings, new Batch(ledger, problem, points, false));
  }

  /**
   * Judges a point again once its Jacobian is known, and with it the rounding that must be allowed.
   */
  void reconsider(Point at, ConstraintSet set) {
    ConstraintState standing =
        ledger.feasibility(set).judge(at.constraints(), at.x(), at.jacobianBuffer());
    at.reconsider(standing);
    ledger.reconsider(at.x(), at.value(), standing);
    if (standing.feasible()) {
      watch.seeBest(at.x(), at.value());
    }
  }

  /** The residuals at points within the bounds, as one batch. */
  double[][] residuals(double[][] points) {
    Batch batch = new Batch(ledger, problem, points, true);
    if (points.length > 0) {
      values(points, new ConstraintState[points.length], batch);
    }
    return IntStream.range(0, points.length).mapToObj(batch::residuals).toArray(double[][]::new);
  }

  private double[] values(double[][] points, ConstraintState[] standings, Batch batch) {
    double[] values = new double[points.length];
    ledger.admit();
    batch.run(problem.executor(), argument);
    boolean whole = true;
    int best = -1;
    for (int k = 0; k < points.length; k++) {
      whole &= batch.called(k);
      if (batch.called(k)) {
        standings[k] =
            constraints == null
                ? ConstraintState.FREE
                : ledger.feasibility(constraints).judge(batch.rows(k));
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
      batch.haltIfCutShort();
      ledger.admit();
    }
    return values;
  }

  /** The function's own Hessian, into a zeroed matrix. It is not counted. */
  void hessian(TwiceDifferentiableObjective twice, double[] x, double[][] hessian) {
    ledger.haltIfStopped();
    askBeside(Recorder.HESSIAN, x, hessian, () -> twice.hessian(argument, hessian));
    for (int i = 0; sign < 0 && i < hessian.length; i++) {
      Vectors.scale(-1, hessian[i], hessian[i]);
    }
  }

  /** The function's own product with its Hessian. It is neither counted nor recorded. */
  void hessianTimes(HessianProducts f, double[] x, double[] v, double[] product) {
    ledger.haltIfStopped();
    System.arraycopy(x, 0, argument, 0, argument.length);
    Arrays.fill(product, 0);
    f.hessianTimes(argument, v.clone(), product);
    if (sign < 0) {
      Vectors.scale(-1, product, product);
    }
  }

  /** The function's guess of its shape at the start. It is not counted. */
  Shape shape(FunctionTraits.ScalingEstimator f, double[] start) {
    int n = start.length;
    double[] scales = new double[n];
    double[][] matrix =
        new double[n > FunctionTraits.ScalingEstimator.MAX_MATRIX_DIMENSION ? 0 : n][n];
    double[][] parts =
        Stream.concat(Stream.of(scales), Arrays.stream(matrix)).toArray(double[][]::new);
    askBeside(Recorder.SHAPE, start, parts, () -> f.estimate(argument, scales, matrix));
    return new Shape(scales, matrix);
  }

  /** Fills the parts by a call that is no evaluation, or from the journal. */
  private void askBeside(String kind, double[] x, double[][] parts, Runnable call) {
    Recorder recorder = ledger.recorder();
    System.arraycopy(x, 0, argument, 0, argument.length);
    double[] none = {};
    if (recorder == null) {
      call.run();
    } else if (recorder.recall(ledger.wholeCount(), kind, x, none, parts).isEmpty()) {
      long begun = System.nanoTime();
      call.run();
      recorder.record(ledger.wholeCount(), begun, kind, x, Double.NaN, none, parts);
    }
  }

  /** At an infeasible point, −∞ only shows that f is not defined there. */
  private double rank(double value, ConstraintState standing) {
    if (standing.feasible()) {
      watch.seeValue(value);
    }
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
