package io.optim.core.internal;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import org.jspecify.annotations.Nullable;

/** Checks arguments, and refuses a bad one with a message that gives its name and its value. */
public final class Checks {
  /** Mirrored entries of a matrix that differ by this fraction differ by rounding alone. */
  private static final double SYMMETRY_TOLERANCE = 1e-8;

  /** Matrices below this many bytes always fit, so the size of the heap is not asked for. */
  private static final double NEGLIGIBLE_BYTES = 1 << 20;

  /** Matrices may fill this fraction of the heap, which leaves some for the rest of a run. */
  private static final double USABLE_HEAP = 0.9;

  /** The header of an array, and the reference to it. */
  private static final int ARRAY_OVERHEAD_BYTES = 24;

  /** The default collector divides the heap into about this many regions, of at least 1 MB. */
  private static final int HEAP_REGIONS = 2048;

  private static final long MIN_REGION_BYTES = 1 << 20;

  private Checks() {}

  /** Returns the value of the Java parameter with this name, unless it is null. */
  public static <T> T present(String parameter, @Nullable T value) {
    return value != null ? value : present(Message.literal(parameter), value);
  }

  /** Returns the value unless it is null. */
  public static <T> T present(Localizable name, @Nullable T value) {
    if (value == null) {
      throw new NullPointerException(CheckMessages.NULL.with(name).toString());
    }
    return value;
  }

  /** Returns the value if it is finite. */
  public static double finite(Localizable name, double value) {
    return require(Double.isFinite(value), name, CheckMessages.FINITE, value);
  }

  /** Returns a copy of a non-empty array of finite numbers. */
  public static double[] finiteCopy(Localizable name, double[] values) {
    double[] copy = present(name, values).clone();
    atLeast(CheckMessages.LENGTH_OF.with(name), copy.length, 1);
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        finite(element(name, i), copy[i]);
      }
    }
    return copy;
  }

  /** Returns the name of one element of an array, such as {@code start[2]}. */
  public static Message element(Localizable array, int index) {
    return Message.concat(array, "[", index, "]");
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(Localizable name, double value) {
    return require(value > 0 && Double.isFinite(value), name, CheckMessages.POSITIVE, value);
  }

  /** Returns the value if it is finite and not below zero. */
  public static double nonNegative(Localizable name, double value) {
    return require(value >= 0 && Double.isFinite(value), name, CheckMessages.NON_NEGATIVE, value);
  }

  /** Returns the value if it lies in [0, 1]. */
  public static double fraction(Localizable name, double value) {
    return require(value >= 0 && value <= 1, name, CheckMessages.FRACTION, value);
  }

  /** Refuses a count below the least allowed. */
  public static void atLeast(Localizable name, long value, long least) {
    if (value < least) {
      throw new InvalidInputException(
          CheckMessages.OUT_OF_RANGE.with(name, CheckMessages.AT_LEAST.with(least), value));
    }
  }

  /** Returns the value if the condition, which {@code expected} describes, holds. */
  public static double require(
      boolean condition, Localizable name, Localizable expected, double value) {
    if (!condition) {
      throw new InvalidInputException(CheckMessages.OUT_OF_RANGE.with(name, expected, value));
    }
    return value;
  }

  /** Refuses a point whose length is not the number of variables of {@code owner}. */
  public static void dimension(Localizable owner, int variables, int coordinates) {
    if (variables != coordinates) {
      throw new InvalidInputException(
          CheckMessages.WRONG_DIMENSION.with(owner, variables, coordinates));
    }
  }

  /** Returns the symmetric part of a finite square matrix that is symmetric up to rounding. */
  public static double[][] symmetricCopy(Localizable name, double[][] matrix) {
    int n = present(name, matrix).length;
    atLeast(CheckMessages.SIZE_OF.with(name), n, 1);
    double[][] copy = new double[n][];
    for (int i = 0; i < n; i++) {
      copy[i] = finiteCopy(element(name, i), matrix[i]);
      if (copy[i].length != n) {
        throw new InvalidInputException(CheckMessages.NOT_SQUARE.with(name, n, copy[i].length));
      }
      for (int j = 0; j < i; j++) {
        double scale = Math.abs(copy[i][j]) + Math.sqrt(Math.abs(copy[i][i] * copy[j][j]));
        if (Math.abs(copy[i][j] - copy[j][i]) > SYMMETRY_TOLERANCE * scale) {
          throw new InvalidInputException(
              CheckMessages.NOT_SYMMETRIC.with(name, i + 1, j + 1, copy[i][j], copy[j][i]));
        }
        copy[i][j] = (copy[i][j] + copy[j][i]) / 2;
        copy[j][i] = copy[i][j];
      }
    }
    return copy;
  }

  /** Refuses at once to build n × n matrices that the heap cannot hold. */
  public static void heapHolds(Localizable method, int n, double matrices) {
    double bytes = matrices * Double.BYTES * n * n;
    if (!fitsHeap(bytes)) {
      throw new InvalidInputException(
          CheckMessages.HEAP_TOO_SMALL.with(method, Math.round(bytes / 1e6), n, heapMegabytes()));
    }
  }

  /** Returns whether the heap can hold this many bytes beside the rest of a run. */
  public static boolean fitsHeap(double bytes) {
    return bytes <= NEGLIGIBLE_BYTES || bytes <= USABLE_HEAP * Runtime.getRuntime().maxMemory();
  }

  /** Returns the size of the heap, for a refusal. */
  public static long heapMegabytes() {
    return Math.round(Runtime.getRuntime().maxMemory() / 1e6);
  }

  /**
   * Returns the bytes of the heap that so many arrays of doubles take. A short array is mostly its
   * header. A long one lies within one region of the heap, or else takes whole regions.
   */
  public static double arrayBytes(double arrays, double length) {
    double bytes = Double.BYTES * length + ARRAY_OVERHEAD_BYTES;
    if (arrays * bytes <= NEGLIGIBLE_BYTES) {
      return arrays * bytes;
    }
    long share = Runtime.getRuntime().maxMemory() / HEAP_REGIONS;
    double region = Math.max(MIN_REGION_BYTES, Long.highestOneBit(share));
    return arrays
        * region
        * (bytes > region ? Math.ceil(bytes / region) : 1 / Math.floor(region / bytes));
  }
}
