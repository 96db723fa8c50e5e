package io.optim.lab.plot;

import io.optim.core.internal.message.Localizable;
import io.optim.lab.internal.language.Wording;
import java.util.IdentityHashMap;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/**
 * A chart that keeps its titles and the labels of its series as messages. XChart holds only
 * strings, which {@link #renderTexts} sets from the messages once the chart is complete.
 */
final class LocalizedChart extends XYChart {
  private final IdentityHashMap<XYSeries, Localizable> labels = new IdentityHashMap<>();
  private final Localizable xTitle;
  private Localizable title;
  private Localizable yTitle;

  LocalizedChart(int width, int height, Localizable title, Localizable xTitle, Localizable yTitle) {
    super(width, height);
    this.title = title;
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  /** Adds a series. Labels may repeat, but XChart's names may not, so the series are numbered. */
  XYSeries add(Localizable label, double[] x, double[] y) {
    return labelled(label, addSeries("series " + labels.size(), x, y));
  }

  /** Adds a series with an error bar at each point. */
  XYSeries add(Localizable label, double[] x, double[] y, double[] errors) {
    return labelled(label, addSeries("series " + labels.size(), x, y, errors));
  }

  private XYSeries labelled(Localizable label, XYSeries series) {
    labels.put(series, label);
    return series;
  }

  /** Says in the title that the legend lists only some of the series. */
  void noteTruncatedLegend(int listed, int total) {
    title = PlotMessages.LEGEND_TRUNCATED.with(title, listed, total);
  }

  /** Says in the title of a logarithmic vertical axis that zeros are drawn at its bottom. */
  void noteZeroAtBottom() {
    yTitle = PlotMessages.ZERO_AT_BOTTOM.with(yTitle);
  }

  /** Sets the titles and labels that XChart draws, in the given language. */
  void renderTexts(Wording words) {
    setTitle(words.render(title));
    setXAxisTitle(words.render(xTitle));
    setYAxisTitle(words.render(yTitle));
    labels.forEach(
        (series, label) -> {
          String text = words.render(label);
          series.setLabel(text.isBlank() ? " " : text);
        });
  }
}
