package io.optim.leastsquares;

import io.optim.core.Bounds;
import io.optim.core.formula.internal.ModelText;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.leastsquares.internal.model.Curve;
import io.optim.leastsquares.internal.model.FormulaCurve;
import io.optim.leastsquares.internal.model.LambdaCurve;
import io.optim.leastsquares.internal.model.Models;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A model as the user gave it. It can be resolved into a {@link Curve} only once the names of the
 * columns are known, since all its other names are parameters.
 */
sealed interface ModelSpecification {
  /**
   * Limits the size of a model. Each parameter takes a column of the dense triangular factor, and a
   * dimension of the Sobol sequence that the search for a start uses.
   */
  int MAX_PARAMETERS = 200;

  /**
   * Resolves the model's names into columns and parameters.
   *
   * @param columns the names of the columns that the user gave
   * @param mentioned the parameters for which the user gave a start, a value or bounds
   */
  Resolved resolve(List<String> columns, List<String> mentioned);

  /**
   * A model whose names are sorted into columns and parameters.
   *
   * @param text the model as it was understood
   * @param columns the columns that the model uses
   * @param parameters the parameters, in the order in which they are reported
   * @param curves makes the curve, given the bounds that finite differences must respect
   * @param leftSide the function that is applied to each observed value before the fit
   * @param warnings the parser's warnings about the text
   */
  record Resolved(
      String text,
      List<String> columns,
      List<String> parameters,
      Function<Bounds, Curve> curves,
      Optional<FormulaCurve> leftSide,
      List<String> warnings) {
    /** Returns the index of a parameter, given any spelling of its name, such as b1 or b_1. */
    int indexOf(String name) {
      Checks.present("parameter", name);
      return IntStream.concat(
              IntStream.of(parameters.indexOf(name)),
              IntStream.range(0, parameters.size())
                  .filter(j -> ModelText.isSameName(parameters.get(j), name)))
          .filter(j -> j >= 0)
          .findFirst()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      (columns.contains(name)
                              ? FitMessages.COLUMN_AS_PARAMETER
                              : FitMessages.NO_SUCH_PARAMETER)
                          .with(name, parameters)));
    }
  }

  /** A model that was given as the text of a formula. */
  record FromFormula(String text) implements ModelSpecification {
    @Override
    public Resolved resolve(List<String> columns, List<String> mentioned) {
      ModelText model = Models.read(text, columns, mentioned);
      List<String> names = model.tape().variables();
      List<String> used = columns.stream().filter(names::contains).toList();
      if (used.isEmpty()) {
        throw new InvalidInputException(
            names.isEmpty()
                ? FitMessages.MODEL_WITHOUT_NAMES.with(columns)
                : FitMessages.MODEL_WITHOUT_COLUMNS.with(names, columns));
      }
      if (model.response().filter(names::contains).isPresent()) {
        throw new InvalidInputException(
            FitMessages.RESPONSE_ON_BOTH_SIDES.with(model.response().get()));
      }
      FormulaCurve curve = new FormulaCurve(model.tape(), used);
      return new Resolved(
          model.toString(),
          used,
          curve.parameters(),
          bounds -> curve,
          model
              .left()
              .filter(side -> model.transforms())
              .map(side -> new FormulaCurve(side, side.variables())),
          model.warnings());
    }
  }

  /** A model that was given as a Java function, with the names of its parameters. */
  record FromFunction(Model model, List<String> parameters) implements ModelSpecification {
    @Override
    public Resolved resolve(List<String> columns, List<String> mentioned) {
      return new Resolved(
          "f(" + String.join(", ", columns) + "; " + String.join(", ", parameters) + ")",
          columns,
          parameters,
          bounds -> new LambdaCurve(model::value, parameters, bounds),
          Optional.empty(),
          List.of());
    }
  }
}
