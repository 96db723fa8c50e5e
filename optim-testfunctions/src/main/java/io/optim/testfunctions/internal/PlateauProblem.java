package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A random sum of squares whose residuals saturate or underflow, with a start on or near a plateau.
 *
 * <p>The residuals are scale × φ_j(e_j), or the pairs scale × (φ_j(e_j) ± misfit). The map from x
 * to e is smooth and has an inverse: u = (x − centre) / unit, z_j = u_j + bend × u_(j−1)² for odd
 * j, and e = (I − 2vv')z. So one e_j can be moved while the others stay, and f then only falls on
 * the way to the zero of φ_j. A point is no minimum if such a path within the bounds gains enough.
 * Where a residual has underflowed to 0 there is nothing left to gain, so that point is a minimum.
 */
public final class PlateauProblem {
  /** A gain counts if it is this fraction of the start's excess, or of 1 if that is less. */
  private static final double RELATIVE_GAIN = 1e-6;

  /** A gain must also be this many units in the last place of f, or no method could show it. */
  private static final double RESOLVED_ULPS = 100;

  /** A path is followed in this many steps, until one leaves the bounds. */
  private static final int PATH_STEPS = 200;

  /** A dense step factors J again at each bound that it meets, which takes too long beyond this. */
  private static final int MAX_BOUNDED_DIMENSION = 100;

  private final long seed;
  private final PlateauShape shape;
  private final boolean hasJacobian;
  private final int n;
  private final PlateauShape[] terms;
  private final double scale;
  private final double misfit;
  private final double bend;
  private final double[] reflection;
  private final double[] units;
  private final double[] centre;
  private final double[] start;
  private final Bounds box;

  /**
   * Creates the problem for a seed. Any 10 consecutive seeds give every shape, with J and without.
   */
  public PlateauProblem(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.seed = seed;
    shape =
        List.of(PlateauShape.values()).get(Math.floorMod(seed, PlateauShape.values().length - 1));
    hasJacobian = Math.floorMod(seed, 2) == 0;
    n = drawDimension(random);
    double linearShare = random.nextBoolean() ? 0 : 0.5;
    int first = random.nextInt(n);
    terms = new PlateauShape[n];
    Arrays.setAll(
        terms, j -> j != first && random.nextDouble() < linearShare ? PlateauShape.LINEAR : shape);
    scale = random.nextBoolean() ? 1 : logUniform(random, -4, 4);
    misfit = random.nextInt(4) == 0 ? logUniform(random, -3, 0) : 0;
    bend = random.nextInt(3) == 0 ? 1 / shape.edge() : 0;
    reflection = vector(j -> random.nextDouble(-1, 1));
    Vectors.scale(
        random.nextInt(3) == 0 ? 1 / Vectors.norm(reflection) : 0, reflection, reflection);
    double decades = random.nextBoolean() ? 0 : 4;
    units = vector(j -> logUniform(random, -decades, decades));
    double centreRange = new double[] {0, 3, 3, 100}[random.nextInt(4)];
    centre = vector(j -> units[j] * centreRange * random.nextDouble(-1, 1));
    start = toX(drawStart(random, first));
    box = drawBounds(random);
  }

  /** Draws sizes on both sides of 10, 40 and 200, where the test of convergence changes. */
  private static int drawDimension(SplittableRandom random) {
    int draw = random.nextInt(500);
    return draw == 0
        ? random.nextInt(195, 215)
        : draw < 10
            ? random.nextInt(35, 50)
            : draw < 70 ? random.nextInt(7, 15) : random.nextInt(1, 7);
  }

  /** Draws e with term {@code first}, and some share of the others, near the edge or beyond it. */
  private double[] drawStart(SplittableRandom random, int first) {
    double share = new double[] {0, 0.5, 1}[random.nextInt(3)];
    double reach = random.nextBoolean() ? 1 : 3;
    return vector(
        j -> {
          boolean far = j == first || random.nextDouble() < share;
          double sign = (far && terms[j] == PlateauShape.DECAY) || random.nextBoolean() ? 1 : -1;
          return sign
              * terms[j].edge()
              * (far ? reach * random.nextDouble(0.25, 1) : random.nextDouble(0, 0.1));
        });
  }

  /** Draws no bounds, or a box around the start and the centre. The start may lie on a side. */
  private Bounds drawBounds(SplittableRandom random) {
    boolean bounded = random.nextInt(3) == 0 && n <= MAX_BOUNDED_DIMENSION;
    IntToDoubleFunction margin =
        j ->
            !bounded
                ? Double.POSITIVE_INFINITY
                : random.nextInt(8) == 0 ? 0 : units[j] * shape.edge() * random.nextDouble(0, 2);
    return Bounds.of(
        vector(j -> Math.min(start[j], centre[j]) - margin.applyAsDouble(j)),
        vector(j -> Math.max(start[j], centre[j]) + margin.applyAsDouble(j)));
  }

  /** Returns the number of variables. */
  public int dimension() {
    return n;
  }

  /** Returns whether the residuals come with their Jacobian. */
  public boolean hasJacobian() {
    return hasJacobian;
  }

  /** Returns whether f has its infimum only at infinity, but for underflow and the bounds. */
  public boolean hasOptimumAtInfinity() {
    return shape == PlateauShape.BUMP;
  }

  /** Returns the problem. Its function throws at NaN, and outside the bounds. */
  public Problem problem() {
    int m = misfit == 0 ? n : 2 * n;
    Residuals f =
        hasJacobian
            ? Residuals.of(m, (x, r, jacobian) -> writeJacobian(x, writeResiduals(x, r), jacobian))
            : Residuals.of(m, (x, r) -> writeResiduals(x, r));
    return Problem.minimize(f).from(start).within(box);
  }

  /** Writes the residuals, and returns e. */
  private double[] writeResiduals(double[] x, double[] r) {
    if (Arrays.stream(x).anyMatch(Double::isNaN) || !box.contains(x)) {
      throw new IllegalStateException(this + " was called at " + Arrays.toString(x));
    }
    double[] e = toE(x);
    Arrays.setAll(r, i -> scale * (terms[i % n].value(e[i % n]) + (i < n ? misfit : -misfit)));
    return e;
  }

  private void writeJacobian(double[] x, double[] e, double[][] jacobian) {
    for (int i = 0; i < jacobian.length; i++) {
      double[] row = jacobian[i];
      double slope = scale * terms[i % n].slope(e[i % n]);
      Vectors.scale(-2 * reflection[i % n], reflection, row);
      row[i % n] += 1;
      for (int j = 1; j < n; j += 2) {
        row[j - 1] += row[j] * 2 * bend * (x[j - 1] - centre[j - 1]) / units[j - 1];
      }
      Arrays.setAll(row, j -> slope * row[j] / units[j]);
    }
  }

  /** Returns whether f(x) is within a negligible gain of its infimum. */
  public boolean isSolvedAt(double[] x) {
    return excess(toE(x)) <= negligibleGain(x);
  }

  /**
   * Returns whether f falls all along some path from x within the bounds, by a gain that counts.
   */
  public boolean descendsFrom(double[] x) {
    double[] e = toE(x);
    double negligible = negligibleGain(x);
    return IntStream.range(0, n)
        .anyMatch(j -> square(j, e[j]) > negligible && gain(e, j) > negligible);
  }

  /** Returns the fall of φ_j² as e_j alone moves towards its zero, until x leaves the bounds. */
  private double gain(double[] e, int j) {
    double[] moved = e.clone();
    double gain = 0;
    for (int k = 1; k <= PATH_STEPS; k++) {
      moved[j] = e[j] + (terms[j].zeroFrom(e[j]) - e[j]) * k / PATH_STEPS;
      if (!box.contains(toX(moved))) {
        break;
      }
      gain = square(j, e[j]) - square(j, moved[j]);
    }
    return gain;
  }

  /** A gain is also negligible if it underflows in f, which is about scale² times as large. */
  private double negligibleGain(double[] x) {
    return RELATIVE_GAIN * Math.min(1, excess(toE(start)))
        + RESOLVED_ULPS * Math.ulp(n * misfit * misfit + excess(toE(x)))
        + Double.MIN_NORMAL / Math.min(1, scale * scale);
  }

  private double excess(double[] e) {
    return IntStream.range(0, n).mapToDouble(j -> square(j, e[j])).sum();
  }

  private double square(int j, double e) {
    double value = terms[j].value(e);
    return value * value;
  }

  private double[] toE(double[] x) {
    return reflected(bent(vector(j -> (x[j] - centre[j]) / units[j]), bend));
  }

  private double[] toX(double[] e) {
    double[] u = bent(reflected(e), -bend);
    return vector(j -> centre[j] + units[j] * u[j]);
  }

  private double[] bent(double[] u, double by) {
    return vector(j -> j % 2 == 1 && by != 0 ? u[j] + by * u[j - 1] * u[j - 1] : u[j]);
  }

  private double[] reflected(double[] z) {
    double along = 2 * Vectors.dot(reflection, z);
    return vector(j -> reflection[j] == 0 ? z[j] : z[j] - along * reflection[j]);
  }

  private double[] vector(IntToDoubleFunction entry) {
    double[] vector = new double[n];
    Arrays.setAll(vector, entry);
    return vector;
  }

  private static double logUniform(SplittableRandom random, double from, double to) {
    return Math.pow(10, from + (to - from) * random.nextDouble());
  }

  @Override
  public String toString() {
    return "plateau problem "
        + seed
        + " ("
        + shape
        + ", n = "
        + n
        + (hasJacobian ? ", with J" : "")
        + (misfit != 0 ? ", misfit" : "")
        + (bend != 0 ? ", bent" : "")
        + (reflection[0] != 0 ? ", reflected" : "")
        + (Double.isFinite(box.lower(0)) ? ", bounded" : "")
        + ")";
  }
}
