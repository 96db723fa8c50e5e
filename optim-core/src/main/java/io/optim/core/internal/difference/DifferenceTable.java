package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Measures the noise in f from its values at equal steps along a line (Moré and Wild 2011). The
 * smooth part of f dies out in the higher differences Δᵏ, and noise of deviation σ leaves E(Δᵏ)² =
 * C(2k, k) σ².
 */
public final class DifferenceTable {
  private static final int POINTS = 8;

  /** So many equal values show that f stands still, and save the rest. */
  private static final int INITIAL_POINTS = 3;

  /** The first spacing, as a part of each variable's size, and the limits of any other. */
  private static final double INITIAL_SPACING = 1e-8;

  private static final double MIN_SPACING = 1e-14;
  private static final double MAX_SPACING = 1e-3;
  private static final double SPACING_FACTOR = 1e3;

  /** Below this part of the values, a deviation is their own rounding whatever it looks like. */
  private static final double ROUNDING = 1e-14;

  /** Noise fills a row of five, but for one entry by chance; a kink or a jump reaches three. */
  private static final double MIN_RELATIVE_DIFFERENCE = 0.01;

  /** A table stays within this part of max(1, |f|) of f, unless the noise itself is that loud. */
  private static final double MAX_RELATIVE_CHANGE = 1e-3;

  private static final double SMOOTH_DOMINANCE = 10;

  private final double[] values;
  private final double[] third;
  private final double[] fourth;

  private DifferenceTable(double[] values) {
    this.values = values;
    third = differences(values, 3);
    fourth = differences(third, 1);
  }

  /** σ near x, where the value is f: at least the rounding of f's last place. */
  public static double noise(Probes probes, double[] x, double f, IntToDoubleFunction scale) {
    // x itself is left out: a run that ends on a kink or a jump would take that for noise.
    DoubleFunction<DifferenceTable> tableAt =
        spacing -> {
          double[] head = valuesAlongLine(probes, x, scale, spacing, 0, INITIAL_POINTS);
          boolean constant =
              Double.isFinite(head[0]) && Arrays.stream(head).allMatch(value -> value == head[0]);
          double[] tail =
              constant
                  ? Vectors.filled(POINTS - INITIAL_POINTS, head[0])
                  : valuesAlongLine(probes, x, scale, spacing, INITIAL_POINTS, POINTS);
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

  /** Whether f is rounded too coarsely to move at this spacing. */
  private boolean isUnresolved() {
    return Double.isFinite(values[0])
        && Arrays.stream(values).distinct().count() <= values.length / 2;
  }

  /** Whether f has grown so far along the table that its rounding is no longer that at x. */
  private boolean isTooWide(double f) {
    double rise = Math.abs(values[POINTS - 1] - f);
    return rise * MAX_RELATIVE_CHANGE > deviation()
        && rise > MAX_RELATIVE_CHANGE * Math.max(1, Math.abs(f));
  }

  /** Whether the differences are irregular, and not what is left of a narrow feature of f. */
  private boolean isNoise() {
    double[] sorted = Arrays.stream(third).map(Math::abs).sorted().toArray();
    boolean spread = sorted[1] >= MIN_RELATIVE_DIFFERENCE * sorted[sorted.length - 1];
    return isUnresolved()
        || deviation() <= ROUNDING * Vectors.maxAbs(values)
        || (spread
            && signChanges(fourth) >= 2
            && (signChanges(third) >= 2 || deviation() < deviation(third, 3) / SMOOTH_DOMINANCE));
  }

  /** The last binary place that the values use. Rounding to it can leave too regular a row. */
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

  /** A variable moves away from zero, where f may change scale, and stays if a bound is near. */
  private static double[] valuesAlongLine(
      Probes probes, double[] x, IntToDoubleFunction scale, double spacing, int from, int to) {
    return probes.around(
        x,
        to - from,
        (point, k) -> {
          for (int i = 0; i < x.length; i++) {
            double step =
                spacing
                    * Vectors.magnitude(x[i], scale.applyAsDouble(i))
                    * Math.abs(Vectors.irregular(i));
            if (Math.min(probes.room().above(x, i), probes.room().below(x, i)) > POINTS * step) {
              point[i] = probes.room().inside(i, x[i] + (from + k + 1) * Math.copySign(step, x[i]));
            }
          }
        });
  }
}
