package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** How boxes are cut: by the size of the numbers in them, and not by that of the whole. */
public final class BoxBisector {

  /** The cut fraction that divides a side into equal halves. */
  public static final double MIDPOINT = 0.5;

  /**
   * A side that is this part of its numbers is not cut again; nor one that is that part of a unit.
   */
  private static final double MIN_RELATIVE_WIDTH = 1e-11;

  private static final double MIN_ABSOLUTE_WIDTH = 1e-30;

  /** A side whose far end is so many times its near one, or a unit, is cut by magnitude. */
  private static final double WIDE_RATIO = 1000;

  private final Box domain;
  private final double cutFraction;

  /** Other sides are cut at this part of their length. */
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

  private double scale(Box box, int i) {
    return Math.max(unit(i), box.side(i).abs().lo());
  }

  /** A side's length against its numbers, or a unit. */
  double relativeWidth(Box box, int i) {
    return box.side(i).width() / scale(box, i);
  }

  /**
   * The side to cut, if any can be: one that spans magnitudes, or else the one of the greatest
   * weight, if the weights tell.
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

  /** Cuts side i in two. */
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
