package io.optim.core;

import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.squares.GivesTriangle;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * A method's only way to the user's function. It counts calls, enforces limits and bounds, turns a
 * maximisation into a minimisation, ranks NaN as +∞ and keeps the best point. When the run must
 * end, a call throws an unchecked signal that the run catches: let it pass.
 */
public final class Evaluator {
  private final Problem problem;
  private final @Nullable Bounds box;
  private final double[] start;
  private final Ledger ledger;
  private final Calls calls;
  private final boolean usesResiduals;
  private @Nullable Differences differences;

  Evaluator(Problem problem, double[] start, Ledger ledger, boolean usesResiduals) {
    this.usesResiduals = usesResiduals;
    this.problem = problem;
    this.box = problem.bounds().filter(Bounds::restricts).orElse(null);
    this.start = start;
    this.ledger = ledger;
    this.calls = new Calls(problem, start, box, ledger);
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

  /** Whether the user gave {@linkplain Problem#scaledBy scales}. */
  public boolean hasScales() {
    return problem.givenScales() != null;
  }

  /**
   * The size that variable i is taken to have near zero: the user's scale for it, or else the size
   * of its start, at most 1.
   */
  public double scale(int i) {
    double[] given = problem.givenScales();
    return given == null ? Vectors.typicalSize(start[i]) : given[i];
  }

  /** Whether the values seen here are the negatives of the user's. */
  public boolean maximizing() {
    return problem.maximizing();
  }

  /** Whether the function gives its gradient; if not, gradients are differenced. */
  public boolean hasGradient() {
    return problem.objective() instanceof DifferentiableObjective;
  }

  /** Whether the gradient is known to be right, as a formula's is. */
  public boolean hasExactGradient() {
    return problem.objective() instanceof Formula || problem.objective() instanceof GivesTriangle;
  }

  /** Whether the function gives its Hessian; if not, Hessians are differenced. */
  public boolean hasHessian() {
    return problem.objective() instanceof TwiceDifferentiableObjective;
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
    for (double[] x : points) {
      Checks.dimension("the problem", start.length, x.length);
      if (box != null && !box.contains(x)) {
        throw new IllegalArgumentException(
            "the method asked for f at " + Numbers.format(x) + ", outside the bounds " + box);
      }
    }
    return points.length == 0 ? new double[0] : calls.values(points);
  }

  /**
   * Writes the Hessian at an evaluated point. A call of the function's own Hessian is not counted.
   */
  public void hessian(Point at, double[][] hessian) {
    for (double[] row : hessian) {
      Arrays.fill(row, 0);
    }
    if (problem.objective() instanceof TwiceDifferentiableObjective twice) {
      calls.hessian(twice, at.x(), hessian);
    } else if (hasGradient()) {
      differences().hessianFromGradients(at, newPoint(), hessian);
    } else {
      differences().hessianFromValues(at, hessian);
    }
  }

  boolean usesResiduals() {
    return usesResiduals;
  }

  Calls calls() {
    return calls;
  }

  Differences differences() {
    if (differences == null) {
      differences = new Differences(calls, start, this::scale, box);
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

  private Halt notFinite(String finding) {
    return new Halt(
        ledger,
        Verdict.of(
            Status.NOT_FINITE, () -> finding + "; start where the function is defined and smooth"));
  }
}
