package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** How boxes are cut: by the size of the numbers in them, and not by that of the whole. */
public final class Ruler {
  /**
   * A side that is this part of its numbers is not cut again; nor one that is that part of a unit.
   */
  private static final double FINEST = 1e-11;

  private static final double LEAST = 1e-30;

  /** A side whose far end is so many times its near one, or a unit, is cut by magnitude. */
  private static final double WIDE = 1000;

  private final Box whole;
  private final double cut;

  /** Other sides are cut at this part of their length. */
  public Ruler(Box whole, double cut) {
    this.whole = whole;
    this.cut = cut;
  }

  private double unit(int i) {
    return Math.min(1, Math.max(Double.MIN_NORMAL / LEAST, whole.side(i).magnitude()));
  }

  /** Returns whether side i is too narrow to be cut. */
  public boolean isFinest(Box box, int i) {
    Interval side = box.side(i);
    return side.lo() >= Double.MAX_VALUE
        || side.hi() <= -Double.MAX_VALUE
        || (side.isBounded()
            && side.width() <= Math.max(FINEST * side.magnitude(), LEAST * unit(i)));
  }

  private double near(Box box, int i) {
    return Math.max(unit(i), box.side(i).abs().lo());
  }

  /** A side's length against its numbers, or a unit. */
  double length(Box box, int i) {
    return box.side(i).width() / near(box, i);
  }

  /**
   * The side to cut, if any can be: one that spans magnitudes, or else the one of the greatest
   * weight, if the weights tell.
   */
  public OptionalInt choose(Box box, IntToDoubleFunction weight) {
    int longest = -1;
    int heaviest = -1;
    double most = 0;
    boolean tells = true;
    for (int i = 0; i < box.dimension(); i++) {
      if (!isFinest(box, i)) {
        longest = longest < 0 || length(box, i) > length(box, longest) ? i : longest;
        double own = weight.applyAsDouble(i);
        tells &= Double.isFinite(own);
        heaviest = own > most ? i : heaviest;
        most = own > most ? own : most;
      }
    }
    return longest < 0
        ? OptionalInt.empty()
        : OptionalInt.of(
            tells && heaviest >= 0 && length(box, longest) < WIDE ? heaviest : longest);
  }

  /** Cuts side i in two. */
  public List<Box> halves(Box box, int i) {
    Interval side = box.side(i);
    double near = near(box, i);
    double at = side.lo() * (1 - cut) + side.hi() * cut;
    if (!(side.magnitude() < WIDE * near)) {
      double far =
          side.isBounded()
              ? side.magnitude()
              : Math.min(Double.MAX_VALUE, Math.pow(WIDE * near, 2));
      double size =
          Math.min(Double.MAX_VALUE, side.isBounded() ? Math.sqrt(near) * Math.sqrt(far) : far);
      at = side.lo() < 0 && side.hi() > 0 ? 0 : side.hi() > 0 ? size : -size;
    }
    at = Math.max(side.lo(), Math.min(side.hi(), at));
    return List.of(
        box.with(i, new Interval(side.lo(), at)), box.with(i, new Interval(at, side.hi())));
  }
}
