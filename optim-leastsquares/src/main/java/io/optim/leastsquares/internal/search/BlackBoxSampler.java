package io.optim.leastsquares.internal.search;

import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.Observations;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Draws starting values for a model whose form is unknown, such as a Java function. Each draw first
 * guesses what kind of quantity the parameter is, and then takes a scale from the data.
 *
 * @param data the rows of the fit
 * @param drawn the indices of the parameters to draw
 */
record BlackBoxSampler(Observations data, List<Integer> drawn) implements ParameterSampler {
  /** The probability that a rate, a pure number or a quantity of other units is drawn negative. */
  private static final double NEGATIVE_PROBABILITY = 0.25;

  /** The probability that a location is drawn outside the data, where a pole would lie. */
  private static final double OUTSIDE_PROBABILITY = 0.3;

  /** The smallest width that is drawn, as a fraction of the span of x. */
  private static final double MIN_WIDTH = 0.01;

  /** The largest width that is drawn, as a multiple of the span of x. */
  private static final double MAX_WIDTH = 3;

  /** A value is drawn within this factor of the scale that the data suggest. */
  private static final double SCALE_UNCERTAINTY = 10;

  private enum Guess {
    LOCATION,
    WIDTH,
    RATE,
    NUMBER,
    FREQUENCY,
    OTHER
  }

  @Override
  public int[] order() {
    return drawn.stream().mapToInt(j -> j).toArray();
  }

  @Override
  public double draw(int j, double[] point, DataFeatures features, UniformVariate variate) {
    Guess guess = Guess.values()[variate.index(Guess.values().length)];
    int column = variate.index(data.columns().length);
    double[] x = data.columns()[column];
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return switch (guess) {
      case LOCATION ->
          variate.bernoulli(1 - OUTSIDE_PROBABILITY)
              ? x[features.row(variate)]
              : variate.bernoulli(0.5)
                  ? range.getMax() + span * variate.logUniform(MIN_WIDTH, MAX_WIDTH)
                  : range.getMin() - span * variate.logUniform(MIN_WIDTH, MAX_WIDTH);
      case WIDTH -> span * variate.logUniform(MIN_WIDTH, MAX_WIDTH);
      case RATE ->
          variate.sign(NEGATIVE_PROBABILITY) / (span * variate.logUniform(MIN_WIDTH, MAX_WIDTH));
      case NUMBER ->
          variate.sign(NEGATIVE_PROBABILITY)
              * variate.logUniform(1 / SCALE_UNCERTAINTY, SCALE_UNCERTAINTY);
      case FREQUENCY -> {
        double angular = features.angle(column, row -> x[row], variate) / span;
        yield variate.bernoulli(0.5)
            ? angular
            : variate.bernoulli(0.5) ? angular / (2 * Math.PI) : 2 * Math.PI / angular;
      }
      case OTHER -> {
        // The parameter may have the units of x^k for k from −3 to 2, times 1, y or 1/y.
        int row = variate.index(x.length);
        double unit =
            Math.pow(x[row], variate.index(6) - 3)
                * Math.pow(data.observed()[row], variate.bernoulli(0.5) ? 0 : variate.sign(0.5));
        yield variate.sign(NEGATIVE_PROBABILITY)
            * Math.abs(unit)
            * variate.logUniform(1 / SCALE_UNCERTAINTY, SCALE_UNCERTAINTY);
      }
    };
  }

  /**
   * Treats every parameter as a possible frequency, whose aliases are larger numbers than it is.
   */
  @Override
  public double oscillation(double[] point) {
    return drawn.stream().mapToDouble(j -> Math.log(Math.abs(point[j]))).sum();
  }

  /**
   * Reduces the parameter as if it were an angular frequency or an ordinary frequency on evenly
   * spaced rows, or a phase.
   */
  @Override
  public List<double[]> aliases(int j, double[] point) {
    double gap = Periodogram.medianGap(data.columns()[0]);
    return DoubleStream.of(
            Math.IEEEremainder(point[j], 2 * Math.PI / gap),
            Math.IEEEremainder(point[j], 1 / gap),
            Math.IEEEremainder(point[j], 2 * Math.PI))
        .filter(lower -> Math.abs(lower) < Math.abs(point[j]))
        .mapToObj(lower -> FitProblem.with(point, j, lower))
        .toList();
  }

  /** Returns π, since any parameter may be a phase in radians and that is cheap to try. */
  @Override
  public double halfPeriod(int j, double[] point) {
    return Math.PI;
  }
}
