package io.optim.lab.plot;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.Prediction;
import io.optim.leastsquares.Range;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The two charts of a fit, which share their horizontal axis. The upper one shows the data with the
 * fitted curve and its bands, and the lower one shows the residuals.
 */
final class FitCharts {
  /** The curve is sampled at this many intervals, about one for each pixel across. */
  private static final int CURVE_POINTS = 1200;

  /** Large data are thinned on a grid of this many cells each way, to one row in each cell. */
  private static final int CELLS = 400;

  /**
   * With more rows than this, the markers shrink and the error bars, which would overlap, are
   * omitted.
   */
  private static final int FEW_ROWS = 200;

  /**
   * A positive x may get a logarithmic axis if its largest value is this many times its smallest.
   */
  private static final double LOG_AXIS_RATIO = 100;

  /**
   * For a logarithmic axis, half of the rows must also lie below this fraction of the largest x.
   */
  private static final double CROWDED_FRACTION = 0.1;

  /** The horizontal axis extends beyond the data by this fraction of their range, on each side. */
  private static final double MARGIN = 0.02;

  /**
   * A band or a pole of the curve is cut off at this fraction of the data's range beyond the data.
   */
  private static final double HEADROOM = 0.5;

  private static final int DATA_HEIGHT = 520;
  private static final int RESIDUALS_HEIGHT = 230;
  private static final int SMALL_MARKER_SIZE = 3;
  private static final float CURVE_WIDTH = 1.6f;
  private static final float BAND_OUTLINE_WIDTH = 0.1f;

  private static final int AXIS_WIDTH = 105;
  private static final int MAX_TITLE_LENGTH = 85;
  private static final Color CONFIDENCE = new Color(0xF2B48A);
  private static final Color PREDICTION = new Color(0xFCEBDD);

  private final Fit fit;
  private final double[] x;
  private final double[] y;
  private final double[] sigmas;
  private final double[] residuals;
  private final boolean oneColumn;
  private final boolean logarithmic;
  private final DoubleSummaryStatistics xRange;
  private final Unit xUnit;

  /**
   * The unit in which an axis counts, which is a power of a thousand. XChart finds no ticks on an
   * axis whose range is very short.
   */
  private record Unit(double size) {
    /** Values whose span lies between this limit and the next are shown without scaling. */
    private static final double MIN_UNSCALED_SPAN = 1e-3;

    private static final double MAX_UNSCALED_SPAN = 1e6;

    static Unit of(double[] values) {
      double span =
          Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
      boolean unscaled =
          span < Double.MIN_NORMAL || (span >= MIN_UNSCALED_SPAN && span < MAX_UNSCALED_SPAN);
      return new Unit(unscaled ? 1 : Math.pow(1000, Math.floor(Math.log10(span) / 3)));
    }

    double[] scale(double[] values) {
      return Arrays.stream(values).map(value -> value / size).toArray();
    }

    Localizable title(Localizable quantity) {
      return size == 1 ? quantity : Message.concat(quantity, " / 1e", Math.round(Math.log10(size)));
    }
  }

  FitCharts(Fit fit) {
    this.fit = fit;
    y = fit.observed();
    sigmas = fit.sigmas().orElse(new double[0]);
    residuals = fit.residuals();
    if (!Vectors.isFinite(residuals)) {
      throw new InvalidInputException(PlotMessages.MODEL_NOT_FINITE);
    }
    oneColumn = fit.columns().size() == 1;
    x =
        oneColumn
            ? fit.column(fit.columns().get(0))
            : IntStream.range(0, y.length)
                .mapToDouble(i -> y[i] - residuals[i] * (sigmas.length == 0 ? 1 : sigmas[i]))
                .toArray();
    xRange = Arrays.stream(x).summaryStatistics();
    logarithmic =
        oneColumn
            && xRange.getMin() > 0
            && xRange.getMax() >= LOG_AXIS_RATIO * xRange.getMin()
            && Arrays.stream(x).filter(at -> at < CROWDED_FRACTION * xRange.getMax()).count() * 2
                >= x.length;
    xUnit = logarithmic ? new Unit(1) : Unit.of(x);
  }

  /**
   * Returns the two charts. A model of several columns has no single curve, so the data are then
   * plotted against the model's values.
   */
  List<LocalizedChart> draw(double level, String xTitle, String yTitle) {
    String title =
        fit.model().length() > MAX_TITLE_LENGTH
            ? fit.model().substring(0, MAX_TITLE_LENGTH) + " ..."
            : fit.model();
    Unit yUnit = Unit.of(y);
    Unit residualUnit = Unit.of(residuals);
    LocalizedChart upper =
        chart(
            fit.converged() ? literal(title) : PlotMessages.NOT_CONVERGED.with(title),
            literal(" "),
            yUnit.title(literal(yTitle)),
            DATA_HEIGHT);
    upper.getStyler().setXAxisTitleVisible(false);
    double[] ends = {xRange.getMin(), xRange.getMax()};
    if (oneColumn) {
      curve(upper, level, yUnit);
    } else {
      dots(upper, y, sigmas, yUnit);
      line(upper, PlotMessages.DATA_EQUALS_MODEL, ends, yUnit.scale(ends));
    }
    LocalizedChart lower =
        chart(
            literal(" "),
            xUnit.title(oneColumn ? literal(xTitle) : PlotMessages.MODEL),
            residualUnit.title(
                sigmas.length == 0 ? PlotMessages.RESIDUAL : PlotMessages.WEIGHTED_RESIDUAL),
            RESIDUALS_HEIGHT);
    lower.getStyler().setChartTitleVisible(false).setLegendVisible(false);
    dots(lower, residuals, new double[0], residualUnit);
    line(lower, Message.EMPTY, ends, new double[2]);
    double limit =
        Vectors.maxAbs(residuals) > 0 ? Vectors.maxAbs(residuals) / residualUnit.size() : 1;
    lower.getStyler().setYAxisMin(-limit).setYAxisMax(limit);
    return List.of(upper, lower);
  }

  private LocalizedChart chart(
      Localizable title, Localizable xTitle, Localizable yTitle, int height) {
    LocalizedChart chart = Charts.blank(title, xTitle, yTitle, height);
    XYStyler style = chart.getStyler();
    style
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal)
        .setYAxisLeftWidthHint(AXIS_WIDTH);
    style.setMarkerSize(x.length <= FEW_ROWS ? Charts.MARKER_SIZE : SMALL_MARKER_SIZE);
    style.setErrorBarsColorSeriesColor(true);
    Charts.roundTicks(
        chart, logarithmic, xAt(-MARGIN) / xUnit.size(), xAt(1 + MARGIN) / xUnit.size());
    return chart;
  }

  /** Returns the x that lies the given fraction of the way across the data, along the axis. */
  private double xAt(double fraction) {
    double span = xRange.getMax() - xRange.getMin();
    return logarithmic
        ? xRange.getMin() * Math.pow(xRange.getMax() / xRange.getMin(), fraction)
        : span > 0 ? xRange.getMin() + fraction * span : xRange.getMin() + fraction - 0.5;
  }

  private void curve(LocalizedChart chart, double level, Unit yUnit) {
    double[] at =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(k -> xAt((double) k / CURVE_POINTS))
            .toArray();
    List<Prediction> curve = Arrays.stream(at).mapToObj(fit::at).toList();
    DoubleSummaryStatistics data = Arrays.stream(y).summaryStatistics();
    double headroom =
        HEADROOM * (data.getMax() > data.getMin() ? data.getMax() - data.getMin() : 1)
            + Vectors.maxAbs(sigmas);
    DoubleUnaryOperator clip =
        value ->
            Math.max(data.getMin() - headroom, Math.min(data.getMax() + headroom, value))
                / yUnit.size();
    double percent = 100 * level;
    // Data with sigmas get no prediction band, since a new row's scatter depends on its own sigma.
    if (sigmas.length == 0) {
      band(
          chart,
          PlotMessages.PREDICTION_BAND.with(percent),
          PREDICTION,
          at,
          curve.stream().map(prediction -> prediction.predictionBand(level)).toList(),
          clip);
    }
    band(
        chart,
        PlotMessages.CONFIDENCE_BAND.with(percent),
        CONFIDENCE,
        at,
        curve.stream().map(prediction -> prediction.confidenceBand(level)).toList(),
        clip);
    dots(chart, y, sigmas, yUnit);
    double[] values =
        curve.stream()
            .mapToDouble(Prediction::value)
            .map(
                value ->
                    clip.applyAsDouble(value) == value / yUnit.size()
                        ? value / yUnit.size()
                        : Double.NaN)
            .toArray();
    if (Arrays.stream(values).anyMatch(Double::isFinite)) {
      line(chart, PlotMessages.FIT, at, values);
    }
  }

  private void band(
      LocalizedChart chart,
      Localizable name,
      Color colour,
      double[] at,
      List<Range> ranges,
      DoubleUnaryOperator clip) {
    int[] known =
        IntStream.range(0, at.length)
            .filter(k -> Double.isFinite(ranges.get(k).upper() - ranges.get(k).lower()))
            .toArray();
    if (known.length == 0) {
      return;
    }
    // The outline runs forward along the upper edge, and back along the lower edge.
    double[] outlineX = new double[2 * known.length];
    double[] outlineY = new double[outlineX.length];
    for (int k = 0; k < known.length; k++) {
      outlineX[k] = at[known[k]];
      outlineX[outlineX.length - 1 - k] = at[known[k]];
      outlineY[k] = clip.applyAsDouble(ranges.get(known[k]).upper());
      outlineY[outlineX.length - 1 - k] = clip.applyAsDouble(ranges.get(known[k]).lower());
    }
    XYSeries series = chart.add(name, xUnit.scale(outlineX), outlineY);
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    series
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(colour)
        .setLineWidth(BAND_OUTLINE_WIDTH)
        .setFillColor(colour);
  }

  private void line(LocalizedChart chart, Localizable name, double[] at, double[] values) {
    chart
        .add(name, xUnit.scale(at), values)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(Charts.colour(1))
        .setLineStyle(new BasicStroke(CURVE_WIDTH, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }

  private void dots(LocalizedChart chart, double[] values, double[] bars, Unit yUnit) {
    int[] rows = visible(values);
    UnaryOperator<double[]> picked = all -> Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
    XYSeries series =
        bars.length > 0 && x.length <= FEW_ROWS
            ? chart.add(PlotMessages.DATA, xUnit.scale(x), yUnit.scale(values), yUnit.scale(bars))
            : chart.add(
                PlotMessages.DATA, xUnit.scale(picked.apply(x)), yUnit.scale(picked.apply(values)));
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    series
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(Charts.colour(0))
        .setLineColor(Charts.colour(0));
  }

  /**
   * Returns the indices of the rows to draw. Of many rows, only the first in each cell of a grid is
   * drawn, so an outlier is never dropped.
   */
  private int[] visible(double[] values) {
    DoubleSummaryStatistics yRange = Arrays.stream(values).summaryStatistics();
    BitSet taken = new BitSet();
    IntStream.Builder rows = IntStream.builder();
    for (int i = 0; i < x.length; i++) {
      double xFraction =
          logarithmic
              ? Math.log(x[i] / xRange.getMin()) / Math.log(xRange.getMax() / xRange.getMin())
              : (x[i] - xRange.getMin()) / (xRange.getMax() - xRange.getMin());
      int cell =
          ((int) (CELLS * xFraction)) * (CELLS + 1)
              + (int) (CELLS * (values[i] - yRange.getMin()) / (yRange.getMax() - yRange.getMin()));
      if (!taken.get(cell) || x.length <= FEW_ROWS) {
        taken.set(cell);
        rows.add(i);
      }
    }
    return rows.build().toArray();
  }
}
