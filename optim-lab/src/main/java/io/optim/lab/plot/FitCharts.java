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

/** The data with the curve and its bands, and the residuals below on the same horizontal axis. */
final class FitCharts {
  /** About one for each pixel across. */
  private static final int CURVE_POINTS = 1200;

  /** Of the rows in one of so many cells across and down, one is drawn. */
  private static final int CELLS = 400;

  /** With more rows the markers shrink, and error bars would hide one another. */
  private static final int FEW_ROWS = 200;

  /** x gets a logarithmic axis if it spans this factor, with half the rows in this first part. */
  private static final double LOG_AXIS_RATIO = 100;

  private static final double CROWDED_FRACTION = 0.1;

  /** The axes reach this part beyond the data; a band or a pole may add up to the second. */
  private static final double MARGIN = 0.02;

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

  /** A power of a thousand that an axis counts in. XChart finds no ticks on a very short axis. */
  private record Unit(double size) {
    /** Values from the first up to the second are shown as they are. */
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

  /** With several columns there is no one curve, so the data are set against the model's values. */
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

  /** The x at this part of the way across the data. */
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
    // With sigmas, where a new row would lie depends on its own.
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
    // Out along the upper edge, and back along the lower.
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

  /** The rows that do not fall on one that is drawn already. So an outlier is never thinned out. */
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
