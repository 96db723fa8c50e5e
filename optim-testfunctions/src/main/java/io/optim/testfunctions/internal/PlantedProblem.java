package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * A random problem whose minimum is known by construction. The function is f = offset + scale ×
 * (shape(Qu) + m'u), where u_i = (x_i − centre_i) / unit_i and Q is a rotation. A variable with m_i
 * ≠ 0 has an active bound at its centre, with the multiplier m_i. The units and the scale range
 * from 1e-6 to 1e6.
 */
public final class PlantedProblem {
  /**
   * A point solves the problem if its excess over the minimum is at most this fraction of the
   * start's excess, or of 1 if that is less.
   */
  private static final double RELATIVE_EXCESS = 1e-6;

  /**
   * The excess may also be this many units in the last place of the offset, since no method can
   * resolve less.
   */
  private static final double OFFSET_ULPS = 100;

  private final long seed;
  private final PlantedShape shape;
  private final int derivatives;
  private final int variant;
  private final int n;
  private final int shapeDimension;
  private final double scale;
  private final double offset;
  private final double[] units;
  private final double[] centre;
  private final double[] weights;
  private final double[][] rotation;
  private final double[] multipliers;
  private final double[] lower;
  private final double[] upper;
  private final double[] start;

  /**
   * Creates the problem for a seed. Any 15 consecutive seeds give every shape with every number of
   * derivatives.
   */
  public PlantedProblem(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.seed = seed;
    shape = List.of(PlantedShape.values()).get(Math.floorMod(seed, PlantedShape.values().length));
    derivatives = Math.floorMod(seed, 3);
    variant = random.nextInt(6);
    shapeDimension = random.nextInt(10) == 0 ? random.nextInt(13, 41) : random.nextInt(1, 13);
    boolean bounded = random.nextInt(3) == 0;
    // A bound could give a nonconvex shape a new minimum, so such a shape gets extra variables to
    // carry the bounds.
    n = shapeDimension + (bounded && !shape.isConvex() ? random.nextInt(1, 4) : 0);
    scale = random.nextBoolean() ? 1 : logUniform(random, -6, 6);
    offset = random.nextBoolean() ? 0 : scale * logUniform(random, 0, 6) * sign(random);
    double common = logUniform(random, -6, 6);
    int unitKind = random.nextInt(3);
    units = vector(n, i -> unitKind == 0 ? 1 : unitKind == 1 ? common : logUniform(random, -6, 6));
    double centreRange = new double[] {0, 3, 3, 1000}[random.nextInt(4)];
    centre = vector(n, i -> units[i] * centreRange * random.nextDouble(-1, 1));
    double condition = random.nextDouble(0, shape == PlantedShape.VALLEY ? 4 : 6);
    weights = vector(shapeDimension, k -> logUniform(random, 0, condition));
    rotation =
        random.nextInt(3) == 0
            ? MatrixUtils.createRealIdentityMatrix(shapeDimension).getData()
            : randomRotation(random);
    start = drawStart(random);
    multipliers = new double[n];
    lower = Vectors.filled(n, Double.NEGATIVE_INFINITY);
    upper = Vectors.filled(n, Double.POSITIVE_INFINITY);
    for (int i = 0; bounded && i < n; i++) {
      if (i >= shapeDimension || (shape.isConvex() && random.nextBoolean())) {
        double side = start[i] >= centre[i] ? 1 : -1;
        (side > 0 ? lower : upper)[i] = centre[i];
        multipliers[i] =
            i < shapeDimension && random.nextInt(4) == 0 ? 0 : side * logUniform(random, -1, 1);
      }
    }
  }

  private double[] drawStart(SplittableRandom random) {
    double[] z = vector(shapeDimension, k -> random.nextDouble(-2, 2));
    if (shape == PlantedShape.SADDLE) {
      Vectors.scale(random.nextInt(4) == 0 ? 0 : 1, z, z);
      z[0] = 0;
    } else if (shape == PlantedShape.INFLECTION) {
      z[0] = -Math.abs(z[0]);
    }
    double[] u = new Array2DRowRealMatrix(rotation, false).preMultiply(z);
    return vector(
        n, i -> centre[i] + units[i] * (i < shapeDimension ? u[i] : random.nextDouble(-2, 2)));
  }

  private double[][] randomRotation(SplittableRandom random) {
    double[][] gaussian = new double[shapeDimension][];
    Arrays.setAll(gaussian, k -> vector(shapeDimension, i -> random.nextGaussian()));
    return new QRDecomposition(new Array2DRowRealMatrix(gaussian, false)).getQ().getData();
  }

  /** Returns the shape of the function. */
  public PlantedShape shape() {
    return shape;
  }

  /** Returns how many derivatives the function gives: 0, 1 or 2. */
  public int derivatives() {
    return derivatives;
  }

  /** Returns the problem of minimising the function from its start, within its bounds. */
  public Problem problem() {
    TwiceDifferentiableObjective withHessian =
        new TwiceDifferentiableObjective() {
          @Override
          public double valueAndGradient(double[] x, double[] gradient) {
            return offset + scale * excess(x, gradient, null);
          }

          @Override
          public void hessian(double[] x, double[][] hessian) {
            excess(x, new double[n], hessian);
          }
        };
    DifferentiableObjective withGradient = (x, g) -> offset + scale * excess(x, g, null);
    Objective values = x -> offset + scale * excess(x, new double[n], null);
    Objective f = List.of(values, withGradient, withHessian).get(derivatives);
    return Problem.minimize(f).from(start).within(Bounds.of(lower, upper));
  }

  /** Returns whether f(x) is near enough to the minimum for the problem to count as solved. */
  public boolean isSolvedAt(double[] x) {
    double first = excess(start, new double[n], null);
    return excess(x, new double[n], null)
        <= RELATIVE_EXCESS * Math.min(1, first) + OFFSET_ULPS * Math.ulp(offset) / scale;
  }

  /**
   * Returns the largest error in a coordinate of x, relative to the larger of that coordinate's
   * true magnitude and its unit. The result is meaningful only for a bowl or a valley.
   */
  public double error(double[] x) {
    return Vectors.maxAbs(
        vector(n, i -> (x[i] - centre[i]) / Vectors.magnitude(centre[i], units[i])));
  }

  /** Returns the excess (f − offset) / scale, and writes the derivatives of f itself. */
  private double excess(double[] x, double[] gradient, double @Nullable [][] hessian) {
    double[] u = vector(n, i -> (x[i] - centre[i]) / units[i]);
    double[] z = vector(shapeDimension, k -> Vectors.dot(rotation[k], u, 0, shapeDimension));
    double[] slopes = new double[shapeDimension];
    double[][] curvatures = new double[shapeDimension][shapeDimension];
    double value = shape.at(z, weights, variant, slopes, curvatures) + Vectors.dot(multipliers, u);
    Array2DRowRealMatrix q = new Array2DRowRealMatrix(rotation, false);
    double[] rotated = q.preMultiply(slopes);
    Arrays.setAll(
        gradient, i -> scale * ((i < shapeDimension ? rotated[i] : 0) + multipliers[i]) / units[i]);
    if (hessian != null) {
      double[][] b =
          q.transpose().multiply(new Array2DRowRealMatrix(curvatures, false)).multiply(q).getData();
      for (int i = 0; i < shapeDimension; i++) {
        for (int j = 0; j < shapeDimension; j++) {
          hessian[i][j] = scale * b[i][j] / units[i] / units[j];
        }
      }
    }
    return value;
  }

  private static double[] vector(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }

  private static double logUniform(SplittableRandom random, double from, double to) {
    return Math.pow(10, from + (to - from) * random.nextDouble());
  }

  private static double sign(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }

  @Override
  public String toString() {
    return "planted problem "
        + seed
        + " ("
        + shape
        + ", n = "
        + n
        + ", "
        + Numbers.count(derivatives, "derivative")
        + ", offset "
        + Numbers.brief(offset / scale)
        + ")";
  }
}
