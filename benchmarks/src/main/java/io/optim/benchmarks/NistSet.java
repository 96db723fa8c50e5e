package io.optim.benchmarks;

import io.optim.core.formula.Formula;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.FitBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of NIST's nonlinear regressions, with its certified answer. The parameters are named b1, b2
 * and so on.
 */
@SuppressWarnings("ArrayRecordComponent") // A set is never compared.
record NistSet(
    String model,
    List<double[]> starts,
    double[] values,
    double[] errors,
    double sum,
    double[][] columns,
    double[] observed) {
  private static final int LINES_BEFORE_PARAMETERS = 40;
  private static final int LINES_BEFORE_DATA = 60;
  private static final double SIX_DIGITS = 1e-6;

  /**
   * The absolute tolerance on a sum of squares. The certified sum of Lanczos1 is 1e-25, which is
   * only the rounding of its data.
   */
  private static final double ZERO = 1e-22;

  /**
   * Reads every set from a folder that holds {@code nist/NAME.dat}, and {@code nist.tsv} with the
   * models, starts and sums.
   */
  static List<NistSet> all(Path folder) throws IOException {
    List<NistSet> sets = new ArrayList<>();
    for (String[] cells : Benchmarks.rows(Files.readString(folder.resolve("nist.tsv")))) {
      List<String> lines = Files.readAllLines(folder.resolve("nist").resolve(cells[0] + ".dat"));
      List<double[]> starts =
          List.of(Benchmarks.numbers(cells[2], ","), Benchmarks.numbers(cells[3], ","));
      double[][] certified =
          transposed(
              lines.stream()
                  .skip(LINES_BEFORE_PARAMETERS)
                  .limit(starts.get(0).length)
                  .map(line -> line.replaceFirst(".*=", "")));
      double[][] data =
          transposed(lines.stream().skip(LINES_BEFORE_DATA).filter(line -> !line.isBlank()));
      sets.add(
          new NistSet(
              cells[1],
              starts,
              certified[2],
              certified[3],
              Double.parseDouble(cells[4]),
              Arrays.copyOfRange(data, 1, data.length),
              cells[5].equals("y") ? data[0] : Arrays.stream(data[0]).map(Math::log).toArray()));
    }
    return sets;
  }

  private static double[][] transposed(Stream<String> lines) {
    double[][] rows = lines.map(line -> Benchmarks.numbers(line, "\\s+")).toArray(double[][]::new);
    return IntStream.range(0, rows[0].length)
        .mapToObj(j -> IncrementalQr.column(rows, j))
        .toArray(double[][]::new);
  }

  boolean isCertified(double found) {
    return Math.abs(found - sum) <= SIX_DIGITS * sum + ZERO;
  }

  private String column(int c) {
    return columns.length == 1 ? "x" : "x" + (c + 1);
  }

  FitBuilder fit() {
    FitBuilder fit = Fit.model(model).observed(observed);
    IntStream.range(0, columns.length).forEach(c -> fit.column(column(c), columns[c]));
    return fit;
  }

  Residuals.WithJacobian residuals() {
    int n = values.length;
    Formula formula =
        Formula.parse(
            model,
            IntStream.range(0, n + columns.length)
                .mapToObj(j -> j < n ? "b" + (j + 1) : column(j - n))
                .toArray(String[]::new));
    return (b, r, jacobian) -> {
      double[] at = Arrays.copyOf(b, n + columns.length);
      double[] partials = new double[at.length];
      for (int i = 0; i < r.length; i++) {
        System.arraycopy(IncrementalQr.column(columns, i), 0, at, n, columns.length);
        r[i] = formula.valueAndGradient(at, partials) - observed[i];
        System.arraycopy(partials, 0, jacobian[i], 0, n);
      }
    };
  }
}
