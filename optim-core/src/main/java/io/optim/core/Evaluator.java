package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.run.EvaluatorInternals;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A method's only way to the user's function. It counts calls, enforces limits and bounds, turns a
 * maximisation into a minimisation, ranks NaN as +∞ and keeps the best point. When the run must
 * end, a call throws an unchecked signal that the run catches: let it pass.
 */
public final class Evaluator extends Facade<EvaluatorInternals> {
  private static final int SEEDS = 1_000_000_000;

  private final Problem problem;
  private final @Nullable Bounds box;
  private final double[] start;
  private final Ledger ledger;
  private final Calls calls;
  private final @Nullable ConstraintSet constraints;
  private final boolean usesResiduals;
  private final boolean givesEveryGradient;
  private @Nullable Differences differences;

  Evaluator(Problem problem, double[] start, Ledger ledger, boolean usesResiduals) {
    super(() -> Optional.ofNullable(ledger.shape().inverseHessian()).map(Vectors::copy));
    this.usesResiduals = usesResiduals;
    this.problem = problem;
    this.box = problem.bounds().filter(Bounds::restricts).orElse(null);
    this.start = start;
    this.ledger = ledger;
    this.calls = new Calls(problem, start, box, ledger);
    constraints = problem.constraintSet();
    givesEveryGradient = hasGradient() && hasJacobian();
  }

  /** The number of variables. */
  public int dimension() {
    return start.length;
  }

  /** The bounds, unless there are none or all are infinite. */
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(box);
  }

  /** The limits of each row of the constraints, unless there are none. */
  public Optional<Bounds> constraintLimits() {
    return Optional.ofNullable(constraints).map(ConstraintSet::limits);
  }

  /** What to call a row of the constraints in a reason. */
  public String constraintName(int row) {
    return Objects.requireNonNull(constraints, "the problem has no constraints").name(row);
  }

  /** Whether the user gave a start; if not, {@link #start(int)} is the centre of the box. */
  public boolean hasStart() {
    return problem.hasStart();
  }

  /** Coordinate i of the start, moved inside the bounds. */
  public double start(int i) {
    return start[i];
  }

  /** Whether the user gave {@linkplain Problem#scaledBy scales}, or the function its own. */
  public boolean hasScales() {
    return scales() != null;
  }

  private double @Nullable [] scales() {
    double[] given = problem.givenScales();
    return given != null ? given : ledger.shape().scales();
  }

  /**
   * The size that variable i is taken to have near zero: the user's scale for it, or else the size
   * of its start, at most 1.
   */
  public double scale(int i) {
    double[] given = scales();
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
    return FunctionTraits.of(problem.objective()).exactGradient();
  }

  /** Whether the function gives its Hessian; if not, Hessians are differenced. */
  public boolean hasHessian() {
    return problem.objective() instanceof TwiceDifferentiableObjective;
  }

  /** Whether the function is a sum of squares that gives its terms. */
  public boolean hasResiduals() {
    return problem.objective() instanceof Residuals;
  }

  /** Whether every constraint gives its gradient; if not, the others' are differenced. */
  public boolean hasJacobian() {
    return constraints == null || constraints.hasJacobian();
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

  /**
   * A seed for a random method that was given none: a new one, short enough to type again, or the
   * one in the journal if the run is resumed. Pass it to {@link #reportSeed} too.
   */
  public long chooseSeed() {
    long fresh = new SplittableRandom().nextInt(SEEDS);
    Recorder recorder = ledger.recorder();
    return recorder != null
        ? recorder.seed(fresh)
        : outerSeeds().map(FunctionTraits.SeedSource::choose).orElse(fresh);
  }

  /** Tells the result which seed repeats this run. */
  public void reportSeed(long seed) {
    ledger.reportSeed(seed);
    outerSeeds().ifPresent(seeds -> seeds.report(seed));
  }

  private Optional<FunctionTraits.SeedSource> outerSeeds() {
    return Optional.ofNullable(FunctionTraits.of(problem.objective()).seeds());
  }

  /** A copy of the best point that the run has evaluated. It cannot move and has no gradient. */
  public Point best() {
    BestPoint best = ledger.best();
    return Point.of(
        best.x(),
        Double.isNaN(best.value()) ? Double.POSITIVE_INFINITY : best.value(),
        complianceOfBest());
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
    checkConstraints(point, i -> Double.isFinite(point.constraints()[i]), "the value");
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
    checkConstraints(point, i -> Vectors.isFinite(point.jacobian()[i]), "the gradient");
    return point;
  }

  private void checkConstraints(Point point, IntPredicate isFinite, String what) {
    for (int i = 0; i < point.constraints().length; i++) {
      if (!isFinite.test(i)) {
        throw notFinite(what + " of " + constraintName(i) + " at the start is not finite");
      }
    }
  }

  /** The values at points within the bounds, evaluated as one batch. */
  public double[] values(double[]... points) {
    checkInside(points);
    return points.length == 0 ? new double[0] : calls.values(points);
  }

  /** The same as points, which also tell how they stand with the constraints. */
  public List<Point> points(double[]... places) {
    checkInside(places);
    ConstraintState[] standings = new ConstraintState[places.length];
    double[] values = places.length == 0 ? new double[0] : calls.values(places, standings);
    return IntStream.range(0, places.length)
        .mapToObj(k -> Point.valued(this, places[k], values[k], standings[k]))
        .toList();
  }

  private void checkInside(double[][] points) {
    for (double[] x : points) {
      Checks.dimension(literal("the problem"), start.length, x.length);
      if (box != null && !box.contains(x)) {
        throw new IllegalArgumentException(
            "the method asked for f at " + Numbers.format(x) + ", outside the bounds " + box);
      }
    }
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

  /** Whether the function multiplies by its Hessian. */
  public boolean hasHessianProducts() {
    return problem.objective() instanceof HessianProducts;
  }

  /** Writes ∇²f v at an evaluated point, if {@link #hasHessianProducts()}. It is not counted. */
  public void hessianTimes(Point at, double[] v, double[] product) {
    if (!(problem.objective() instanceof HessianProducts products)) {
      throw new IllegalStateException("f does not multiply by its Hessian");
    }
    calls.hessianTimes(products, at.x(), v, product);
  }

  /** Whether f and every constraint give their Hessians. */
  public boolean hasHessians() {
    return hasHessian() && (constraints == null || constraints.hasHessians());
  }

  /** w ∇²f − Σ λ_i ∇²c_i at an evaluated point, if {@link #hasHessians()}. It is not counted. */
  public double[][] lagrangianHessian(Point at, double w, double[] multipliers) {
    if (!hasHessians()) {
      throw new IllegalStateException("f or a constraint does not give its Hessian");
    }
    double[][] hessian = new double[start.length][start.length];
    if (w != 0) {
      hessian(at, hessian);
      Arrays.stream(hessian).forEach(row -> Vectors.scale(w, row, row));
    }
    if (constraints != null) {
      constraints.addHessians(
          at.x(), Arrays.stream(multipliers).map(lambda -> -lambda).toArray(), hessian);
    }
    return hessian;
  }

  boolean givesEveryGradient() {
    return givesEveryGradient;
  }

  boolean givesAnyGradient() {
    return hasGradient() || (constraints != null && constraints.hasAnyGradient());
  }

  /**
   * A point made by {@link Point#of(double[], double)} has lost its own, and is known only if it is
   * the best.
   */
  ConstraintState complianceOf(Point point) {
    if (constraints == null) {
      return ConstraintState.FREE;
    }
    return point
        .compliance()
        .orElseGet(
            () ->
                Arrays.equals(point.x(), ledger.best().x())
                    ? complianceOfBest()
                    : constraints.unknown());
  }

  ConstraintState complianceOfBest() {
    return constraints == null || ledger.count() > 0
        ? ledger.best().compliance()
        : constraints.unknown();
  }

  boolean usesResiduals() {
    return usesResiduals;
  }

  Calls calls() {
    return calls;
  }

  Differences differences() {
    if (differences == null) {
      differences = new Differences(this, start, box);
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
