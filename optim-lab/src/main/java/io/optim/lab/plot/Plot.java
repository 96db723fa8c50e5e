package io.optim.lab.plot;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Iteration;
import io.optim.core.Result;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.study.Sweep;
import io.optim.lab.study.Trial;
import io.optim.leastsquares.Fit;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/**
 * A picture of runs, of a sweep or of a fit, which holds one chart or several above each other.
 * Make one with a static method, and get its image from {@link #toPng}. No display is needed.
 */
public final class Plot {

  /** The image has this many pixels for each pixel of a chart's layout, which makes it sharper. */
  private static final double SCALE = 1.5;

  /**
   * A setting gets a logarithmic axis if its largest value is at least this many times its
   * smallest.
   */
  private static final double LOG_AXIS_RATIO = 100;

  /** Iterations get a logarithmic axis only if the longest run has more than this many. */
  private static final int LONG_RUN_ITERATIONS = 300;

  /** The longest run must also be more than this many times as long as the shortest. */
  private static final int LONG_RUN_RATIO = 20;

  /**
   * Between generation 0 and the last, N, a population is shown at N to this power and to the next,
   * which favours the early generations.
   */
  private static final double EARLY_GENERATION_EXPONENT = 0.35;

  private static final double MIDDLE_GENERATION_EXPONENT = 0.6;
  private static final int CONVERGENCE_HEIGHT = 520;
  private static final int SWEEP_HEIGHT = 300;

  private final List<LocalizedChart> charts;
  private final int[] heights;

  private Plot(List<LocalizedChart> charts) {
    this.charts = charts;
    heights = charts.stream().mapToInt(Charts::fitLegend).toArray();
    charts.forEach(chart -> chart.renderTexts(Wording.ENGLISH));
  }

  /**
   * Draws the level lines of a function with the path of each trial. The stationary points of a
   * formula are marked. If there are constraints, the infeasible region is tinted instead.
   *
   * <p>With more than two variables, the plot is a slice through the best answer along the first
   * two, and the paths are projected on it. With one variable, it is the graph of the function.
   *
   * @throws IllegalArgumentException if the trials do not share one function, or none has a result
   */
  public static Plot contours(List<Trial> trials) {
    return contours(trials, Optional.empty());
  }

  /**
   * Draws level lines and paths as {@link #contours(List)} does, over a chosen window.
   *
   * @param window a finite box, whose first two sides give the ranges of the axes
   */
  public static Plot contours(List<Trial> trials, Bounds window) {
    if (!window.isFinite()) {
      throw new InvalidInputException(PlotMessages.WINDOW_NOT_FINITE.with(window));
    }
    return contours(trials, Optional.of(window));
  }

  private static Plot contours(List<Trial> trials, Optional<Bounds> window) {
    long functions = trials.stream().map(trial -> trial.problem().objective()).distinct().count();
    Checks.require(functions == 1, PlotMessages.FUNCTION_COUNT, literal("1"), (double) functions);
    ContourChart contours = new ContourChart(trials, window);
    LocalizedChart chart = contours.chart(literal(trials.get(0).problemName()));
    for (int k = 0; k < trials.size(); k++) {
      List<double[]> path =
          trials.get(k).path().stream()
              .map(contours::project)
              .takeWhile(contours::canDraw)
              .toList();
      if (!path.isEmpty()) {
        Charts.line(
            chart,
            Charts.label(trials.get(k), trials),
            k,
            Charts.column(path, 0),
            Charts.column(path, 1));
      }
    }
    contours.markStationaryPoints(chart);
    return new Plot(List.of(chart));
  }

  /**
   * Draws each trial's error |f − f*| against the iteration, on a logarithmic scale. Where the
   * optimal value f* is not known, the value of the trial's result is used in its place.
   */
  public static Plot convergence(List<Trial> trials) {

    LogAxis errors = new LogAxis();
    int[] lengths =
        trials.stream()
            .mapToInt(trial -> trial.values().length)
            .filter(length -> length > 0)
            .sorted()
            .toArray();
    // On a linear axis, one slow method would squeeze all the others against the left edge.
    boolean logIterations =
        lengths.length > 0
            && lengths[lengths.length - 1]
                > Math.max(LONG_RUN_ITERATIONS, LONG_RUN_RATIO * lengths[0]);
    LocalizedChart chart =
        Charts.blank(
            PlotMessages.CONVERGENCE,
            logIterations ? PlotMessages.ITERATION_PLUS_ONE : PlotMessages.ITERATION,
            literal("|f − f*|"),
            CONVERGENCE_HEIGHT);
    for (int k = 0; k < trials.size(); k++) {
      Trial trial = trials.get(k);
      double best =
          Double.isNaN(trial.optimalValue())
              ? trial.result().map(Result::value).orElse(0.0)
              : trial.optimalValue();
      double[] gaps =
          Arrays.stream(trial.values())
              .map(value -> Math.max(Math.abs(value - best), best == 0 ? 0 : Math.ulp(best)))
              .toArray();
      errors.add(
          Charts.label(trial, trials),
          k,
          IntStream.range(0, gaps.length).mapToDouble(i -> logIterations ? i + 1 : i).toArray(),
          gaps);
    }

    int longest = Arrays.stream(lengths).max().orElse(0);
    Charts.horizontalAxis(
        chart,
        logIterations,
        longest,
        logIterations ? 1 : 0,
        logIterations ? longest : longest - 1);
    return new Plot(List.of(errors.drawOn(chart)));
  }

  /** Draws a sweep's median error, evaluations and time against its setting, in three charts. */
  public static Plot sweep(Sweep sweep) {
    return new Plot(
        List.of(
            sweepChart(sweep, PlotMessages.ACCURACY, literal("|f − f*|"), Trial::valueError),
            sweepChart(
                sweep,
                PlotMessages.COST,
                PlotMessages.EVALUATIONS,
                trial ->
                    trial.result().map(result -> (double) result.evaluations()).orElse(Double.NaN)),
            sweepChart(
                sweep,
                PlotMessages.TIME,
                PlotMessages.MILLISECONDS,
                trial -> trial.time().isZero() ? Double.NaN : trial.time().toNanos() / 1e6)));
  }

  private static LocalizedChart sweepChart(
      Sweep sweep, Localizable title, Localizable quantity, ToDoubleFunction<Trial> figure) {
    LocalizedChart chart =
        Charts.blank(title, Wording.text(sweep.setting()), quantity, SWEEP_HEIGHT);
    double[] values = sweep.rows().stream().mapToDouble(Sweep.Row::value).sorted().toArray();
    Charts.horizontalAxis(
        chart,
        values[0] > 0 && values[values.length - 1] >= LOG_AXIS_RATIO * values[0],
        values.length,
        values[0],
        values[values.length - 1]);
    LogAxis axis = new LogAxis();
    List<String> methods = sweep.rows().stream().map(Sweep.Row::label).distinct().toList();
    for (String method : methods) {
      List<Sweep.Row> rows =
          sweep.rows().stream()
              .filter(row -> row.label().equals(method))
              .sorted(Comparator.comparingDouble(Sweep.Row::value))
              .toList();
      axis.add(
          Message.of(rows.get(0)),
          methods.indexOf(method),
          rows.stream().mapToDouble(Sweep.Row::value).toArray(),
          rows.stream().mapToDouble(row -> row.median(figure)).toArray());
    }
    return axis.drawOn(chart);
  }

  /**
   * Draws a global method's population at up to four of its generations, over the level lines.
   *
   * @throws IllegalArgumentException if the trial recorded no population
   */
  public static Plot population(Trial trial) {
    List<Iteration> generations =
        trial.trace().iterations().stream()
            .filter(row -> row.details().population().isPresent())
            .toList();
    if (generations.isEmpty()) {
      throw new InvalidInputException(
          PlotMessages.NO_POPULATION.with(Wording.text(trial.method())));
    }
    ContourChart contours = new ContourChart(List.of(trial), Optional.empty());
    LocalizedChart chart =
        contours.chart(
            PlotMessages.METHOD_ON_PROBLEM.with(Wording.text(trial.method()), trial.problemName()));
    int last = generations.size() - 1;
    int[] shown =
        IntStream.of(
                0,
                (int) Math.round(Math.pow(last, EARLY_GENERATION_EXPONENT)),
                (int) Math.round(Math.pow(last, MIDDLE_GENERATION_EXPONENT)),
                last)
            .distinct()
            .toArray();
    for (int k = 0; k < shown.length; k++) {
      Charts.dots(
          chart,
          PlotMessages.GENERATION.with(shown[k]),
          k,
          Arrays.stream(generations.get(shown[k]).details().population().orElseThrow())
              .map(contours::project)
              .toList());
    }
    return new Plot(List.of(chart));
  }

  /**
   * Draws the data of a fit with the fitted curve and its bands, and the residuals below them. For
   * a model of several columns, the horizontal axis shows the model's values.
   *
   * @param level the confidence level of the bands, such as 0.95
   * @throws IllegalArgumentException if the model is not finite on every row
   */
  public static Plot fit(Fit fit, double level, String xTitle, String yTitle) {
    return new Plot(new FitCharts(fit).draw(level, xTitle, yTitle));
  }

  /**
   * Sets the language of this plot's titles and legends, and returns this plot.
   *
   * @param language {@code en}, which is the default, or {@code ru}
   * @throws IllegalArgumentException if the language is neither
   */
  public Plot language(String language) {
    Wording words = Wording.of(language);
    charts.forEach(chart -> chart.renderTexts(words));
    return this;
  }

  /** Returns the bytes of a PNG file of this plot, which is 1350 pixels wide. */
  public byte[] toPng() {
    BufferedImage image =
        new BufferedImage(
            (int) (SCALE * charts.get(0).getWidth()),
            (int) (SCALE * Arrays.stream(heights).sum()),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(SCALE, SCALE);
    for (int k = 0; k < heights.length; k++) {
      LocalizedChart chart = charts.get(k);
      Graphics2D own = (Graphics2D) graphics.create();
      chart.paint(own, chart.getWidth(), heights[k]);
      own.dispose();
      graphics.translate(0, heights[k]);
    }
    graphics.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }
}
