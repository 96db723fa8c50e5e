package io.optim.benchmarks;

import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Descent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** NIST's 27 nonlinear regressions from both starts, as plain minimisations with a gradient. */
final class NistMinima {
  private static final int LINES_BEFORE_DATA = 60;
  private static final double SIX_DIGITS = 1e-6;

  /** Lanczos1's certified sum is 1e-25, which is the rounding of its data. */
  private static final double ZERO = 1e-22;

  private NistMinima() {}

  /** The folder holds {@code nist/NAME.dat}, and {@code nist.tsv} with models, starts and sums. */
  static void print(Path folder) throws IOException {
    List<Result> certified = new ArrayList<>();
    List<String> sets = Files.readAllLines(folder.resolve("nist.tsv"));
    for (String line : sets.subList(1, sets.size())) {
      String[] cells = line.split("\t", -1);
      double[][] rows =
          Files.readAllLines(folder.resolve("nist").resolve(cells[0] + ".dat")).stream()
              .skip(LINES_BEFORE_DATA)
              .filter(row -> !row.isBlank())
              .map(row -> numbers(row.strip(), "\\s+"))
              .toArray(double[][]::new);
      double sum = Double.parseDouble(cells[4]);
      for (double[] start : List.of(numbers(cells[2], ","), numbers(cells[3], ","))) {
        Result result =
            Descent.standard()
                .minimize(squares(cells[1], start.length, rows, !cells[5].equals("y")), start);
        if (result.converged() && Math.abs(result.value() - sum) <= SIX_DIGITS * sum + ZERO) {
          certified.add(result);
        }
      }
    }
    int runs = 2 * (sets.size() - 1);
    Benchmarks.header("Method", "Certified sums of squares, of " + runs, "Median calls");
    Benchmarks.row(
        "Optim standard",
        certified.size(),
        Benchmarks.median(certified.stream().mapToDouble(Result::evaluations).toArray()));
    Benchmarks.require(certified.size() == runs, "every certified sum");
  }

  /** A row is y and then the predictors. */
  private static DifferentiableObjective squares(
      String text, int n, double[][] rows, boolean ofLogarithm) {
    int predictors = rows[0].length - 1;
    Formula model =
        Formula.parse(
            text,
            Stream.concat(
                    IntStream.rangeClosed(1, n).mapToObj(i -> "b" + i),
                    IntStream.rangeClosed(1, predictors)
                        .mapToObj(i -> predictors == 1 ? "x" : "x" + i))
                .toArray(String[]::new));
    return (b, g) -> {
      double[] at = Arrays.copyOf(b, n + predictors);
      double[] partials = new double[at.length];
      double sum = 0;
      for (double[] row : rows) {
        System.arraycopy(row, 1, at, n, predictors);
        double r = model.valueAndGradient(at, partials) - (ofLogarithm ? Math.log(row[0]) : row[0]);
        sum += r * r;
        Vectors.addScaled(g, 2 * r, partials, g);
      }
      return sum;
    };
  }

  private static double[] numbers(String text, String separator) {
    return Arrays.stream(text.split(separator, -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
