package io.optim.benchmarks;

import io.optim.core.formula.Formula;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.FitBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts how often a fit with no start finds the best parameters. It uses common models on random
 * data, in ordinary and in extreme units.
 */
final class NoStartTable {
  private static final int SEEDS = 20;
  private static final double[] NOISES = {0.001, 0.01, 0.04};

  private NoStartTable() {}

  static void print(int firstSeed) {
    List<Long> passes = new ArrayList<>();
    int found = 0;
    int converged = 0;
    for (String[] cells : Benchmarks.rows(Benchmarks.resource("models.tsv"))) {
      for (int seed = firstSeed; seed < firstSeed + SEEDS; seed++) {
        Map<String, Double> truth = new LinkedHashMap<>();
        FitBuilder builder = made(cells, seed, truth);
        Fit blind = builder.solve();
        truth.forEach(builder::start);
        boolean asGood = blind.sumOfSquares() <= builder.solve().sumOfSquares() * (1 + 1e-5);
        found += asGood ? 1 : 0;
        converged += asGood && blind.converged() ? 1 : 0;
        passes.add(blind.evaluations());
      }
    }
    Benchmarks.header(
        "Fits", "As good as from the truth", "and converged", "Median passes", "Most passes");
    Benchmarks.row(
        passes.size(),
        found,
        converged,
        Benchmarks.median(passes.stream().mapToDouble(count -> count).toArray()),
        Collections.max(passes));
    Benchmarks.require(found >= 0.99 * passes.size(), "99% of the fits with no start");
  }

  /**
   * Draws true parameters into {@code truth}, and returns a fit of the model to noisy data that are
   * generated from them.
   */
  private static FitBuilder made(String[] cells, int seed, Map<String, Double> truth) {
    SplittableRandom random = new SplittableRandom(31L * cells[0].hashCode() + seed);
    ToDoubleFunction<String> unit =
        name -> seed % 2 == 1 && cells[5].contains(name) ? Math.pow(10, random.nextInt(-8, 7)) : 1;
    double unitX = unit.applyAsDouble("x");
    double unitY = unit.applyAsDouble("y");
    for (String parameter : cells[4].split(" ", -1)) {
      String[] sides = parameter.split("=", -1);
      double[] range = Benchmarks.numbers(sides[1], ":");
      truth.put(
          sides[0],
          random.nextDouble(range[0], range[1])
              * Math.pow(unitX, range[2])
              * Math.pow(unitY, range[3]));
    }
    int rows = random.nextInt(60, 200);
    double from = Double.parseDouble(cells[1]);
    double to = Double.parseDouble(cells[2]);
    double[] x =
        IntStream.range(0, rows)
            .mapToDouble(i -> cells[3].equals("random") ? random.nextDouble() : i / (rows - 1.0))
            .map(
                part ->
                    unitX
                        * (cells[3].equals("log")
                            ? from * Math.pow(to / from, part)
                            : from + part * (to - from)))
            .toArray();
    Formula model =
        Formula.parse(
            cells[0],
            Stream.concat(Stream.of("x"), truth.keySet().stream()).toArray(String[]::new));
    double[] y =
        Arrays.stream(x)
            .map(
                at ->
                    model.value(
                        DoubleStream.concat(
                                DoubleStream.of(at),
                                truth.values().stream().mapToDouble(value -> value))
                            .toArray()))
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
    Arrays.setAll(
        y,
        i ->
            y[i]
                + random.nextGaussian(
                    0, NOISES[seed % NOISES.length] * (range.getMax() - range.getMin())));
    return Fit.model(cells[0]).column("x", x).observed(y);
  }
}
