package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;

/**
 * A box: lower[i] ≤ x[i] ≤ upper[i]. A side may be infinite; equal sides fix a variable. Immutable.
 */
public final class Bounds {
  private final double[] lower;
  private final double[] upper;

  private Bounds(double[] lower, double[] upper) {
    Checks.atLeast(literal("the number of lower bounds"), lower.length, 1);
    Checks.require(
        upper.length == lower.length,
        literal("the number of upper bounds"),
        literal(lower.length + " like the lower"),
        upper.length);
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i])
          || lower[i] == Double.POSITIVE_INFINITY
          || upper[i] == Double.NEGATIVE_INFINITY) {
        throw new IllegalArgumentException(
            "the bounds hold no number: lower["
                + i
                + "] is "
                + Numbers.format(lower[i])
                + " and upper["
                + i
                + "] is "
                + Numbers.format(upper[i]));
      }
    }
    this.lower = lower;
    this.upper = upper;
  }

  /** The box with these corners. */
  public static Bounds of(double[] lower, double[] upper) {
    return new Bounds(
        Checks.present("lower", lower).clone(), Checks.present("upper", upper).clone());
  }

  /** The same range for each of {@code dimension} variables. */
  public static Bounds cube(int dimension, double lower, double upper) {
    Checks.atLeast(literal("dimension"), dimension, 1);
    return new Bounds(Vectors.filled(dimension, lower), Vectors.filled(dimension, upper));
  }

  /** The number of variables. */
  public int dimension() {
    return lower.length;
  }

  /** The least value of variable i, counted from 0. */
  public double lower(int i) {
    return lower[i];
  }

  /** The greatest value of variable i, counted from 0. */
  public double upper(int i) {
    return upper[i];
  }

  /** Whether every side is finite. */
  public boolean isFinite() {
    return Vectors.isFinite(lower) && Vectors.isFinite(upper);
  }

  /** Whether x lies in the box, its faces included. */
  public boolean contains(double... x) {
    Checks.dimension(literal("the box"), lower.length, x.length);
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] >= lower[i] && x[i] <= upper[i])) {
        return false;
      }
    }
    return true;
  }

  /** The value nearest to the given one that variable i may take. */
  public double clamp(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** The value of variable i at the given fraction of the way from its lower to its upper bound. */
  public double interpolate(int i, double fraction) {
    return clamp(i, (1 - fraction) * lower[i] + fraction * upper[i]);
  }

  /** Whether any side is finite. */
  boolean restricts() {
    return Arrays.stream(lower).anyMatch(Double::isFinite)
        || Arrays.stream(upper).anyMatch(Double::isFinite);
  }

  @Override
  public String toString() {
    return "from " + Numbers.format(lower) + " to " + Numbers.format(upper);
  }
}
