package io.optim.lab.internal.request;

import io.optim.core.Constraint;
import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.SharedVariables;
import io.optim.core.function.Objective;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.OptionName;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The constraints as they were typed.
 *
 * @param texts the text of each constraint
 * @param tolerance the violation that counts as none, if it was given
 */
public record ConstraintRequest(List<String> texts, Optional<String> tolerance) {
  /** The request of a problem without constraints. */
  public static final ConstraintRequest NONE = new ConstraintRequest(List.of(), Optional.empty());

  /** Refuses a tolerance that comes without any constraint. */
  public ConstraintRequest {
    if (texts.isEmpty() && tolerance.isPresent()) {
      throw new InvalidInputException(
          RequestMessages.OPTION_NEEDS_OPTION.with(
              OptionName.FEASIBILITY_TOLERANCE, OptionName.SUBJECT_TO));
    }
  }

  /**
   * Returns the formula as a function of its own variables and of any others that the constraints
   * name.
   */
  Formula withConstraintVariables(String text, Formula alone) {
    List<String> all =
        SharedVariables.of(
            text,
            Stream.concat(
                    alone.variables().stream(),
                    texts.stream().flatMap(one -> Constraint.parse(one).variables().stream()))
                .toList());
    return all.equals(alone.variables()) ? alone : Formula.parse(text, all.toArray(String[]::new));
  }

  /** Parses the constraints in the variables of f's formula, or else in x1, ..., xn. */
  List<Constraint> on(Objective f, int n) {
    if (texts.isEmpty()) {
      return List.of();
    }
    return on(
        Objectives.formula(f)
            .map(Formula::variables)
            .orElseGet(() -> IntStream.rangeClosed(1, n).mapToObj(i -> "x" + i).toList()));
  }

  /** Parses the constraints in these variables, and gives each the tolerance. */
  List<Constraint> on(List<String> variables) {
    String[] names = variables.toArray(String[]::new);
    return texts.stream()
        .map(text -> Constraint.parse(text, names))
        .map(
            constraint ->
                tolerance
                    .map(
                        text ->
                            constraint.tolerance(
                                ArgumentParser.number(OptionName.FEASIBILITY_TOLERANCE, text)))
                    .orElse(constraint))
        .toList();
  }
}
