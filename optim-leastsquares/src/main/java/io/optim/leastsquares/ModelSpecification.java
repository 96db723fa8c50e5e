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

/** A model as the user gave it, which becomes a curve once the columns are known. */
sealed interface ModelSpecification {
  /** Each has a column of the triangle, and a dimension of Sobol's sequence. */
  int MAX_PARAMETERS = 200;

  /**
   * The model for these columns.
   *
   * @param mentioned the parameters that the user gave a start, a value or bounds
   */
  Resolved resolve(List<String> columns, List<String> mentioned);

  /**
   * A model with its names.
   *
   * @param text how it was read
   * @param columns those that it uses
   * @param parameters in the order of the answer
   * @param curves the curve, given the bounds
   * @param leftSide what is done to an observed value before the model is fitted to it
   * @param warnings about the text
   */
  record Resolved(
      String text,
      List<String> columns,
      List<String> parameters,
      Function<Bounds, Curve> curves,
      Optional<FormulaCurve> leftSide,
      List<String> warnings) {
    /** The index of a parameter, in any of its spellings. */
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

  /** A formula. */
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

  /** A function in Java. */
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
