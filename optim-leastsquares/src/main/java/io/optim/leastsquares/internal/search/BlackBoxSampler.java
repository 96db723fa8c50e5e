package io.optim.leastsquares.internal.search;

import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.Observations;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** For a model in Java, which shows nothing of its form: each parameter tries every common role. */
record BlackBoxSampler(Observations data, List<Integer> drawn) implements ParameterSampler {
  private static final double NEGATIVE = 0.25;

  /** How often a location is beyond the data, as a pole is. */
  private static final double OUTSIDE = 0.3;

  /** A width is between these parts of the span of x. */
  private static final double NARROWEST = 0.01;

  private static final double WIDEST = 3;

  /** A size that is taken from the data may be this factor off. */
  private static final double COMPARABLE = 10;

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
  public double draw(int j, double[] point, DataFeatures clues, UniformVariate chance) {
    Guess guess = Guess.values()[chance.below(Guess.values().length)];
    int column = chance.below(data.columns().length);
    double[] x = data.columns()[column];
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return switch (guess) {
      case LOCATION ->
          chance.of(1 - OUTSIDE)
              ? x[clues.row(chance)]
              : chance.of(0.5)
                  ? range.getMax() + span * chance.between(NARROWEST, WIDEST)
                  : range.getMin() - span * chance.between(NARROWEST, WIDEST);
      case WIDTH -> span * chance.between(NARROWEST, WIDEST);
      case RATE -> chance.sign(NEGATIVE) / (span * chance.between(NARROWEST, WIDEST));
      case NUMBER -> chance.sign(NEGATIVE) * chance.between(1 / COMPARABLE, COMPARABLE);
      case FREQUENCY -> {
        double angular = clues.turn(column, row -> x[row], chance) / span;
        yield chance.of(0.5)
            ? angular
            : chance.of(0.5) ? angular / (2 * Math.PI) : 2 * Math.PI / angular;
      }
      case OTHER -> {
        // Any simple units: x^k for k from −3 to 2, times 1, y or 1/y.
        int row = chance.below(x.length);
        double unit =
            Math.pow(x[row], chance.below(6) - 3)
                * Math.pow(data.observed()[row], chance.of(0.5) ? 0 : chance.sign(0.5));
        yield chance.sign(NEGATIVE) * Math.abs(unit) * chance.between(1 / COMPARABLE, COMPARABLE);
      }
    };
  }

  /** An alias is a greater number than the frequency that it stands for. */
  @Override
  public double agitation(double[] point) {
    return drawn.stream().mapToDouble(j -> Math.log(Math.abs(point[j]))).sum();
  }

  /** As a frequency, angular or not, on rows that are evenly spaced; or as a phase. */
  @Override
  public List<double[]> aliases(int j, double[] point) {
    double gap = Periodogram.usualGap(data.columns()[0]);
    return DoubleStream.of(
            Math.IEEEremainder(point[j], 2 * Math.PI / gap),
            Math.IEEEremainder(point[j], 1 / gap),
            Math.IEEEremainder(point[j], 2 * Math.PI))
        .filter(lower -> Math.abs(lower) < Math.abs(point[j]))
        .mapToObj(lower -> FitProblem.with(point, j, lower))
        .toList();
  }

  /** Any parameter may be a phase in radians: it is cheap to try. */
  @Override
  public double halfTurn(int j, double[] point) {
    return Math.PI;
  }
}
