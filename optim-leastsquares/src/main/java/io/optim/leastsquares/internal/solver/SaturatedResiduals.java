package io.optim.leastsquares.internal.solver;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.evaluation.ResidualLinearization;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The residuals at a point that are not zero, and yet hardly depend on x, as tanh x at 30. If J
 * also has directions that it does not see, a step along one of them may end the saturation and
 * lower these residuals. The point then lies on a plateau, which the values of f alone can hide:
 * the other residuals rise along a straight line, and tanh² is the same at −30.
 */
final class SaturatedResiduals {
  /** A change is negligible below this fraction of the residuals, for a step of x's own size. */
  private static final double INSENSITIVITY = 1e-2;

  /** A singular value below this fraction of the largest may be the error of a differenced J. */
  private static final double RANK_TOLERANCE = 1e-7;

  /** A singular value above this fraction of the largest is clearly no such error. */
  private static final double CLEAR_RANK_TOLERANCE = 1e-4;

  /** Noise in the saturated residuals seldom falls by this fraction of f along one direction. */
  private static final double SIGNIFICANT_FALL = 0.45;

  /**
   * The residuals that fall along a cross ray must hold this share of f, which noise seldom does.
   */
  private static final double CROSS_SHARE = 0.25;

  /** A residual or a sum of squares has begun to change beyond this fraction of itself. */
  private static final double ONSET = 0.1;

  /** Beyond this share of f, the other residuals are as good as solved. */
  private static final double DOMINANT_SHARE = 0.99;

  /**
   * The relative step that measures how the residuals depend on x, and with which a scan begins.
   */
  private static final double SHORT_STEP = 1e-4;

  /** A level residual changes by less than this fraction, far below the square of a short step. */
  static final double LEVEL = 1e-2 * SHORT_STEP * SHORT_STEP;

  /** A scan ends at this relative step. */
  private static final double LONG_STEP = 1e3;

  /** The ratio of successive steps. A dip is missed only if it spans less than this ratio. */
  private static final double STEP_RATIO = 1.5;

  /** A residual has left its plateau when it has changed by this fraction of itself. */
  private static final double MIN_CHANGE = 0.5;

  /** After a greater change than this, the step may have gone far beyond the residual's zero. */
  private static final double MAX_CHANGE = 1.2;

  /** The bisections that look for a change between those two. A jump has none. */
  private static final int BISECTIONS = 30;

  /** The halvings of the ratio's logarithm that locate the bottom of a dip to a few per cent. */
  private static final int REFINEMENTS = 4;

  /** A sum of squares changes by less than this fraction of itself through rounding. */
  private static final double ROUNDING = 100 * Vectors.EPSILON;

  /** The most singular directions that are scanned, since each may cost 80 calls. */
  private static final int MAX_DIRECTIONS = 10;

  private final Evaluator f;
  private final Point at;
  private final double[] r;
  private final double[] sizes;
  private final Point probe;
  private final int[] saturated;

  /** The saturated residuals that are level, unlike those at a minimum of their own. */
  private final int[] level;

  /**
   * A line along which to look for the edge of the plateau.
   *
   * @param origin the iterate, or the start of the run
   * @param direction a direction that J does not see at the iterate
   * @param watched the saturated residuals that have much the same values at the origin
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Ray(double[] origin, double[] direction, int[] watched) {}

  private SaturatedResiduals(Evaluator f, Point at, double[] sizes) {
    this.f = f;
    this.at = at;
    this.sizes = sizes;
    r = residuals(at);
    probe = f.newPoint();
    double[] near = afterShortStep(Vectors::irregular);
    saturated =
        IntStream.range(0, r.length)
            .filter(
                i ->
                    r[i] * r[i] > ROUNDING * at.value()
                        && Math.abs(near[i] - r[i]) < INSENSITIVITY * SHORT_STEP * Math.abs(r[i]))
            .toArray();
    level = Arrays.stream(saturated).filter(i -> Math.abs(near[i] / r[i] - 1) < LEVEL).toArray();
  }

  /**
   * Returns the saturated residuals, if there are any and J may be nearly singular. It makes one
   * call, and none if every column of J has a clear part that the earlier ones do not span.
   *
   * @param startValue f at the start of the run, beside which the residuals may be mere rounding
   */
  static Optional<SaturatedResiduals> at(Evaluator f, Point at, double startValue) {
    if (!f.hasResiduals() || at.value() == 0 || !LinearizedProblem.isFinite(at)) {
      return Optional.empty();
    }
    double[] sizes = new double[f.dimension()];
    Arrays.setAll(sizes, j -> VariableScaling.of(f, at.x(), j));
    double[] norms = ScaledSvd.norms(at.triangle());
    return IntStream.range(0, sizes.length)
            .anyMatch(
                j ->
                    isOneSided(f, at, j)
                        || (at.value() > Vectors.EPSILON * startValue && promisesFall(f, at, j))
                        || isNegligible(
                            at, Math.abs(at.triangle()[j][j]) * sizes[j], norms[j] * sizes[j]))
        ? Optional.of(new SaturatedResiduals(f, at, sizes))
            .filter(found -> found.saturated.length > 0)
        : Optional.empty();
  }

  private static boolean isNegligible(Point at, double change, double largest) {
    return change <= INSENSITIVITY * Math.sqrt(at.value()) + RANK_TOLERANCE * largest;
  }

  /**
   * Returns whether column j is differenced from a bound. Its step grows until it sees a change, so
   * on a plateau it may show a slope of the wrong sign from far away.
   */
  private static boolean isOneSided(Evaluator f, Point at, int j) {
    return !f.hasGradient()
        && f.bounds()
            .filter(box -> (at.x()[j] == box.lower(j)) != (at.x()[j] == box.upper(j)))
            .isPresent();
  }

  /**
   * Returns whether a differenced column promises a significant fall, although the run has ended.
   * Its step may have reached beyond the edge of a plateau.
   */
  private static boolean promisesFall(Evaluator f, Point at, int j) {
    double projection = at.triangle()[j][f.dimension()];
    return !f.hasGradient() && projection * projection > SIGNIFICANT_FALL * at.value();
  }

  private double[] afterShortStep(IntToDoubleFunction weights) {
    probe.moveTo(at, 1, shortStep(f, at.x(), weights));
    return residuals(probe);
  }

  /** Returns a short step with these weights, turned away from the bounds. */
  static double[] shortStep(Evaluator f, double[] x, IntToDoubleFunction weights) {
    double[] step = new double[x.length];
    Arrays.setAll(step, j -> SHORT_STEP * weights.applyAsDouble(j) * VariableScaling.of(f, x, j));
    f.bounds()
        .ifPresent(
            box ->
                Arrays.setAll(
                    step, j -> box.clamp(j, x[j] + step[j]) == x[j] ? -step[j] : step[j]));
    return step;
  }

  /**
   * Returns rays along the directions that J does not see, the least seen first. The run may have
   * drifted far along them, so one ray leads back towards the start, and the others also leave from
   * the start.
   */
  List<Ray> rays() {
    int n = sizes.length;
    ScaledSvd jacobian = localJacobian();
    double[] toStart = new double[n];
    Arrays.setAll(toStart, j -> (f.start(j) - at.x()[j]) / sizes[j]);
    double[] back = new double[n];
    List<double[]> directions = new ArrayList<>();
    for (int k = jacobian.count() - 1;
        k >= 0 && isNegligible(at, jacobian.value(k), jacobian.value(0));
        k--) {
      double[] v = jacobian.step(k);
      Vectors.addScaled(back, Vectors.dot(jacobian.rightVector(k), toStart), v, back);
      if (jacobian.count() - k <= MAX_DIRECTIONS) {
        directions.add(v);
        directions.add(Arrays.stream(v).map(entry -> -entry).toArray());
      }
    }
    List<Ray> rays = new ArrayList<>(List.of(new Ray(at.x(), back, saturated)));
    directions.forEach(v -> rays.add(new Ray(at.x(), v, saturated)));
    if (Vectors.maxAbs(toStart) > SHORT_STEP) {
      double[] start = IntStream.range(0, n).mapToDouble(f::start).toArray();
      probe.moveTo(start);
      int[] watched = Arrays.stream(saturated).filter(i -> change(probe, i) < MIN_CHANGE).toArray();
      directions.forEach(v -> rays.add(new Ray(start, v, watched)));
    }
    return rays;
  }

  /**
   * Returns rays that leave the floor of the valley, if the saturated residuals hold enough of f to
   * show a plateau there. One leads to the start, and the others follow the axes at whose far ends
   * these residuals differ.
   */
  List<Ray> crossRays() {
    List<Ray> rays = new ArrayList<>();
    if (squares(level) > CROSS_SHARE * at.value()) {
      double[] toStart = new double[sizes.length];
      Arrays.setAll(toStart, j -> f.start(j) - at.x()[j]);
      rays.add(new Ray(at.x(), toStart, level));
      for (int k = 0; k < 2 * sizes.length && rays.size() <= MAX_DIRECTIONS; k++) {
        double[] axis = new double[sizes.length];
        axis[k / 2] = k % 2 == 0 ? sizes[k / 2] : -sizes[k / 2];
        probe.moveTo(at, LONG_STEP, axis);
        if (!(change(probe, level) < MIN_CHANGE)) {
          rays.add(new Ray(at.x(), axis, level));
        }
      }
    }
    return rays;
  }

  /** Decomposes J without the slopes that a short step denies. */
  private ScaledSvd localJacobian() {
    int n = sizes.length;
    double[][] triangle = Vectors.copy(at.triangle());
    for (int j = 0; j < n; j++) {
      int axis = j;
      if ((isOneSided(f, at, j) || promisesFall(f, at, j))
          && isNegligible(
              at, Vectors.distance(afterShortStep(i -> i == axis ? 1 : 0), r) / SHORT_STEP, 0)) {
        Arrays.stream(triangle).forEach(row -> row[axis] = 0);
      }
    }
    return decompose(at, triangle);
  }

  /**
   * Follows a ray until the saturated residuals change, and returns the point on the way at which
   * their sum of squares is least, if it has fallen.
   */
  Optional<Point> edgeAlong(Ray ray) {
    double length = VariableScaling.length(f, ray.origin(), ray.direction());
    if (!(length > 0 && Double.isFinite(length)) || ray.watched().length == 0) {
      return Optional.empty();
    }
    double edge = 0;
    double[] last = ray.origin();
    double greatestFall = ROUNDING * squares(ray.watched());
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    // The steps are powers of the ratio, so that one of them is the whole way back to the start.
    double t =
        Math.pow(STEP_RATIO, Math.floor(Math.log(SHORT_STEP / length) / Math.log(STEP_RATIO)));
    for (int bisections = 0; t * length < LONG_STEP && bisections < BISECTIONS; ) {
      Internals.of(probe).moveTo(ray.origin(), t, ray.direction());
      double change = change(probe, ray.watched());
      if (fall(probe, ray.watched()) > greatestFall && Double.isFinite(probe.value())) {
        greatestFall = fall(probe, ray.watched());
        edge = t;
      }
      if (change < MIN_CHANGE && !Arrays.equals(probe.x(), last)) {
        inside = t;
      } else if (change < MAX_CHANGE || inside == 0) {
        break;
      } else {
        outside = t;
      }
      last = probe.x().clone();
      bisections += outside == Double.POSITIVE_INFINITY ? 0 : 1;
      t = bisections == 0 ? STEP_RATIO * t : (inside + outside) / 2;
    }
    return edge == 0 ? Optional.empty() : Optional.of(deepest(ray, edge, greatestFall));
  }

  /** Improves a step that may only have grazed a narrow dip, by ever smaller ratios either way. */
  private Point deepest(Ray ray, double step, double fallThere) {
    double best = step;
    double greatestFall = fallThere;
    double ratio = STEP_RATIO;
    for (int k = 0; k < REFINEMENTS && greatestFall <= SIGNIFICANT_FALL * at.value(); k++) {
      ratio = Math.sqrt(ratio);
      for (double t : new double[] {best * ratio, best / ratio}) {
        Internals.of(probe).moveTo(ray.origin(), t, ray.direction());
        if (fall(probe, ray.watched()) > greatestFall && Double.isFinite(probe.value())) {
          greatestFall = fall(probe, ray.watched());
          best = t;
        }
      }
    }
    Internals.of(probe).moveTo(ray.origin(), best, ray.direction());
    return probe;
  }

  /**
   * Returns whether an edge shows that the point lies on a plateau, even if f is higher there. A
   * model with a redundant parameter also has null directions, along which the noise in its tails
   * may fall by chance. But that fall is small, and J has no greater rank at its end.
   */
  boolean showsPlateau(Ray ray, Point edge) {
    return fall(edge, ray.watched()) > SIGNIFICANT_FALL * at.value()
        || (LinearizedProblem.isFinite(edge)
            && rank(edge, CLEAR_RANK_TOLERANCE) > rank(at, RANK_TOLERANCE));
  }

  /**
   * Returns whether the edge of a cross ray shows a plateau. Off the floor, an outlier in the tail
   * of a redundant model falls too. But the other residuals of such a fit are not solved, and its J
   * has the same rank everywhere.
   */
  boolean showsPlateauAcross(Ray ray, Point edge) {
    // A scan ends at the first great change, and so may see only the onset of the fall.
    int[] moved = Arrays.stream(ray.watched()).filter(i -> change(edge, i) > ONSET).toArray();
    return squares(moved) > CROSS_SHARE * at.value()
        && fall(edge, moved) > ONSET * squares(moved)
        && LinearizedProblem.isFinite(edge)
        && (dominate()
            || gainsColumn(edge)
            || rank(edge, CLEAR_RANK_TOLERANCE) > rank(at, RANK_TOLERANCE)
            || rank(edge, RANK_TOLERANCE) < rank(at, CLEAR_RANK_TOLERANCE));
  }

  /** Returns whether a variable with no effect at the iterate has a clear one at an edge. */
  private boolean gainsColumn(Point edge) {
    double[] here = ScaledSvd.norms(at.triangle());
    double[] there = ScaledSvd.norms(edge.triangle());
    return IntStream.range(0, sizes.length)
        .anyMatch(j -> here[j] == 0 && !isNegligible(at, there[j] * sizes[j], 0));
  }

  /** Returns the rank of J, without the singular values that are also tiny beside the residuals. */
  private int rank(Point point, double tolerance) {
    ScaledSvd jacobian = decompose(point, point.triangle());
    double least = tolerance * Math.max(jacobian.value(0), Math.sqrt(at.value()));
    return (int)
        IntStream.range(0, jacobian.count()).filter(k -> jacobian.value(k) > least).count();
  }

  /** Decomposes J in units of the variables' sizes at a point. */
  ScaledSvd decompose(Point point, double[][] triangle) {
    double[] scales = new double[sizes.length];
    Arrays.setAll(scales, j -> 1 / VariableScaling.of(f, point.x(), j));
    return new ScaledSvd(triangle, IntStream.range(0, scales.length).toArray(), scales);
  }

  /**
   * Returns whether the saturated residuals make up most of f, which noise in tails seldom does.
   */
  boolean dominate() {
    return squares(saturated) > DOMINANT_SHARE * at.value();
  }

  /** Returns whether the level residuals alone make up most of f. */
  boolean levelOnesDominate() {
    return squares(level) > DOMINANT_SHARE * at.value();
  }

  private double squares(int[] watched) {
    return Arrays.stream(watched).mapToDouble(i -> r[i] * r[i]).sum();
  }

  /** Returns whether the residuals are still on their plateaus at a point. */
  boolean areUnchangedAt(Point point) {
    return change(point, saturated) < MIN_CHANGE;
  }

  /** Returns the greatest relative change among some residuals. */
  private double change(Point point, int... watched) {
    double[] there = residuals(point);
    return Arrays.stream(watched)
        .mapToDouble(i -> Math.abs(there[i] / r[i] - 1))
        .max()
        .orElseThrow();
  }

  /** Returns the fall in the sum of squares of some residuals. */
  private double fall(Point point, int[] watched) {
    double[] there = residuals(point);
    return Arrays.stream(watched).mapToDouble(i -> (r[i] - there[i]) * (r[i] + there[i])).sum();
  }

  static double[] residuals(Point point) {
    return ResidualLinearization.residualsAt(Internals.of(point));
  }
}
