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
  private static final int GLANCE = 3;

  /** The first spacing, as a part of each variable's size, and the limits of any other. */
  private static final double USUAL_SPACING = 1e-8;

  private static final double FINEST_SPACING = 1e-14;
  private static final double WIDEST_SPACING = 1e-3;
  private static final double SPACING_FACTOR = 1e3;

  /** Below this part of the values, a deviation is their own rounding whatever it looks like. */
  private static final double ROUNDING = 1e-14;

  /** Noise fills a row of five, but for one entry by chance; a kink or a jump reaches three. */
  private static final double LEAST_ENTRY = 0.01;

  /** A table stays within this part of max(1, |f|) of f, unless the noise itself is that loud. */
  private static final double NEAR = 1e-3;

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
    DoubleFunction<DifferenceTable> at =
        spacing -> {
          double[] head = along(probes, x, scale, spacing, 0, GLANCE);
          boolean still =
              Double.isFinite(head[0]) && Arrays.stream(head).allMatch(value -> value == head[0]);
          double[] tail =
              still
                  ? Vectors.filled(POINTS - GLANCE, head[0])
                  : along(probes, x, scale, spacing, GLANCE, POINTS);
          return new DifferenceTable(
              DoubleStream.concat(Arrays.stream(head), Arrays.stream(tail)).toArray());
        };
    double spacing = USUAL_SPACING;
    DifferenceTable table = at.apply(spacing);
    while (table.standsStill() && spacing < WIDEST_SPACING) {
      spacing = Math.min(WIDEST_SPACING, spacing * SPACING_FACTOR);
      table = at.apply(spacing);
    }
    while ((!table.isNoise() || table.hasLeft(f)) && spacing > FINEST_SPACING) {
      spacing /= SPACING_FACTOR;
      DifferenceTable finer = at.apply(spacing);
      if (finer.standsStill()) {
        break;
      }
      table = finer;
    }
    double sigma =
        Math.max(table.deviation(), table.standsStill() ? 0 : table.quantum() / Math.sqrt(12));
    return Math.max(Math.ulp(f) / 2, Double.isFinite(sigma) ? sigma : 0);
  }

  /** Whether f is rounded too coarsely to move at this spacing. */
  private boolean standsStill() {
    return Double.isFinite(values[0])
        && Arrays.stream(values).distinct().count() <= values.length / 2;
  }

  /** Whether f has grown so far along the table that its rounding is no longer that at x. */
  private boolean hasLeft(double f) {
    double rise = Math.abs(values[POINTS - 1] - f);
    return rise * NEAR > deviation() && rise > NEAR * Math.max(1, Math.abs(f));
  }

  /** Whether the differences are irregular, and not what is left of a narrow feature of f. */
  private boolean isNoise() {
    double[] sorted = Arrays.stream(third).map(Math::abs).sorted().toArray();
    boolean spread = sorted[1] >= LEAST_ENTRY * sorted[sorted.length - 1];
    return standsStill()
        || deviation() <= ROUNDING * Vectors.maxAbs(values)
        || (spread
            && signChanges(fourth) >= 2
            && (signChanges(third) >= 2 || deviation() < deviation(third, 3) / 10));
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
  private static double[] along(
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
