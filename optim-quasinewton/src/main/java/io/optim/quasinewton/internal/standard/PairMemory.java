package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The last pairs (s, y), and the BFGS matrix H that they make of an H0. */
final class PairMemory {
  /** Two steps are of one parabola if s_i'y_j and s_j'y_i agree this closely. */
  private static final double ASYMMETRY = 0.01;

  /** A pair that would keep less of its s'y when it is made conjugate would keep only errors. */
  private static final double LEAST_KEPT = 1e-4;

  private final Chunks chunks;
  private final double[][] s;
  private final double[][] y;
  private final double[] sy;
  private final double[] alpha;
  private double[] rest = {};
  private int size;
  private int newest = -1;

  PairMemory(int n, int capacity, @Nullable Executor executor) {
    chunks = new Chunks(n, executor);
    s = new double[capacity][0];
    y = new double[capacity][0];
    sy = new double[capacity];
    alpha = new double[capacity];
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean isFull() {
    return size == s.length;
  }

  void clear() {
    size = 0;
    newest = -1;
  }

  /** Adds the pair (step, factor × change), whose s'y is given, in place of the oldest. */
  void add(double[] step, double factor, double[] change, double curvature) {
    newest = (newest + 1) % s.length;
    size = Math.min(size + 1, s.length);
    if (s[newest].length == 0) {
      s[newest] = new double[step.length];
      y[newest] = new double[step.length];
    }
    System.arraycopy(step, 0, s[newest], 0, step.length);
    Vectors.scale(factor, change, y[newest]);
    sy[newest] = curvature;
  }

  /**
   * The factor on H0 for which the older pairs would give the newest its y'Hy = s'y. They account
   * for Σ α² s'y of it, and H0 acts only on the rest q of y.
   */
  double factorForNewest(IntToDoubleFunction diagonal) {
    rest = rest.length == 0 ? new double[y[newest].length] : rest;
    System.arraycopy(y[newest], 0, rest, 0, rest.length);
    double unexplained = sy[newest];
    for (int age = 1; age < size; age++) {
      int i = slot(age);
      double along = chunks.dot(s[i], rest) / sy[i];
      unexplained -= along * along * sy[i];
      chunks.addScaled(-along, y[i], rest);
    }
    double qhq = 0;
    for (int i = 0; i < rest.length; i++) {
      qhq += rest[i] * diagonal.applyAsDouble(i) * rest[i];
    }
    return unexplained / qhq;
  }

  /** Shows the newest pair to the scaling. */
  void teach(DiagonalScaling diagonal) {
    diagonal.update(s[newest], y[newest], sy[newest]);
  }

  /**
   * Where f is a parabola, makes the newest pair conjugate to the one before it. That is the pair
   * which an exact search would have given, so a quadratic ends in about n steps of one call each.
   */
  void conjugateNewest() {
    if (size < 2) {
      return;
    }
    int last = slot(1);
    double a = chunks.dot(s[newest], y[last]) / sy[last];
    double b = chunks.dot(s[last], y[newest]) / sy[last];
    double kept = sy[newest] - a * b * sy[last];
    if (kept > LEAST_KEPT * sy[newest]
        && Math.abs(a - b) <= ASYMMETRY * Math.sqrt(kept / sy[last])) {
      chunks.addScaled(-a, s[last], s[newest]);
      chunks.addScaled(-b, y[last], y[newest]);
      sy[newest] = kept;
    }
  }

  /** d = −Hg by the two-loop recursion (Nocedal 1980); {@code first} multiplies by H0 in place. */
  void multiplyNegated(double[] g, Consumer<double[]> first, double[] d) {
    Vectors.scale(-1, g, d);
    for (int age = 0; age < size; age++) {
      int i = slot(age);
      alpha[i] = chunks.dot(s[i], d) / sy[i];
      chunks.addScaled(-alpha[i], y[i], d);
    }
    first.accept(d);
    for (int age = size - 1; age >= 0; age--) {
      int i = slot(age);
      chunks.addScaled(alpha[i] - chunks.dot(y[i], d) / sy[i], s[i], d);
    }
  }

  private int slot(int age) {
    return newest >= age ? newest - age : newest - age + s.length;
  }
}
