package io.optim.lab.plot;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Collects series and draws them on a logarithmic vertical axis. An exact zero has no logarithm, so
 * it is drawn at the bottom of the axis.
 */
final class LogAxis {

  /** A tick whose exponent is this near a whole number is labelled as that power of ten. */
  private static final double DECADE_TOLERANCE = 1e-9;

  /** The exponent at the bottom of the axis if no value is positive: below the rounding of 1. */
  private static final int DEFAULT_BOTTOM = -17;

  private static final int TICK_DIGITS = 2;

  private final List<Consumer<LocalizedChart>> series = new ArrayList<>();
  private double minPositive = Double.POSITIVE_INFINITY;
  private double max = 0;
  private boolean hasZero;

  void add(Localizable name, int index, double[] x, double[] y) {
    int[] known = IntStream.range(0, y.length).filter(i -> Double.isFinite(y[i])).toArray();
    for (int i : known) {
      minPositive = y[i] > 0 ? Math.min(minPositive, y[i]) : minPositive;
      max = Math.max(max, y[i]);
      hasZero |= y[i] == 0;
    }
    if (known.length > 0) {
      series.add(
          chart ->
              Charts.line(
                  chart,
                  name,
                  index,
                  Arrays.stream(known).mapToDouble(i -> x[i]).toArray(),
                  Arrays.stream(known)
                      .mapToDouble(i -> y[i] > 0 ? Math.log10(y[i]) : bottom())
                      .toArray()));
    }
  }

  /**
   * Draws the series on the chart, and returns the chart. Their logarithms are plotted on a linear
   * axis, because XChart's logarithmic axis would label every one of thirty decades.
   */
  LocalizedChart drawOn(LocalizedChart chart) {
    series.forEach(drawing -> drawing.accept(chart));
    double bottom = bottom();

    chart
        .getStyler()
        .setYAxisMin(bottom)
        .setYAxisMax(Math.max(bottom + 1, max > 0 ? Math.ceil(Math.log10(max)) : 0));
    chart
        .getStyler()
        .setYAxisTickLabelsFormattingFunction(
            exponent ->
                Math.abs(exponent - Math.rint(exponent)) < DECADE_TOLERANCE
                    ? Numbers.format(Math.pow(10, Math.rint(exponent)), TICK_DIGITS)
                    : Numbers.format(Math.pow(10, exponent), TICK_DIGITS));
    if (hasZero) {
      chart.noteZeroAtBottom();
    }
    return chart;
  }

  /** Returns the exponent at the bottom of the axis, one decade lower if zeros are drawn there. */
  private double bottom() {
    return Double.isFinite(minPositive)
        ? Math.floor(Math.log10(minPositive)) - (hasZero ? 1 : 0)
        : DEFAULT_BOTTOM;
  }
}
