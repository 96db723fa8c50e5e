package io.optim.core;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import io.optim.core.internal.difference.DifferenceGradient;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.Probes;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A method's only way to the user's function. It counts calls, enforces limits and bounds, turns a
 * maximisation into a minimisation, ranks NaN as +∞ and keeps the best point. When the run must
 * end, a call throws an unchecked signal that the run catches: let it pass.
 */
public final class Evaluator {
  /** A run whose best point has grown this many times larger than its start is called unbounded. */
  private static final double RUNAWAY = 1e30;

  private final Problem problem;
  private final Objective objective;
  private final @Nullable DifferentiableObjective differentiable;
  private final @Nullable Bounds box;
  private final double[] start;
  private final double[] argument;
  private final Ledger ledger;
  private final Chunks chunks;
  private @Nullable DifferenceGradient differences;
  private long nextLook = 8;

  Evaluator(Problem problem, double[] start, Ledger ledger) {
    this.problem = problem;
    this.objective = problem.objective();
    this.differentiable = objective instanceof DifferentiableObjective smooth ? smooth : null;
    this.box = problem.bounds().filter(Bounds::restricts).orElse(null);
    this.start = start;
    this.argument = new double[start.length];
    this.ledger = ledger;
    this.chunks = new Chunks(start.length, problem.executor());
  }

  /** The number of variables. */
  public int dimension() {
    return start.length;
  }

  /** The bounds, unless there are none or all are infinite. */
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(box);
  }

  /** Whether the user gave a start; if not, {@link #start(int)} is the centre of the box. */
  public boolean hasStart() {
    return problem.hasStart();
  }

  /** Coordinate i of the start, moved inside the bounds. */
  public double start(int i) {
    return start[i];
  }

  /** Whether the values seen here are the negatives of the user's. */
  public boolean maximizing() {
    return problem.maximizing();
  }

  /** Whether the function gives its gradient; if not, gradients are differenced. */
  public boolean hasGradient() {
    return differentiable != null;
  }

  /** Whether the function gives its Hessian; if not, Hessians are differenced. */
  public boolean hasHessian() {
    return objective instanceof TwiceDifferentiableObjective;
  }

  /** The threads that the user offered. */
  public Optional<Executor> executor() {
    return Optional.ofNullable(problem.executor());
  }

  /** The calls so far. */
  public long evaluations() {
    return ledger.count();
  }

  /** The calls that the limits still allow, if they limit them. */
  public OptionalLong remainingEvaluations() {
    long remaining = ledger.remaining();
    return remaining > Long.MAX_VALUE / 2 ? OptionalLong.empty() : OptionalLong.of(remaining);
  }

  /** Tells the result which seed repeats this run. */
  public void reportSeed(long seed) {
    ledger.reportSeed(seed);
  }

  /** A point that has not been evaluated yet. */
  public Point newPoint() {
    return new Point(this, new double[start.length]);
  }

  /**
   * The start with its value and gradient. Ends the run as {@code NOT_FINITE} unless both are
   * finite.
   */
  public Point startingPoint() {
    Point point = newPoint();
    point.moveTo(start);
    if (!Double.isFinite(point.value())) {
      throw notFinite("the value at the start is " + sign() * ledger.best().value());
    }
    double[] gradient = point.gradient();
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        throw notFinite(
            (hasGradient() ? "the" : "the differenced")
                + " gradient at the start is not finite: gradient["
                + i
                + "] is "
                + sign() * gradient[i]);
      }
    }
    return point;
  }

  /** The values at points within the bounds, evaluated as one batch. */
  public double[] values(double[]... points) {
    double[] values = new double[points.length];
    if (points.length == 0) {
      return values;
    }
    for (double[] x : points) {
      Checks.dimension("the problem", start.length, x.length);
      if (box != null && !box.contains(x)) {
        throw new IllegalArgumentException(
            "the method asked for f at " + Numbers.format(x) + ", outside the bounds " + box);
      }
    }
    ledger.admit();
    Batch batch =
        new Batch(objective, ledger, points, (int) Math.min(points.length, ledger.remaining()));
    batch.run(problem.executor(), argument);
    boolean whole = true;
    for (int k = 0; k < points.length; k++) {
      whole &= batch.called(k);
      if (batch.called(k)) {
        ledger.record(points[k], sign() * batch.value(k), false);
      }
    }
    for (int k = 0; k < points.length; k++) {
      values[k] = batch.called(k) ? rank(sign() * batch.value(k)) : Double.POSITIVE_INFINITY;
    }
    if (!whole) {
      ledger.admit();
    }
    return values;
  }

  /**
   * Writes the Hessian at an evaluated point. A call of the function's own Hessian is not counted.
   */
  public void hessian(Point at, double[][] hessian) {
    for (double[] row : hessian) {
      Arrays.fill(row, 0);
    }
    if (objective instanceof TwiceDifferentiableObjective twice) {
      ledger.haltIfStopped();
      System.arraycopy(at.x(), 0, argument, 0, argument.length);
      twice.hessian(argument, hessian);
      for (int i = 0; maximizing() && i < hessian.length; i++) {
        Vectors.scale(-1, hessian[i], hessian[i]);
      }
    } else if (hasGradient()) {
      Point beside = newPoint();
      UnaryOperator<double[]> gradientAt =
          x -> {
            beside.moveTo(x);
            return Double.isFinite(beside.value())
                ? beside.gradient()
                : Vectors.filled(x.length, Double.NaN);
          };
      DifferenceHessian.fromGradients(probes(), gradientAt, at.x(), at.gradient(), start, hessian);
    } else {
      DifferenceHessian.fromValues(
          probes(), at.x(), differences().hessianSteps(at.x(), at.value()), hessian);
    }
  }

  /** Moves the target to origin + t d, as far as the bounds allow, and evaluates it. */
  void move(Point target, double[] origin, double t, double[] d) {
    ledger.admit();
    double[] x = target.x();
    double[] gradient = target.gradientBuffer();
    ledger.best().release(x);
    if (chunks.count() == 1) {
      place(origin, t, d, x, gradient, 0, x.length);
    } else {
      chunks.forEach((chunk, from, to) -> place(origin, t, d, x, gradient, from, to));
    }
    double value =
        sign()
            * (differentiable == null
                ? objective.value(argument)
                : differentiable.valueAndGradient(argument, gradient));
    if (maximizing()) {
      Vectors.scale(-1, gradient, gradient);
    }
    // Looking at x costs a pass over it, which one call in eight can afford.
    if (ledger.record(x, value, true) && ledger.count() >= nextLook) {
      nextLook = ledger.count() + 8;
      haltIfRunaway(x, value);
    }
    target.set(rank(value), differentiable != null);
  }

  /** One pass that writes the new coordinates, the function's copy of them and a zero gradient. */
  private void place(
      double[] origin, double t, double[] d, double[] x, double[] gradient, int from, int to) {
    double[] copy = argument;
    if (box == null) {
      for (int i = from; i < to; i++) {
        double moved = origin[i] + t * d[i];
        x[i] = moved;
        copy[i] = moved;
        gradient[i] = 0;
      }
      return;
    }
    for (int i = from; i < to; i++) {
      double step = t * d[i];
      double ahead = step > 0 ? box.upper(i) : box.lower(i);
      // A step that was aimed at a bound lands on it, whatever the rounding.
      boolean lands =
          step != 0 && Math.abs(ahead - origin[i]) <= Math.abs(step) * (1 + 4 * Vectors.EPSILON);
      x[i] = lands ? ahead : box.clamp(i, origin[i] + step);
      copy[i] = x[i];
      gradient[i] = 0;
    }
  }

  void difference(double[] x, double value, double[] gradient) {
    if (Double.isFinite(value)) {
      differences().estimate(x, value, gradient);
    } else {
      Arrays.fill(gradient, Double.NaN);
    }
  }

  DifferenceGradient differences() {
    if (differences == null) {
      differences = new DifferenceGradient(probes(), start);
    }
    return differences;
  }

  double sign() {
    return problem.maximizing() ? -1 : 1;
  }

  Ledger ledger() {
    return ledger;
  }

  Problem problem() {
    return problem;
  }

  private Probes probes() {
    return box == null
        ? new Probes(this::values)
        : new Probes(this::values, box::lower, box::upper);
  }

  private double rank(double value) {
    if (value == Double.NEGATIVE_INFINITY) {
      throw unbounded("f reached " + sign() * value);
    }
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  private void haltIfRunaway(double[] x, double value) {
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(x[i]) > RUNAWAY
          && Math.abs(x[i]) > RUNAWAY * Math.abs(start[i])
          && (box == null || Double.isInfinite(x[i] > 0 ? box.upper(i) : box.lower(i)))) {
        String finding =
            "f = "
                + Numbers.brief(sign() * value)
                + " was still improving at x["
                + i
                + "] = "
                + Numbers.brief(x[i]);
        if (ledger.best().hasPlunged()) {
          throw unbounded(finding);
        }
        if (Math.abs(x[i]) > RUNAWAY * RUNAWAY) {
          throw new Halt(
              ledger,
              Verdict.of(
                  Status.NO_PROGRESS,
                  () ->
                      finding
                          + ", so its best value may lie at infinity; add bounds, or start"
                          + " elsewhere"));
        }
      }
    }
  }

  private Halt unbounded(String finding) {
    return new Halt(
        ledger,
        Verdict.of(
            Status.UNBOUNDED,
            () ->
                finding
                    + ", so it looks unbounded; check its sign, add bounds, or start nearer a local"
                    + " optimum"));
  }

  private Halt notFinite(String finding) {
    return new Halt(
        ledger,
        Verdict.of(
            Status.NOT_FINITE, () -> finding + "; start where the function is defined and smooth"));
  }
}
