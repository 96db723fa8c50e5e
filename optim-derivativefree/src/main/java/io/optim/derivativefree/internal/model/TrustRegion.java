package io.optim.derivativefree.internal.model;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.Patience;
import io.optim.derivativefree.internal.Space;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Steps to the least point of a quadratic model within an ellipsoid, which grows and shrinks with
 * the model's success, and takes the shape of its level sets. It does not shrink to where noise
 * hides the model.
 */
public final class TrustRegion implements LocalSearch {
  /** The parts of the predicted gain that make a step poor or good. */
  private static final double POOR = 0.1;

  private static final double GOOD = 0.6;

  private static final double GROWTH = 1.6;
  private static final double SHRINKAGE = 0.6;

  /** In radii: a step that is not worth its call, and one that shows the region to be too large. */
  private static final double IDLE_STEP = 0.01;

  private static final double SHORT_STEP = 0.2;

  /**
   * The near points must reach this far along every direction, squared, before a failure is blamed
   * on the radius.
   */
  private static final double POISED = 0.05;

  /**
   * Each step moves the shape this part of the way to the model's, and no axis by more than that
   * factor.
   */
  private static final double LEARNING = 0.25;

  private static final double MOST_STRETCH = 1.2;

  /**
   * Curvature below this part of the slope, or of the greatest curvature, does not shape the
   * region.
   */
  private static final double BESIDE_SLOPE = 0.1;

  private static final double BESIDE_GREATEST = 1e-8;

  /** Noise is loud from this part of the model's change across the region, which then widens. */
  private static final double LOUD = 0.1;

  private static final double WIDENING = 1.1;

  /** The limits of the longest axis, in the variables' sizes: at the end, and for widening. */
  private static final double LEAST_RADIUS = 1e-8;

  private static final double WIDEST = 1;

  /** Over this much shrinking a smooth function's curvature falls as r², and a kink's as r. */
  private static final double TELLING = 100;

  private static final double ROUGH_POWER = 1.3;

  /** Luck explains no more than so many deviations of the noise. */
  private static final double DEVIATIONS = 3;

  private static final int PATIENCE = 15;

  private final Evaluator f;
  private final Bounds box;
  private final NoiseGauge noise;
  private final TrustRegionCoordinates frame;
  private final int n;
  private final Samples samples;
  private final Regression regression = new Regression();
  private final Patience patience;
  private Point centre;
  private QuadraticModel model;
  private boolean loud;
  private boolean ended;

  /** The value at the centre, less its luck. */
  private double level;

  /** How far the region has shrunk since its curvature was noted. */
  private double shrunk = 1;

  private double notedCurvature;

  /**
   * Samples around a point, as far as the given length along each variable. Some length must be
   * above 0.
   */
  public TrustRegion(Evaluator f, Point start, double[] lengths, NoiseGauge noise) {
    this.f = f;
    this.noise = noise;
    box = Space.box(f);
    frame = new TrustRegionCoordinates(lengths);
    n = frame.dimension();
    samples = new Samples(n);
    centre = start;
    model = QuadraticModel.level(n);
    samples.add(start);
    for (Point point :
        f.points(
            Arrays.stream(frame.axes())
                .flatMap(axis -> Space.bothWays(box, start.x(), axis).stream())
                .toArray(double[][]::new))) {
      samples.add(point);
      centre = point.value() < centre.value() - noise.at(centre) ? point : centre;
    }
    level = centre.value();
    patience = new Patience(f, PATIENCE, level);
  }

  @Override
  public Point best() {
    return centre;
  }

  /** The value at {@link #best()}, less what the model puts down to luck. */
  public double level() {
    return level;
  }

  @Override
  public boolean step() {
    Point from = centre;
    for (int idle = 0; centre == from && !ended; idle++) {
      ended =
          Arrays.stream(frame.axes())
                  .allMatch(axis -> VariableScaling.fineLength(f, centre.x(), axis) < LEAST_RADIUS)
              || patience.isSpent(level, noise.at(centre))
              || idle > PATIENCE * (n + 1);
      tryOnce();
    }
    return centre != from;
  }

  private double radius() {
    return Arrays.stream(frame.axes())
        .mapToDouble(axis -> VariableScaling.length(f, centre.x(), axis))
        .max()
        .orElse(0);
  }

  private void tryOnce() {
    Samples.Nearest near = samples.nearest(frame, centre, loud);
    model =
        regression
            .fit(near.z(), near.y(), model, noise.at(centre))
            .orElseGet(() -> QuadraticModel.level(n));
    QuadraticModel.Modes modes = model.modes();
    double curvature = Arrays.stream(modes.values()).map(Math::abs).sum() / n / 2;
    double signal = Vectors.norm(model.g()) + curvature;
    if (noise.at(centre) > LOUD * signal && noise.isNoisy()) {
      noise.refresh(centre);
    }
    loud = noise.at(centre) > LOUD * signal && noise.isNoisy();
    double luck = Math.min(DEVIATIONS * noise.at(centre), Math.max(0, model.c()));
    level = centre.value() + luck;
    double[] z = TrustRegionSubproblem.within(model, modes, frame, centre.x(), box);
    double length = Vectors.norm(z);
    double predicted = -model.change(z);
    double ratio = 0;
    if (length > IDLE_STEP && predicted > 0) {
      Point trial = sample(Space.moved(box, centre.x(), 1, frame.toStep(z)));
      ratio = (level - trial.value()) / predicted;
      // In loud noise one value says less than the model, and the last word is the model's.
      if (trial.value() < level + (loud ? noise.at(centre) : 0) * (ended ? DEVIATIONS : 1)) {
        level = loud ? level - Math.min(predicted, noise.at(centre)) : trial.value();
        moveTo(trial);
      }
    }
    double factor;
    if (ratio >= POOR && length > SHORT_STEP && !(loud && predicted < noise.at(centre))) {
      factor = ratio >= GOOD && length > 1 - POOR ? GROWTH : 1;
    } else {
      factor = !ended && fillGap() && ratio < POOR ? 1 : SHRINKAGE;
    }
    factor = loud ? Math.max(factor, radius() < WIDEST ? WIDENING : 1) : factor;
    watchCurvature(curvature, factor);
    reshape(modes, factor);
  }

  /** Ends the search where f is no quadric at any scale. */
  private void watchCurvature(double curvature, double factor) {
    if (shrunk >= TELLING) {
      ended |= !noise.isNoisy() && curvature > notedCurvature / Math.pow(shrunk, ROUGH_POWER);
    }
    if (shrunk <= 1 || shrunk >= TELLING) {
      shrunk = 1;
      notedCurvature = curvature;
    }
    shrunk /= factor;
  }

  /**
   * Samples the direction that the near points show least of, if that is too little. Returns
   * whether it has helped.
   */
  private boolean fillGap() {
    QuadraticModel.Modes spread = samples.spread(frame, centre);
    if (spread.values()[n - 1] >= POISED && !loud) {
      return false;
    }
    double[] way = spread.vectors()[n - 1];
    double[] step = frame.toStep(way);
    int downhill = Vectors.dot(way, model.g()) > 0 ? -1 : 1;
    ToDoubleFunction<double[]> reach =
        x -> {
          double[] z = frame.toBall(Vectors.difference(x, centre.x()));
          return Math.abs(Vectors.dot(way, z)) / Math.max(1, Vectors.dot(z, z));
        };
    double[] ahead = Space.moved(box, centre.x(), downhill, step);
    double[] x =
        reach.applyAsDouble(ahead) > GOOD ? ahead : Space.moved(box, centre.x(), -downhill, step);
    boolean telling = reach.applyAsDouble(x) > Math.sqrt(POISED);
    Point probe = sample(x);
    if (probe.value() < centre.value() - 2 * noise.at(centre) && !loud) {
      level = probe.value();
      moveTo(probe);
    }
    return telling && Double.isFinite(probe.value());
  }

  private Point sample(double[] x) {
    Point point = Space.at(f, x);
    samples.add(point);
    return point;
  }

  private void moveTo(Point next) {
    double[] g = Vectors.times(model.h(), frame.toBall(Vectors.difference(next.x(), centre.x())));
    Vectors.addScaled(g, 1, model.g(), g);
    model = new QuadraticModel(0, g, model.h());
    centre = next;
  }

  /**
   * Scales the region, and stretches it along the model's soft directions at the cost of the stiff
   * ones.
   */
  private void reshape(QuadraticModel.Modes modes, double factor) {
    double floor =
        BESIDE_SLOPE * Vectors.norm(model.g())
            + BESIDE_GREATEST * Vectors.maxAbs(modes.values())
            + Double.MIN_NORMAL;
    double[] logs =
        Arrays.stream(modes.values()).map(value -> Math.log(Math.abs(value) + floor)).toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double most = Math.log(MOST_STRETCH);
    double[] stretches =
        Arrays.stream(logs)
            .map(log -> Math.max(-most, Math.min(most, LEARNING * (mean - log) / 2)))
            .toArray();
    double drift = Arrays.stream(stretches).average().orElseThrow();
    Arrays.setAll(stretches, k -> factor * Math.exp(stretches[k] - drift));
    if (Vectors.isFinite(stretches)) {
      frame.reshape(modes.vectors(), stretches);
      double[][] h = new double[n][n];
      IntStream.range(0, n).forEach(k -> h[k][k] = modes.values()[k] * stretches[k] * stretches[k]);
      model =
          new QuadraticModel(
              0, Vectors.product(Vectors.times(modes.vectors(), model.g()), stretches), h);
    }
    ended |=
        !Vectors.isFinite(stretches)
            || !Vectors.isFinite(model.h())
            || !Vectors.isFinite(frame.axes());
  }
}
