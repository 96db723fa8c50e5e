package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Estimates the noise in f from its values at equal steps along a line (Moré and Wild 2011). The
 * smooth part of f vanishes from the higher differences Δᵏ, whereas noise with the standard
 * deviation σ leaves E[(Δᵏ)²] = C(2k, k) σ².
 */
public final class DifferenceTable {
  /** The number of values in a table, which gives five third and four fourth differences. */
  private static final int POINTS = 8;

  /**
   * If this many first values are equal, f is taken to be constant at that spacing, and the other
   * points are not evaluated.
   */
  private static final int INITIAL_POINTS = 3;

  /**
   * The first spacing that is tried, as a fraction of each variable's size. Later ones differ by
   * the factor below, within the limits below.
   */
  private static final double INITIAL_SPACING = 1e-8;

  private static final double MIN_SPACING = 1e-14;
  private static final double MAX_SPACING = 1e-3;
  private static final double SPACING_FACTOR = 1e3;

  /**
   * A deviation below this fraction of the values is their rounding error, whatever the pattern of
   * the differences.
   */
  private static final double ROUNDING = 1e-14;

  /**
   * In noise, at least four of the five third differences reach this fraction of the largest. A
   * kink or a jump affects at most three of them.
   */
  private static final double MIN_RELATIVE_DIFFERENCE = 0.01;

  /**
   * A table is too wide if f changes along it by more than this fraction of max(1, |f|), unless the
   * noise is at least this fraction of the change.
   */
  private static final double MAX_RELATIVE_CHANGE = 1e-3;

  /**
   * Third differences need not change sign if they imply this many times the deviation that the
   * fourth do, since the smooth part of f then dominates them.
   */
  private static final double SMOOTH_DOMINANCE = 10;

  private final double[] values;
  private final double[] third;
  private final double[] fourth;

  private DifferenceTable(double[] values) {
    this.values = values;
    third = differences(values, 3);
    fourth = differences(third, 1);
  }

  /**
   * Returns the standard deviation of the noise near x, where the function has the value f. The
   * result is at least half a unit in the last place of f. The spacing is widened while f does not
   * change, and then narrowed until the differences look like noise.
   */
  public static double noise(
      StencilEvaluator stencil, double[] x, double f, IntToDoubleFunction scale) {
    // The table leaves out x itself, because a run that ends on a kink or a jump would otherwise
    // take that for noise.
    DoubleFunction<DifferenceTable> tableAt =
        spacing -> {
          double[] head = valuesAlongLine(stencil, x, scale, spacing, 0, INITIAL_POINTS);
          boolean constant =
              Double.isFinite(head[0]) && Arrays.stream(head).allMatch(value -> value == head[0]);
          double[] tail =
              constant
                  ? Vectors.filled(POINTS - INITIAL_POINTS, head[0])
                  : valuesAlongLine(stencil, x, scale, spacing, INITIAL_POINTS, POINTS);
          return new DifferenceTable(
              DoubleStream.concat(Arrays.stream(head), Arrays.stream(tail)).toArray());
        };
    double spacing = INITIAL_SPACING;
    DifferenceTable table = tableAt.apply(spacing);
    while (table.isUnresolved() && spacing < MAX_SPACING) {
      spacing = Math.min(MAX_SPACING, spacing * SPACING_FACTOR);
      table = tableAt.apply(spacing);
    }
    while ((!table.isNoise() || table.isTooWide(f)) && spacing > MIN_SPACING) {
      spacing /= SPACING_FACTOR;
      DifferenceTable finer = tableAt.apply(spacing);
      if (finer.isUnresolved()) {
        break;
      }
      table = finer;
    }
    double sigma =
        Math.max(table.deviation(), table.isUnresolved() ? 0 : table.quantum() / Math.sqrt(12));
    return Math.max(Math.ulp(f) / 2, Double.isFinite(sigma) ? sigma : 0);
  }

  /** Returns whether f is rounded so coarsely that at most half of the values are distinct. */
  private boolean isUnresolved() {
    return Double.isFinite(values[0])
        && Arrays.stream(values).distinct().count() <= values.length / 2;
  }

  /**
   * Returns whether the function changes so much along the table that its rounding error is no
   * longer that at x.
   */
  private boolean isTooWide(double f) {
    double rise = Math.abs(values[POINTS - 1] - f);
    return rise * MAX_RELATIVE_CHANGE > deviation()
        && rise > MAX_RELATIVE_CHANGE * Math.max(1, Math.abs(f));
  }

  /**
   * Returns whether the differences are irregular, as those of noise are, and not the trace of a
   * narrow feature of f.
   */
  private boolean isNoise() {
    double[] sorted = Arrays.stream(third).map(Math::abs).sorted().toArray();
    boolean spread = sorted[1] >= MIN_RELATIVE_DIFFERENCE * sorted[sorted.length - 1];
    return isUnresolved()
        || deviation() <= ROUNDING * Vectors.maxAbs(values)
        || (spread
            && signChanges(fourth) >= 2
            && (signChanges(third) >= 2 || deviation() < deviation(third, 3) / SMOOTH_DOMINANCE));
  }

  /**
   * Returns the lowest binary place that any of the values uses. Rounding to a multiple of q has
   * the deviation q/√12, even where it leaves the differences too regular to show that.
   */
  private double quantum() {
    return Arrays.stream(values)
        .filter(value -> value != 0)
        .map(
            value -> Math.ulp(value) * Long.lowestOneBit(Double.doubleToLongBits(value) | 1L << 52))
        .min()
        .orElse(0);
  }

  private double deviation() {
    return Math.min(deviation(third, 3), deviation(fourth, 4));
  }

  /**
   * Returns the standard deviation of the noise that differences of the given order k imply, which
   * is their root mean square divided by √C(2k, k).
   */
  public static double deviation(double[] row, int order) {
    double binomial = 1;
    for (int k = 1; k <= order; k++) {
      binomial = binomial * (order + k) / k;
    }
    return Vectors.norm(row) / Math.sqrt(binomial * row.length);
  }

  private static long signChanges(double[] row) {
    return IntStream.range(1, row.length)
        .filter(j -> Math.signum(row[j]) != Math.signum(row[j - 1]))
        .count();
  }

  /**
   * Returns the forward differences of the given order, of which there are that many fewer than
   * values.
   */
  public static double[] differences(double[] values, int order) {
    double[] row = values.clone();
    for (int k = 1; k <= order; k++) {
      for (int j = 0; j < row.length - k; j++) {
        row[j] = row[j + 1] - row[j];
      }
    }
    return Arrays.copyOf(row, row.length - order);
  }

  /**
   * Evaluates the points of a table from index {@code from} up to, but excluding, {@code to}. Each
   * variable moves away from zero, where f may change its scale, and does not move if a bound is
   * near.
   */
  private static double[] valuesAlongLine(
      StencilEvaluator stencil,
      double[] x,
      IntToDoubleFunction scale,
      double spacing,
      int from,
      int to) {
    return stencil.around(
        x,
        to - from,
        (point, k) -> {
          for (int i = 0; i < x.length; i++) {
            double step =
                spacing
                    * Vectors.magnitude(x[i], scale.applyAsDouble(i))
                    * Math.abs(Vectors.irregular(i));
            if (Math.min(stencil.bounds().above(x, i), stencil.bounds().below(x, i))
                > POINTS * step) {
              point[i] =
                  stencil.bounds().inside(i, x[i] + (from + k + 1) * Math.copySign(step, x[i]));
            }
          }
        });
  }
}
