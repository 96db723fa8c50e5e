package io.optim.leastsquares;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.leastsquares.internal.model.FormulaCurve;
import io.optim.leastsquares.internal.model.Observations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds and validates the columns, observed values and sigmas given to a {@link FitBuilder}. */
final class FitData {
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private double @Nullable [] observed;
  private double[] sigmas = {};

  void column(String name, double[] values) {
    columns.put(Checks.present("name", name), Checks.finiteCopy(literal(name), values));
  }

  void observed(double[] values) {
    observed = Checks.finiteCopy(literal("observed"), values);
  }

  void sigmas(double[] values) {
    double[] copy = Checks.finiteCopy(literal("sigmas"), values);
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] <= 0) {
        Checks.positive(Checks.element(literal("sigmas"), i), copy[i]);
      }
    }
    sigmas = copy;
  }

  /** Returns the names of the columns. Refuses data that lack a column or the observed values. */
  List<String> names() {
    if (columns.isEmpty() || observed == null) {
      throw new InvalidInputException(
          observed == null ? FitMessages.NO_OBSERVED_VALUES : FitMessages.NO_COLUMNS);
    }
    return List.copyOf(columns.keySet());
  }

  /** Returns the columns that the model uses, with its left side applied to the observed values. */
  Observations observationsFor(ModelSpecification.Resolved model) {
    double[] y = Objects.requireNonNull(observed);
    columns.forEach(
        (name, values) ->
            checkLength(FitMessages.LENGTH_OF_COLUMN.with(name), values.length, y.length));
    checkLength(
        FitMessages.LENGTH_OF_SIGMAS, sigmas.length == 0 ? y.length : sigmas.length, y.length);
    double[][] used = model.columns().stream().map(columns::get).toArray(double[][]::new);
    return model
        .leftSide()
        .map(leftSide -> transformed(used, y, leftSide))
        .orElseGet(() -> new Observations(used, y, sigmas));
  }

  /** Applies the left side g to the observed values, and propagates each sigma as |g′(y)| σ. */
  private Observations transformed(double[][] used, double[] y, FormulaCurve leftSide) {
    Formula function =
        Formula.parse(leftSide.tape().toString(), leftSide.tape().variables().get(0));
    double[] values = new double[y.length];
    double[] propagatedSigmas = new double[sigmas.length];
    double[] derivative = new double[1];
    for (int i = 0; i < y.length; i++) {
      values[i] = function.valueAndGradient(new double[] {y[i]}, derivative);
      boolean usable = Double.isFinite(values[i]);
      if (sigmas.length > 0) {
        propagatedSigmas[i] = Math.abs(derivative[0]) * sigmas[i];
        usable &= propagatedSigmas[i] > 0 && Double.isFinite(propagatedSigmas[i]);
      }
      if (!usable) {
        throw new InvalidInputException(
            (Double.isFinite(values[i])
                    ? FitMessages.LEFT_SIDE_WITHOUT_SIGMA
                    : FitMessages.LEFT_SIDE_WITHOUT_VALUE)
                .with(function, y[i], function.variables().get(0)));
      }
    }
    return new Observations(used, values, propagatedSigmas);
  }

  private static void checkLength(Localizable name, int length, int rows) {
    Checks.require(length == rows, name, FitMessages.LIKE_OBSERVED.with(rows), length);
  }
}
