package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A random convex problem whose minimum lies on a kink and is known by construction. The function
 * is f = offset + scale × shape(Au), where u_i = (x_i − centre_i) / unit_i and the units range from
 * 1e-4 to 1e4. It is given by its values, or with a subgradient as its gradient.
 *
 * <p>The lasso adds Σ (λ |w_i| + c_i w_i) with w_i = x_i / unit_i. Here c_i = −λ sign(centre_i)
 * where the centre is not 0 and |c_i| &lt; λ elsewhere, which is the condition for a minimum at the
 * centre.
 */
public final class KinkedProblem {
  /**
   * A point solves the problem if its excess over the minimum is at most this fraction of the
   * start's excess, or of 1 if that is less. The excess is linear in the distance from a kink, so
   * this asks for about six digits of x.
   */
  private static final double RELATIVE_EXCESS = 1e-5;

  /** The excess may also be this many units in the last place of the offset. */
  private static final double OFFSET_ULPS = 100;

  /** With more variables than this, A is sparse and the function always has a subgradient. */
  private static final int MAX_DENSE_DIMENSION = 20;

  /** The number of entries in a row of a sparse A. */
  private static final int SPARSE_ENTRIES = 4;

  /** A small problem is allowed this many times n + 1 evaluations. */
  private static final int EVALUATIONS_PER_VARIABLE = 1500;

  /** A large problem is allowed this many evaluations. */
  private static final int LARGE_EVALUATIONS = 4000;

  private final long seed;
  private final KinkedShape shape;
  private final int n;
  private final boolean hasGradient;
  private final boolean bounded;
  private final double scale;
  private final double offset;
  private final double lambda;
  private final double[] units;
  private final double[] centre;
  private final double[] start;
  private final double[] linearTerms;
  private final double[] theta;

  /** Row k of A has the entry {@code entries[k][j]} in the column {@code columns[k][j]}. */
  private final double[][] entries;

  private final int[][] columns;

  /** Creates the problem for a seed. Any 6 consecutive seeds give every shape. */
  public KinkedProblem(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.seed = seed;
    shape = List.of(KinkedShape.values()).get(Math.floorMod(seed, KinkedShape.values().length));
    n = drawDimension(random);
    hasGradient = random.nextBoolean() || n > MAX_DENSE_DIMENSION;
    bounded = random.nextInt(6) == 0;
    // A negative scale makes the problem one of maximising.
    scale =
        (random.nextBoolean() ? 1 : logUniform(random, -4, 4)) * (random.nextInt(5) == 0 ? -1 : 1);
    offset = random.nextBoolean() ? 0 : scale * logUniform(random, -1, 4) * sign(random);
    double common = logUniform(random, -4, 4);
    int unitKind = random.nextInt(4);
    units = vector(n, i -> unitKind == 0 ? 1 : unitKind == 1 ? common : logUniform(random, -4, 4));
    boolean lasso = shape == KinkedShape.LASSO;
    lambda = lasso ? logUniform(random, -2, 0) : 0;
    double support = lasso ? Math.min(0.4, 10.0 / n) : 1;
    centre =
        vector(n, i -> i == 0 || random.nextDouble() < support ? units[i] * normal(random) : 0);
    linearTerms =
        vector(
            n, i -> lambda * (centre[i] == 0 ? random.nextDouble(-1, 1) : -Math.signum(centre[i])));
    double distance = new double[] {0, 0, 2, 100}[random.nextInt(4)];
    start = vector(n, i -> distance == 0 ? 0 : centre[i] + units[i] * distance * normal(random));
    int rows =
        switch (shape) {
          case MAXIMUM_NORM, L1_NORM -> n + 2;
          case LASSO -> n / 2 + 1;
          case HINGE -> 2 * n;
          case CONE, PARTLY_SMOOTH -> n;
        };
    theta = vector(rows, k -> random.nextDouble(0.05, 0.95));
    columns = new int[rows][];
    entries = new double[rows][];
    for (int k = 0; k < rows; k++) {
      boolean dense = n <= MAX_DENSE_DIMENSION;
      columns[k] = (dense ? IntStream.range(0, n) : random.ints(SPARSE_ENTRIES, 0, n)).toArray();
      entries[k] = vector(columns[k].length, j -> normal(random));
      if (!dense) {
        // A heavy diagonal keeps a sparse matrix far from singular.
        columns[k][0] = k % n;
        entries[k][0] = SPARSE_ENTRIES;
      }
    }
  }

  /** Draws few variables mostly, and sometimes a number beyond each at which a method changes. */
  private static int drawDimension(SplittableRandom random) {
    int percentile = random.nextInt(100);
    if (percentile < 90) {
      return random.nextInt(2, 11);
    }
    if (percentile < 93) {
      return random.nextInt(11, MAX_DENSE_DIMENSION + 1);
    }
    if (percentile < 95) {
      return random.nextInt(61, 201);
    }
    return percentile < 99 ? random.nextInt(201, 260) : random.nextInt(1000, 1300);
  }

  /** Returns the problem, whose bounds, if it has any, are not active at the minimum. */
  public Problem problem() {
    DifferentiableObjective withGradient = (x, g) -> offset + scale * excess(x, g);
    Objective values = x -> offset + scale * excess(x, new double[n]);
    Objective f = hasGradient ? withGradient : values;
    Problem problem = (scale > 0 ? Problem.minimize(f) : Problem.maximize(f)).from(start);
    return bounded
        ? problem.within(
            Bounds.of(
                vector(n, i -> Math.min(start[i], centre[i]) - units[i]),
                vector(n, i -> Math.max(start[i], centre[i]) + units[i])))
        : problem;
  }

  /** Returns the number of evaluations that a run is allowed. */
  public int evaluationLimit() {
    return n > MAX_DENSE_DIMENSION ? LARGE_EVALUATIONS : EVALUATIONS_PER_VARIABLE * (n + 1);
  }

  /** Returns a point at which f has its optimum. */
  public double[] optimum() {
    return centre.clone();
  }

  /** Returns whether f(x) is near enough to the optimum for the problem to count as solved. */
  public boolean isSolvedAt(double[] x) {
    return excess(x)
        <= RELATIVE_EXCESS * Math.min(1, excess(start))
            + OFFSET_ULPS * Math.ulp(offset) / Math.abs(scale);
  }

  /** Returns the excess (f − offset) / scale, which is 0 at the optimum. */
  public double excess(double[] x) {
    return excess(x, new double[n]);
  }

  /** Returns the excess, and writes a subgradient of f itself into an array of zeros. */
  private double excess(double[] x, double[] gradient) {
    double[] u = new double[n];
    Arrays.setAll(u, i -> (x[i] - centre[i]) / units[i]);
    double[] t = new double[entries.length];
    for (int k = 0; k < t.length; k++) {
      for (int j = 0; j < columns[k].length; j++) {
        t[k] += entries[k][j] * u[columns[k][j]];
      }
    }
    double[] slopes = new double[t.length];
    double value = shape.at(t, theta, slopes);
    for (int k = 0; k < t.length; k++) {
      for (int j = 0; j < columns[k].length; j++) {
        gradient[columns[k][j]] += slopes[k] * entries[k][j];
      }
    }
    for (int i = 0; i < n; i++) {
      double w = x[i] / units[i];
      value += lambda * Math.abs(w) + linearTerms[i] * w;
      gradient[i] = scale * (gradient[i] + lambda * Math.signum(w) + linearTerms[i]) / units[i];
    }
    return value;
  }

  private static double[] vector(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }

  /** Draws a normal deviate by Box and Muller's formula, which gives the same bits on every JDK. */
  private static double normal(SplittableRandom random) {
    return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
        * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }

  private static double logUniform(SplittableRandom random, double from, double to) {
    return StrictMath.pow(10, from + (to - from) * random.nextDouble());
  }

  private static double sign(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }

  @Override
  public String toString() {
    return "kinked problem "
        + seed
        + " ("
        + shape
        + ", n = "
        + n
        + (hasGradient ? ", subgradient" : ", values")
        + ", offset "
        + Numbers.brief(offset / scale)
        + ")";
  }
}
