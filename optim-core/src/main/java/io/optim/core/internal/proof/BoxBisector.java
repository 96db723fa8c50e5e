package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses where a box is cut. A side is measured against the magnitude of the numbers in it, and
 * not against the whole domain, so that a vast or unbounded domain is resolved as finely as a small
 * one. Near zero it is measured against the variable's unit, which is the domain's magnitude but at
 * most 1.
 */
public final class BoxBisector {

  /** The cut fraction that divides a side into equal halves. */
  public static final double MIDPOINT = 0.5;

  /** A side is not cut once its width is at most this fraction of its magnitude. */
  private static final double MIN_RELATIVE_WIDTH = 1e-11;

  /**
   * A side is not cut once its width is at most this fraction of a unit, which ends the cuts near
   * 0.
   */
  private static final double MIN_ABSOLUTE_WIDTH = 1e-30;

  /**
   * A side whose far end is at least this many times its scale spans several orders of magnitude.
   * It is cut geometrically, since halving it would take too many steps.
   */
  private static final double WIDE_RATIO = 1000;

  private final Box domain;
  private final double cutFraction;

  /** Creates a bisector that cuts an ordinary side at the given fraction of its width. */
  public BoxBisector(Box domain, double cutFraction) {
    this.domain = domain;
    this.cutFraction = cutFraction;
  }

  private double unit(int i) {
    return Math.min(
        1, Math.max(Double.MIN_NORMAL / MIN_ABSOLUTE_WIDTH, domain.side(i).magnitude()));
  }

  /** Returns whether side i is too narrow to be cut. */
  public boolean isIndivisible(Box box, int i) {
    Interval side = box.side(i);
    return side.lo() >= Double.MAX_VALUE
        || side.hi() <= -Double.MAX_VALUE
        || (side.isBounded()
            && side.width()
                <= Math.max(MIN_RELATIVE_WIDTH * side.magnitude(), MIN_ABSOLUTE_WIDTH * unit(i)));
  }

  /** Returns the distance of side i from zero, but at least the variable's unit. */
  private double scale(Box box, int i) {
    return Math.max(unit(i), box.side(i).abs().lo());
  }

  /** Returns the width of side i divided by its scale. */
  double relativeWidth(Box box, int i) {
    return box.side(i).width() / scale(box, i);
  }

  /**
   * Returns the side to cut, or nothing if every side is indivisible. It chooses the side of the
   * greatest weight. It chooses the relatively widest side instead if that spans orders of
   * magnitude, if a weight is not finite, or if no weight is positive.
   */
  public OptionalInt chooseSide(Box box, IntToDoubleFunction weight) {
    int widest = -1;
    int heaviest = -1;
    double maxWeight = 0;
    boolean weightsAreFinite = true;
    for (int i = 0; i < box.dimension(); i++) {
      if (!isIndivisible(box, i)) {
        widest = widest < 0 || relativeWidth(box, i) > relativeWidth(box, widest) ? i : widest;
        double sideWeight = weight.applyAsDouble(i);
        weightsAreFinite &= Double.isFinite(sideWeight);
        heaviest = sideWeight > maxWeight ? i : heaviest;
        maxWeight = sideWeight > maxWeight ? sideWeight : maxWeight;
      }
    }
    return widest < 0
        ? OptionalInt.empty()
        : OptionalInt.of(
            weightsAreFinite && heaviest >= 0 && relativeWidth(box, widest) < WIDE_RATIO
                ? heaviest
                : widest);
  }

  /**
   * Cuts the box in two across side i. A side that spans orders of magnitude is cut at zero if it
   * has both signs, and otherwise at the geometric mean of its scale and its far end. If the far
   * end is infinite, the magnitude of the cut grows as the square of the scale.
   */
  public List<Box> bisect(Box box, int i) {
    Interval side = box.side(i);
    double scale = scale(box, i);
    double cutPoint = side.lo() * (1 - cutFraction) + side.hi() * cutFraction;
    if (!(side.magnitude() < WIDE_RATIO * scale)) {
      double far =
          side.isBounded()
              ? side.magnitude()
              : Math.min(Double.MAX_VALUE, Math.pow(WIDE_RATIO * scale, 2));
      double size =
          Math.min(Double.MAX_VALUE, side.isBounded() ? Math.sqrt(scale) * Math.sqrt(far) : far);
      cutPoint = side.lo() < 0 && side.hi() > 0 ? 0 : side.hi() > 0 ? size : -size;
    }
    cutPoint = Math.max(side.lo(), Math.min(side.hi(), cutPoint));
    return List.of(
        box.with(i, new Interval(side.lo(), cutPoint)),
        box.with(i, new Interval(cutPoint, side.hi())));
  }
}
