package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;

/**
 * A box of points with lower[i] ≤ x[i] ≤ upper[i]. A bound may be infinite, and two equal bounds
 * fix a variable. Variables are counted from 0. Instances are immutable.
 */
public final class Bounds extends Facade<Message> {
  private final double[] lower;
  private final double[] upper;

  private Bounds(double[] lower, double[] upper) {
    super(CoreMessages.FROM_TO.with(lower, upper));
    Checks.atLeast(CoreMessages.LOWER_BOUND_COUNT, lower.length, 1);
    Checks.require(
        upper.length == lower.length,
        CoreMessages.UPPER_BOUND_COUNT,
        CoreMessages.LIKE_THE_LOWER.with(lower.length),
        upper.length);
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i])
          || lower[i] == Double.POSITIVE_INFINITY
          || upper[i] == Double.NEGATIVE_INFINITY) {
        throw new InvalidInputException(CoreMessages.EMPTY_BOUNDS.with(i, lower[i], upper[i]));
      }
    }
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the box with these lower and upper bounds, one of each for every variable. */
  public static Bounds of(double[] lower, double[] upper) {
    return new Bounds(
        Checks.present("lower", lower).clone(), Checks.present("upper", upper).clone());
  }

  /** Returns the box in which each of {@code dimension} variables has the same bounds. */
  public static Bounds cube(int dimension, double lower, double upper) {
    Checks.atLeast(literal("dimension"), dimension, 1);
    return new Bounds(Vectors.filled(dimension, lower), Vectors.filled(dimension, upper));
  }

  /** Returns the number of variables. */
  public int dimension() {
    return lower.length;
  }

  /** Returns the lower bound of variable i. */
  public double lower(int i) {
    return lower[i];
  }

  /** Returns the upper bound of variable i. */
  public double upper(int i) {
    return upper[i];
  }

  /** Returns whether every bound is finite. */
  public boolean isFinite() {
    return Vectors.isFinite(lower) && Vectors.isFinite(upper);
  }

  /** Returns whether x lies in the box or on its boundary. */
  public boolean contains(double... x) {
    Checks.dimension(CoreMessages.BOX, lower.length, x.length);
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] >= lower[i] && x[i] <= upper[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value within the bounds of variable i that is nearest to the given one. */
  public double clamp(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** Returns the value at a fraction of the way from variable i's lower bound to its upper one. */
  public double interpolate(int i, double fraction) {
    return clamp(i, (1 - fraction) * lower[i] + fraction * upper[i]);
  }

  @Override
  public String toString() {
    return Internals.of(this).toString();
  }
}
