package io.optim.core.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Argument checks whose messages name the argument and its value. */
public final class Checks {
  private Checks() {}

  /** Returns the value unless it is null. */
  public static <T> T present(String name, @Nullable T value) {
    return Objects.requireNonNull(value, () -> name + " must not be null");
  }

  /** Returns the value if it is finite. */
  public static double finite(String name, double value) {
    return require(Double.isFinite(value), name, "a finite number", value);
  }

  /** Returns a copy of a non-empty array of finite numbers. */
  public static double[] finiteCopy(String name, double[] values) {
    double[] copy = present(name, values).clone();
    atLeast("the length of " + name, copy.length, 1);
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        finite(name + "[" + i + "]", copy[i]);
      }
    }
    return copy;
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, double value) {
    return require(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  /** Returns the value if it is finite and not below zero. */
  public static double nonNegative(String name, double value) {
    return require(value >= 0 && Double.isFinite(value), name, "finite and not negative", value);
  }

  /** Returns the value if it lies in [0, 1]. */
  public static double fraction(String name, double value) {
    return require(value >= 0 && value <= 1, name, "between 0 and 1", value);
  }

  /** Refuses a count below the least allowed. */
  public static void atLeast(String name, long value, long least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
  }

  /** Returns the value if the condition, described by {@code expected}, holds. */
  public static double require(boolean condition, String name, String expected, double value) {
    if (!condition) {
      throw new IllegalArgumentException(
          name + " must be " + expected + ", but is " + Numbers.format(value));
    }
    return value;
  }

  /** Refuses a point whose length is not the number of variables of {@code owner}. */
  public static void dimension(String owner, int variables, int coordinates) {
    if (variables != coordinates) {
      throw new IllegalArgumentException(
          owner
              + " has "
              + Numbers.count(variables, "variable")
              + ", but the point has "
              + Numbers.count(coordinates, "coordinate"));
    }
  }

  /** Returns the symmetric part of a finite square matrix that is symmetric up to rounding. */
  public static double[][] symmetricCopy(String name, double[][] matrix) {
    int n = present(name, matrix).length;
    atLeast("the size of " + name, n, 1);
    double[][] copy = new double[n][];
    for (int i = 0; i < n; i++) {
      copy[i] = finiteCopy(name + "[" + i + "]", matrix[i]);
      if (copy[i].length != n) {
        throw new IllegalArgumentException(
            name + " must be square, but has " + n + " rows and a row of length " + copy[i].length);
      }
      for (int j = 0; j < i; j++) {
        double scale = Math.abs(copy[i][j]) + Math.sqrt(Math.abs(copy[i][i] * copy[j][j]));
        if (Math.abs(copy[i][j] - copy[j][i]) > 1e-8 * scale) {
          throw new IllegalArgumentException(
              name
                  + " must be symmetric, but row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " holds "
                  + Numbers.format(copy[i][j])
                  + " and its mirror image "
                  + Numbers.format(copy[j][i]));
        }
        copy[i][j] = (copy[i][j] + copy[j][i]) / 2;
        copy[j][i] = copy[i][j];
      }
    }
    return copy;
  }

  /** Refuses at once to build n × n matrices that the heap cannot hold. */
  public static void heapHolds(String method, int n, double matrices) {
    double bytes = matrices * Double.BYTES * n * n;
    if (bytes > 1 << 20 && bytes > 0.9 * Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          method
              + " needs "
              + Math.round(bytes / 1e6)
              + " MB for "
              + n
              + " variables, but the heap holds "
              + Math.round(Runtime.getRuntime().maxMemory() / 1e6)
              + " MB; use L-BFGS, whose memory is linear in n");
    }
  }
}
