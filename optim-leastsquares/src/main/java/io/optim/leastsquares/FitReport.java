package io.optim.leastsquares;

import io.optim.core.internal.Tables;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Numbers;
import io.optim.leastsquares.internal.statistics.Covariance;
import io.optim.leastsquares.internal.statistics.FitSolution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the text of {@link Fit#toString()}, and derives the warnings about a fit's statistics. */
record FitReport(Fit fit) {
  /** The fewest significant digits with which a value is printed. */
  static final int DIGITS = 6;

  /** The most significant digits that are printed, which is what a double reliably holds. */
  private static final int MAX_DIGITS = 15;

  /** A weaker correlation, between parameters or between successive residuals, is not reported. */
  private static final double MIN_NOTABLE_CORRELATION = 0.5;

  /** The report lists at most this many of the strongest correlations, to stay short. */
  private static final int MAX_LISTED_CORRELATIONS = 6;

  /**
   * The serial correlation of independent residuals has a standard deviation of about 1/√rows. A
   * correlation of this many standard deviations is taken to be real.
   */
  private static final double SERIAL_CORRELATION_SIGMAS = 4;

  /** A χ² in either tail of this probability suggests that the sigmas or the model are wrong. */
  private static final double CHI_SQUARE_SIGNIFICANCE = 1e-3;

  /** Formats "value ± error", with enough digits of the value to reach two digits of the error. */
  static String withError(double value, double error) {
    double needed = Math.ceil(Math.log10(Math.abs(value) / error)) + 2;
    String text =
        Numbers.format(value, (int) Math.min(MAX_DIGITS, needed > DIGITS ? needed : DIGITS));
    return Double.isNaN(error) ? text : text + " ± " + Numbers.brief(error);
  }

  String text(Optional<Loss> loss) {
    List<List<String>> rows = new ArrayList<>();
    for (String name : fit.parameters()) {
      rows.add(
          List.of("", name + " = " + withError(fit.value(name), fit.error(name)), remark(name)));
    }
    StringBuilder text = new StringBuilder(fit.model()).append('\n');
    text.append(fit.result().status())
        .append(": ")
        .append(fit.result().reason())
        .append('\n')
        .append(Tables.text(rows));
    OptionalDouble probability = fit.chiSquareProbability();
    text.append("  ")
        .append(Numbers.count(fit.rows(), "row"))
        .append(", ")
        .append(Numbers.count(fit.degreesOfFreedom(), "degree"))
        .append(" of freedom")
        .append(loss.map(robust -> "; " + robust + ", with sandwich errors").orElse(""))
        .append(probability.isPresent() ? "\n  χ² = " : "\n  sum of squares = ")
        .append(Numbers.format(fit.sumOfSquares(), DIGITS))
        .append(
            probability.isPresent()
                ? " (probability " + Numbers.brief(probability.getAsDouble()) + ")"
                : "")
        .append(figure("R²", fit.rSquared()))
        .append(figure("AIC", fit.aic()))
        .append(correlations());
    fit.warnings().forEach(warning -> text.append("\n  warning: ").append(warning));
    return text.toString();
  }

  private static String figure(String name, double value) {
    return Double.isFinite(value) ? ", " + name + " = " + Numbers.format(value, DIGITS) : "";
  }

  private String remark(String name) {
    double percent = 100 * fit.error(name) / Math.abs(fit.value(name));
    return switch (fit.standing(name)) {
      case FITTED -> Double.isFinite(percent) ? "(" + Numbers.format(percent, 2) + "%)" : "";
      case FIXED -> "(fixed)";
      case ON_BOUND -> "(on a bound)";
      case UNDETERMINED -> "(undetermined)";
    };
  }

  private String correlations() {
    double[][] matrix = fit.correlations();
    List<String> names = fit.parameters();
    String strongest =
        IntStream.range(0, matrix.length)
            .boxed()
            .flatMap(i -> IntStream.range(i + 1, matrix.length).mapToObj(j -> new int[] {i, j}))
            .filter(pair -> Math.abs(matrix[pair[0]][pair[1]]) >= MIN_NOTABLE_CORRELATION)
            .sorted(Comparator.comparingDouble(pair -> -Math.abs(matrix[pair[0]][pair[1]])))
            .limit(MAX_LISTED_CORRELATIONS)
            .map(
                pair ->
                    names.get(pair[0])
                        + " with "
                        + names.get(pair[1])
                        + " "
                        + Numbers.format(matrix[pair[0]][pair[1]], 4))
            .collect(Collectors.joining(", "));
    return strongest.isEmpty() ? "" : "\n  strongest correlations: " + strongest;
  }

  /**
   * Returns the warnings about undetermined or bounded parameters, missing errors, an unlikely χ²,
   * and correlated residuals.
   */
  List<Localizable> warnings(Covariance covariance, FitSolution solution) {
    List<Localizable> warnings = new ArrayList<>();
    parametersThatAre(Fit.Standing.UNDETERMINED)
        .ifPresent(names -> warnings.add(FitMessages.UNDETERMINED.with(names)));
    parametersThatAre(Fit.Standing.ON_BOUND)
        .ifPresent(names -> warnings.add(FitMessages.ON_BOUND.with(names)));
    boolean anyFitted =
        fit.parameters().stream().anyMatch(name -> fit.standing(name) == Fit.Standing.FITTED);
    if (!fit.converged()) {
      warnings.add(
          covariance.exists()
              ? FitMessages.NOT_CONVERGED_LOCAL_ERRORS
              : FitMessages.NOT_CONVERGED_NO_ERRORS);
    } else if (!covariance.exists() && anyFitted) {
      warnings.add(
          fit.degreesOfFreedom() == 0
              ? FitMessages.NO_DEGREES_OF_FREEDOM
              : FitMessages.TOO_FEW_INLIERS);
    }
    double probability = fit.converged() ? fit.chiSquareProbability().orElse(0.5) : 0.5;
    if (probability < CHI_SQUARE_SIGNIFICANCE || probability > 1 - CHI_SQUARE_SIGNIFICANCE) {
      warnings.add(
          probability < CHI_SQUARE_SIGNIFICANCE
              ? FitMessages.CHI_SQUARE_TOO_LARGE
              : FitMessages.CHI_SQUARE_TOO_SMALL);
    }
    double serial = covariance.exists() && fit.rSquared() < 1 ? solution.serialCorrelation() : 0;
    if (serial
        > Math.max(MIN_NOTABLE_CORRELATION, SERIAL_CORRELATION_SIGMAS / Math.sqrt(fit.rows()))) {
      warnings.add(FitMessages.SERIAL_CORRELATION.with(serial));
    }
    return warnings;
  }

  private Optional<String> parametersThatAre(Fit.Standing standing) {
    return fit.parameters().stream()
        .filter(name -> fit.standing(name) == standing)
        .reduce((some, name) -> some + ", " + name);
  }
}
