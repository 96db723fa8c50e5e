package io.optim.derivativefree.internal.model;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.StagnationDetector;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A derivative-free trust-region method with an ellipsoidal region.
 *
 * <p>Each iteration fits a quadratic model to the nearest samples, and tries the model's minimizer
 * within the region and the bounds. The ratio of the actual to the predicted reduction decides
 * whether the region expands or contracts, but a poorly poised sample set is improved before a
 * failure contracts it. The region also gradually takes the shape of the model's level sets. It
 * does not contract to where noise would hide the model.
 *
 * <p>The search ends when the region is tiny, when f stops decreasing, or when the curvature of the
 * models indicates a kink.
 */
public final class TrustRegionSearch implements LocalSearch {
  /** A step has failed if it achieves less than this fraction of the predicted reduction. */
  private static final double POOR_RATIO = 0.1;

  /**
   * A step to the boundary expands the region if it achieves this fraction of the predicted
   * reduction.
   */
  private static final double GOOD_RATIO = 0.6;

  /** The factor by which a good step expands the region. */
  private static final double EXPANSION = 1.6;

  /** The factor by which a failed or short step contracts the region. */
  private static final double CONTRACTION = 0.6;

  /** A step of at most this many radii is not worth an evaluation. */
  private static final double MIN_STEP = 0.01;

  /** A step of at most this many radii shows that the region is too large. */
  private static final double SHORT_STEP = 0.2;

  /** A step of more than this many radii counts as reaching the boundary. */
  private static final double BOUNDARY_STEP = 0.9;

  /**
   * The samples are well poised if their second moment along every direction is at least this. Only
   * then is a failed step attributed to the radius.
   */
  private static final double MIN_POISEDNESS = 0.05;

  /**
   * A geometry step goes downhill if the bounds leave it more than this many radii, and uphill
   * otherwise.
   */
  private static final double SUFFICIENT_COVERAGE = 0.6;

  /**
   * Each iteration moves the logarithms of the axes this fraction of the way to the shape of the
   * model.
   */
  private static final double SHAPE_LEARNING_RATE = 0.25;

  /**
   * The limit on the factor by which one change of shape stretches or shrinks an axis, before the
   * volume is restored.
   */
  private static final double MAX_STRETCH = 1.2;

  /** Curvature below this fraction of the gradient's norm hardly affects the shape. */
  private static final double GRADIENT_FLOOR = 0.1;

  /** Curvature below this fraction of the largest eigenvalue hardly affects the shape. */
  private static final double EIGENVALUE_FLOOR = 1e-8;

  /** Noise dominates when it exceeds this fraction of the model's change across the region. */
  private static final double NOISE_TO_SIGNAL = 0.1;

  /** The least factor by which the region expands in each iteration while noise dominates. */
  private static final double NOISE_EXPANSION = 1.1;

  /** The search ends when every axis is shorter than this, relative to the variables. */
  private static final double MIN_RADIUS = 1e-8;

  /**
   * Noise expands the region only while its longest axis is below this fraction of the variables'
   * sizes.
   */
  private static final double MAX_NOISE_RADIUS = 1;

  /** The curvature is checked for a kink each time the region has contracted by this factor. */
  private static final double CURVATURE_CHECK_CONTRACTION = 100;

  /**
   * In trust-region coordinates, curvature is proportional to r² for a smooth function and to r at
   * a kink, where r is the radius. An exponent below this one indicates a kink.
   */
  private static final double KINK_EXPONENT = 1.3;

  /** At most this many standard deviations of a difference in f are attributed to noise. */
  private static final double MAX_NOISE_DEVIATIONS = 3;

  /**
   * A geometry point becomes the centre if it is lower by this many standard deviations of the
   * noise.
   */
  private static final double SIGNIFICANT_DEVIATIONS = 2;

  /**
   * The search ends after this many times n + 1 evaluations without a significant decrease, or as
   * many iterations without a move.
   */
  private static final int STAGNATION_EVALUATIONS = 15;

  private final Evaluator f;
  private final Bounds bounds;
  private final NoiseTracker noise;
  private final TrustRegionCoordinates coordinates;
  private final int n;
  private final SampleSet samples;
  private final LeastChangeRegression regression = new LeastChangeRegression();
  private final StagnationDetector stagnation;
  private Point centre;
  private QuadraticModel model;
  private boolean noiseDominates;
  private boolean ended;

  /** The estimate of f at the centre without its noise. */
  private double estimatedValue;

  /** The factor by which the region has contracted since the reference curvature was recorded. */
  private double contraction = 1;

  private double referenceCurvature;

  /**
   * Evaluates two points along each axis around the start, the given lengths away, and centres the
   * region on the best. At least one length must be positive.
   */
  public TrustRegionSearch(Evaluator f, Point start, double[] lengths, NoiseTracker noise) {
    this.f = f;
    this.noise = noise;
    bounds = BoundedSteps.bounds(f);
    coordinates = new TrustRegionCoordinates(lengths);
    n = coordinates.dimension();
    samples = new SampleSet(n);
    centre = start;
    model = QuadraticModel.zero(n);
    samples.add(start);
    for (Point point :
        f.points(
            Arrays.stream(coordinates.axes())
                .flatMap(axis -> BoundedSteps.twoSidedPoints(bounds, start.x(), axis).stream())
                .toArray(double[][]::new))) {
      samples.add(point);
      centre = point.value() < centre.value() - noise.at(centre) ? point : centre;
    }
    estimatedValue = centre.value();
    stagnation = new StagnationDetector(f, STAGNATION_EVALUATIONS, estimatedValue);
  }

  @Override
  public Point best() {
    return centre;
  }

  /**
   * Returns the value at {@link #best()}, raised by the amount that the model attributes to
   * favourable noise.
   */
  public double estimatedValue() {
    return estimatedValue;
  }

  @Override
  public boolean step() {
    Point previousCentre = centre;
    for (int attempts = 0; centre == previousCentre && !ended; attempts++) {
      ended =
          Arrays.stream(coordinates.axes())
                  .allMatch(axis -> VariableScaling.fineLength(f, centre.x(), axis) < MIN_RADIUS)
              || stagnation.hasStagnated(estimatedValue, noise.at(centre))
              || attempts > STAGNATION_EVALUATIONS * (n + 1);
      iterate();
    }
    return centre != previousCentre;
  }

  /** Returns the longest axis of the region, relative to the variables' sizes. */
  private double radius() {
    return Arrays.stream(coordinates.axes())
        .mapToDouble(axis -> VariableScaling.length(f, centre.x(), axis))
        .max()
        .orElse(0);
  }

  /** Fits a model, tries its step, and updates the size and the shape of the region. */
  private void iterate() {
    SampleSet.FittingData near = samples.nearest(coordinates, centre, noiseDominates);
    model =
        regression
            .fit(near.z(), near.y(), model, noise.at(centre))
            .orElseGet(() -> QuadraticModel.zero(n));
    QuadraticModel.Eigensystem eigen = model.eigensystem();
    double curvature = Arrays.stream(eigen.values()).map(Math::abs).sum() / n / 2;
    double signal = Vectors.norm(model.g()) + curvature;
    if (noise.at(centre) > NOISE_TO_SIGNAL * signal && noise.isNoisy()) {
      noise.refresh(centre);
    }
    noiseDominates = noise.at(centre) > NOISE_TO_SIGNAL * signal && noise.isNoisy();
    double noiseCorrection =
        Math.min(MAX_NOISE_DEVIATIONS * noise.at(centre), Math.max(0, model.c()));
    estimatedValue = centre.value() + noiseCorrection;
    double[] z = TrustRegionSubproblem.solve(model, eigen, coordinates, centre.x(), bounds);
    double length = Vectors.norm(z);
    double predictedReduction = -model.change(z);
    double ratio = 0;
    if (length > MIN_STEP && predictedReduction > 0) {
      Point trial =
          sample(BoundedSteps.projectedStep(bounds, centre.x(), 1, coordinates.toStep(z)));
      ratio = (estimatedValue - trial.value()) / predictedReduction;
      // When noise dominates, one value says less than the model, so a slightly higher trial is
      // accepted too. The margin is wider for the final step of the search.
      if (trial.value()
          < estimatedValue
              + (noiseDominates ? noise.at(centre) : 0) * (ended ? MAX_NOISE_DEVIATIONS : 1)) {
        estimatedValue =
            noiseDominates
                ? estimatedValue - Math.min(predictedReduction, noise.at(centre))
                : trial.value();
        moveTo(trial);
      }
    }
    double factor;
    if (ratio >= POOR_RATIO
        && length > SHORT_STEP
        && !(noiseDominates && predictedReduction < noise.at(centre))) {
      factor = ratio >= GOOD_RATIO && length > BOUNDARY_STEP ? EXPANSION : 1;
    } else {
      factor = !ended && improveGeometry() && ratio < POOR_RATIO ? 1 : CONTRACTION;
    }
    factor =
        noiseDominates
            ? Math.max(factor, radius() < MAX_NOISE_RADIUS ? NOISE_EXPANSION : 1)
            : factor;
    checkForKink(curvature, factor);
    reshape(eigen, factor);
  }

  /**
   * Ends the search if the curvature has decreased too slowly with the radius for f to be smooth.
   * The factor is the coming change in the radius.
   */
  private void checkForKink(double curvature, double factor) {
    if (contraction >= CURVATURE_CHECK_CONTRACTION) {
      ended |=
          !noise.isNoisy() && curvature > referenceCurvature / Math.pow(contraction, KINK_EXPONENT);
    }
    if (contraction <= 1 || contraction >= CURVATURE_CHECK_CONTRACTION) {
      contraction = 1;
      referenceCurvature = curvature;
    }
    contraction /= factor;
  }

  /**
   * Takes a geometry step along the direction that the near samples cover least, if they are poorly
   * poised or noise dominates. Returns whether the step has improved their poisedness.
   */
  private boolean improveGeometry() {
    QuadraticModel.Eigensystem moments = samples.secondMoments(coordinates, centre);
    if (moments.values()[n - 1] >= MIN_POISEDNESS && !noiseDominates) {
      return false;
    }
    double[] direction = moments.vectors()[n - 1];
    double[] step = coordinates.toStep(direction);
    int downhill = Vectors.dot(direction, model.g()) > 0 ? -1 : 1;
    ToDoubleFunction<double[]> coverage =
        x -> {
          double[] z = coordinates.toBall(Vectors.difference(x, centre.x()));
          return Math.abs(Vectors.dot(direction, z)) / Math.max(1, Vectors.dot(z, z));
        };
    double[] ahead = BoundedSteps.projectedStep(bounds, centre.x(), downhill, step);
    double[] x =
        coverage.applyAsDouble(ahead) > SUFFICIENT_COVERAGE
            ? ahead
            : BoundedSteps.projectedStep(bounds, centre.x(), -downhill, step);
    boolean improvesPoisedness = coverage.applyAsDouble(x) > Math.sqrt(MIN_POISEDNESS);
    Point probe = sample(x);
    if (probe.value() < centre.value() - SIGNIFICANT_DEVIATIONS * noise.at(centre)
        && !noiseDominates) {
      estimatedValue = probe.value();
      moveTo(probe);
    }
    return improvesPoisedness && Double.isFinite(probe.value());
  }

  private Point sample(double[] x) {
    Point point = BoundedSteps.evaluate(f, x);
    samples.add(point);
    return point;
  }

  /**
   * Moves the centre, and shifts the model so that it describes the same quadratic around the new
   * one.
   */
  private void moveTo(Point next) {
    double[] g =
        Vectors.times(model.h(), coordinates.toBall(Vectors.difference(next.x(), centre.x())));
    Vectors.addScaled(g, 1, model.g(), g);
    model = new QuadraticModel(0, g, model.h());
    centre = next;
  }

  /**
   * Scales the region by the factor, and stretches it along the model's directions of low curvature
   * at the expense of those of high curvature. The model is then rewritten in the new coordinates.
   */
  private void reshape(QuadraticModel.Eigensystem eigen, double factor) {
    double floor =
        GRADIENT_FLOOR * Vectors.norm(model.g())
            + EIGENVALUE_FLOOR * Vectors.maxAbs(eigen.values())
            + Double.MIN_NORMAL;
    double[] logs =
        Arrays.stream(eigen.values()).map(value -> Math.log(Math.abs(value) + floor)).toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double maxLogStretch = Math.log(MAX_STRETCH);
    double[] stretches =
        Arrays.stream(logs)
            .map(
                log ->
                    Math.max(
                        -maxLogStretch,
                        Math.min(maxLogStretch, SHAPE_LEARNING_RATE * (mean - log) / 2)))
            .toArray();
    double meanLogStretch = Arrays.stream(stretches).average().orElseThrow();
    Arrays.setAll(stretches, k -> factor * Math.exp(stretches[k] - meanLogStretch));
    if (Vectors.isFinite(stretches)) {
      coordinates.reshape(eigen.vectors(), stretches);
      double[][] h = new double[n][n];
      IntStream.range(0, n).forEach(k -> h[k][k] = eigen.values()[k] * stretches[k] * stretches[k]);
      model =
          new QuadraticModel(
              0, Vectors.product(Vectors.times(eigen.vectors(), model.g()), stretches), h);
    }
    ended |=
        !Vectors.isFinite(stretches)
            || !Vectors.isFinite(model.h())
            || !Vectors.isFinite(coordinates.axes());
  }
}
