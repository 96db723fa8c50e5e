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
 * Steps to the least point of a quadratic model within an ellipsoid, which grows and shrinks with
 * the model's success, and takes the shape of its level sets. It does not shrink to where noise
 * hides the model.
 */
public final class TrustRegionSearch implements LocalSearch {
  /** The parts of the predicted gain that make a step poor or good. */
  private static final double POOR_RATIO = 0.1;

  private static final double GOOD_RATIO = 0.6;

  private static final double EXPANSION = 1.6;
  private static final double CONTRACTION = 0.6;

  /** In radii: a step that is not worth its call, and one that shows the region to be too large. */
  private static final double MIN_STEP = 0.01;

  private static final double SHORT_STEP = 0.2;

  private static final double BOUNDARY_STEP = 0.9;

  /**
   * The near points must reach this far along every direction, squared, before a failure is blamed
   * on the radius.
   */
  private static final double MIN_POISEDNESS = 0.05;

  private static final double SUFFICIENT_COVERAGE = 0.6;

  /**
   * Each step moves the shape this part of the way to the model's, and no axis by more than that
   * factor.
   */
  private static final double SHAPE_LEARNING_RATE = 0.25;

  private static final double MAX_STRETCH = 1.2;

  /**
   * Curvature below this part of the slope, or of the greatest curvature, does not shape the
   * region.
   */
  private static final double GRADIENT_FLOOR = 0.1;

  private static final double EIGENVALUE_FLOOR = 1e-8;

  /** Noise is loud from this part of the model's change across the region, which then widens. */
  private static final double NOISE_TO_SIGNAL = 0.1;

  private static final double NOISE_EXPANSION = 1.1;

  /** The limits of the longest axis, in the variables' sizes: at the end, and for widening. */
  private static final double MIN_RADIUS = 1e-8;

  private static final double MAX_NOISE_RADIUS = 1;

  /** Over this much shrinking a smooth function's curvature falls as r², and a kink's as r. */
  private static final double CURVATURE_CHECK_CONTRACTION = 100;

  private static final double KINK_EXPONENT = 1.3;

  /** Luck explains no more than so many deviations of the noise. */
  private static final double MAX_NOISE_DEVIATIONS = 3;

  private static final double SIGNIFICANT_DEVIATIONS = 2;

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

  /** The value at the centre, less its luck. */
  private double estimatedValue;

  /** How far the region has shrunk since its curvature was noted. */
  private double contraction = 1;

  private double referenceCurvature;

  /**
   * Samples around a point, as far as the given length along each variable. Some length must be
   * above 0.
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

  /** The value at {@link #best()}, less what the model puts down to luck. */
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

  private double radius() {
    return Arrays.stream(coordinates.axes())
        .mapToDouble(axis -> VariableScaling.length(f, centre.x(), axis))
        .max()
        .orElse(0);
  }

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
      // In loud noise one value says less than the model, and the last word is the model's.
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

  /** Ends the search where f is no quadric at any scale. */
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
   * Samples the direction that the near points show least of, if that is too little. Returns
   * whether it has helped.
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

  private void moveTo(Point next) {
    double[] g =
        Vectors.times(model.h(), coordinates.toBall(Vectors.difference(next.x(), centre.x())));
    Vectors.addScaled(g, 1, model.g(), g);
    model = new QuadraticModel(0, g, model.h());
    centre = next;
  }

  /**
   * Scales the region, and stretches it along the model's soft directions at the cost of the stiff
   * ones.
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
