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
 * A seeded problem whose answer is known by construction: f = offset + scale × (shape(Qu) + m'u),
 * where u_i = (x_i − centre_i) / unit_i and Q is a rotation. A variable with m_i ≠ 0 has a bound at
 * its centre, which holds it there. Units and scale run from 1e-6 to 1e6.
 */
public final class PlantedProblem {
  /** An answer is right if it leaves this much of the start's excess, or of 1 if that is less. */
  private static final double RELATIVE_EXCESS = 1e-6;

  /** No method can see an excess below some units in the last place of the offset. */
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

  /** The problem of this number. Any 15 in a row have each shape with each kind of derivative. */
  public PlantedProblem(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.seed = seed;
    shape = List.of(PlantedShape.values()).get(Math.floorMod(seed, PlantedShape.values().length));
    derivatives = Math.floorMod(seed, 3);
    variant = random.nextInt(6);
    shapeDimension = random.nextInt(10) == 0 ? random.nextInt(13, 41) : random.nextInt(1, 13);
    boolean bounded = random.nextInt(3) == 0;
    // A bound across a shape that is not convex could make a new minimum, so it gets new variables.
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

  /** Its shape. */
  public PlantedShape shape() {
    return shape;
  }

  /** How many derivatives the function gives: 0, 1 or 2. */
  public int derivatives() {
    return derivatives;
  }

  /** The function, its start and its bounds. */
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

  /** Whether f at x is as good as the least. */
  public boolean isSolvedAt(double[] x) {
    double first = excess(start, new double[n], null);
    return excess(x, new double[n], null)
        <= RELATIVE_EXCESS * Math.min(1, first) + OFFSET_ULPS * Math.ulp(offset) / scale;
  }

  /** For a bowl or a valley: the greatest error in x, as a part of |x_i| or of its unit if more. */
  public double error(double[] x) {
    return Vectors.maxAbs(
        vector(n, i -> (x[i] - centre[i]) / Vectors.magnitude(centre[i], units[i])));
  }

  /** (f − offset) / scale, with the derivatives of f itself. */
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
