package io.optim.lab.plot;

import io.optim.core.Problem;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.study.StudyMessages;
import io.optim.lab.study.Trial;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The style that all charts share. Series differ in marker and dashes as well as in colour. */
final class Charts {
  /**
   * Okabe and Ito's palette for colour-blind readers, without the yellow that vanishes on white.
   */
  private static final List<Color> COLOURS =
      Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000)
          .map(Color::new)
          .toList();

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  /** A line with more points is drawn without markers. */
  private static final int MAX_MARKED_POINTS = 150;

  /**
   * The digits of a tick's label: enough to tell ticks apart on a large offset, and too few to show
   * their rounding errors.
   */
  private static final int TICK_DIGITS = 14;

  /**
   * A legend is cut after this many entries. A longer one would not be read, and its styles repeat.
   */
  private static final int MAX_LEGEND_ENTRIES = 48;

  private static final int MAX_LABELLED_DECADES = 8;

  private static final int LEGEND_ROW_HEIGHT = 27;
  private static final int TITLE_HEIGHT = 60;

  /** Up to this many points may each have a tick of their own. More would crowd the axis. */
  private static final int MAX_POINTS_WITH_OWN_TICKS = 16;

  /** A start with more coordinates is labelled by its number, to keep the legend narrow. */
  private static final int MAX_LABEL_COORDINATES = 4;

  private static final int LABEL_DIGITS = 3;

  /** The digits of a label on a logarithmic axis, which hide the rounding of a power of ten. */
  private static final int DECADE_DIGITS = 6;

  /** The width of every chart. All sizes are in pixels, before the picture is enlarged. */
  private static final int WIDTH = 900;

  static final int MARKER_SIZE = 7;
  private static final float LINE_WIDTH = 1.8f;
  private static final float TITLE_FONT_SIZE = 17;
  private static final int AXIS_FONT_SIZE = 15;
  private static final float LEGEND_FONT_SIZE = 14;
  private static final float TICK_FONT_SIZE = 13;
  private static final Color GRID_COLOUR = new Color(0xE4E4E4);

  private Charts() {}

  /** Cuts a legend that is too long, and returns the height that the chart and its legend need. */
  static int fitLegend(LocalizedChart chart) {
    List<XYSeries> listed =
        chart.getSeriesCollection().stream().filter(XYSeries::isShowInLegend).toList();
    if (listed.size() > MAX_LEGEND_ENTRIES) {
      listed.stream().skip(MAX_LEGEND_ENTRIES).forEach(series -> series.setShowInLegend(false));
      chart.noteTruncatedLegend(MAX_LEGEND_ENTRIES, listed.size());
    }
    return Math.max(
        chart.getHeight(),
        TITLE_HEIGHT + LEGEND_ROW_HEIGHT * Math.min(listed.size(), MAX_LEGEND_ENTRIES));
  }

  /**
   * Fails with a clear message if the system has no font. Java would otherwise fail deep inside its
   * first drawing, and in a different way on each system.
   */
  private static void requireFont(Font font) {
    try {
      font.getStringBounds("f", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new UncheckedIOException(new IOException(PlotMessages.NO_FONT.message().toString(), e));
    }
  }

  static LocalizedChart blank(
      Localizable title, Localizable xTitle, Localizable yTitle, int height) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, AXIS_FONT_SIZE);
    requireFont(font);
    LocalizedChart chart = new LocalizedChart(WIDTH, height, title, xTitle, yTitle);
    chart.getStyler().setLocale(Locale.ROOT);

    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartTitleFont(font.deriveFont(Font.BOLD, TITLE_FONT_SIZE));
    style.setLegendFont(font.deriveFont(LEGEND_FONT_SIZE));
    style.setLegendBorderColor(Color.WHITE);
    style.setAxisTitleFont(font);
    style.setAxisTickLabelsFont(font.deriveFont(TICK_FONT_SIZE));
    style.setPlotGridLinesColor(GRID_COLOUR);
    style.setMarkerSize(MARKER_SIZE);

    style.setYAxisTickLabelsFormattingFunction(Charts::tick);
    return chart;
  }

  /**
   * Sets the scale and the ticks of the horizontal axis. Given a label format, XChart labels every
   * one of equally spaced points, which suits a few points and crowds many. On a logarithmic axis
   * it labels every decade, so most labels are left blank if there are many decades.
   */
  static void horizontalAxis(
      LocalizedChart chart, boolean logarithmic, int points, double low, double high) {
    chart.getStyler().setXAxisLogarithmic(logarithmic);
    if (logarithmic) {
      double stride = Math.ceil((Math.log10(high) - Math.log10(low)) / MAX_LABELLED_DECADES);
      chart
          .getStyler()
          .setXAxisTickLabelsFormattingFunction(
              value ->
                  Math.rint(Math.log10(value)) % stride == 0
                      ? Numbers.format(value, DECADE_DIGITS)
                      : " ");
    } else if (points <= MAX_POINTS_WITH_OWN_TICKS) {
      chart.getStyler().setXAxisTickLabelsFormattingFunction(Charts::tick);
    } else {
      // Extending the axis by half a step breaks the even spacing, so XChart picks round ticks.
      chart.getStyler().setXAxisMax(high + (high - low) / points / 2);
    }
  }

  /** Sets the horizontal axis to a range whose ends are not among the points, with round ticks. */
  static void roundTicks(LocalizedChart chart, boolean logarithmic, double low, double high) {
    horizontalAxis(chart, logarithmic, 0, low, high);
    chart.getStyler().setXAxisMin(low).setXAxisMax(high);
  }

  static Color colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  /**
   * Adds a line in the style with the given index. Its coordinates must be finite, or NaN for a
   * gap.
   */
  static XYSeries line(LocalizedChart chart, Localizable name, int index, double[] x, double[] y) {
    int[] shown = Decimation.of(x, y);
    return styled(
        chart.add(
            name,
            Arrays.stream(shown).mapToDouble(i -> x[i]).toArray(),
            Arrays.stream(shown).mapToDouble(i -> y[i]).toArray()),
        index,
        x.length);
  }

  private static XYSeries styled(XYSeries series, int index, int points) {
    Color colour = colour(index);
    float[] dashes = index % 2 == 0 ? new float[] {1, 0} : new float[] {7, 3};
    series.setLineStyle(
        new BasicStroke(LINE_WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    series.setLineColor(colour);
    series.setMarkerColor(colour);
    series.setMarker(
        points <= MAX_MARKED_POINTS ? MARKERS.get(index % MARKERS.size()) : SeriesMarkers.NONE);
    return series;
  }

  static XYSeries dots(LocalizedChart chart, Localizable name, int index, List<double[]> points) {
    XYSeries series =
        styled(chart.add(name, column(points, 0), column(points, 1)), index, points.size());
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    series.setMarker(MARKERS.get(index % MARKERS.size()));
    return series;
  }

  /**
   * Returns the points of one series that draws all the segments. Each segment gives its two ends,
   * and then a point with a NaN, which breaks the line.
   */
  static List<double[]> polyline(List<double[]> segments) {
    return segments.stream()
        .flatMap(
            s ->
                Stream.of(
                    new double[] {s[0], s[1]},
                    new double[] {s[2], s[3]},
                    new double[] {s[2], Double.NaN}))
        .toList();
  }

  static double[] column(List<double[]> points, int i) {
    return points.stream().mapToDouble(point -> point[i]).toArray();
  }

  /**
   * Returns a trial's label in a legend: its method, and also its problem and its start if those
   * differ among the trials.
   */
  static Message label(Trial trial, List<Trial> among) {
    boolean severalProblems = among.stream().map(Trial::problemName).distinct().count() > 1;
    boolean severalStarts =
        among.stream()
                .filter(other -> other.problemName().equals(trial.problemName()))
                .map(other -> start(other, among).toString())
                .distinct()
                .count()
            > 1;
    return Message.concat(
        Wording.text(trial.method()),
        severalProblems ? ", " + trial.problemName() : "",
        severalStarts ? Message.concat(" ", start(trial, among)) : Message.EMPTY);
  }

  private static Message start(Trial trial, List<Trial> among) {
    Optional<double[]> start = trial.problem().start();
    if (start.isPresent() && start.get().length > MAX_LABEL_COORDINATES) {
      List<Problem> problems = among.stream().map(Trial::problem).distinct().toList();
      return StudyMessages.FROM_NUMBERED_START.with(problems.indexOf(trial.problem()) + 1);
    }
    return StudyMessages.FROM_POINT.with(
        start.map(x -> Numbers.format(x, LABEL_DIGITS)).orElse(""));
  }

  private static String tick(double value) {
    return Numbers.format(value, TICK_DIGITS);
  }
}
