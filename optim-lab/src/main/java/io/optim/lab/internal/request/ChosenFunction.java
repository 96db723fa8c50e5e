package io.optim.lab.internal.request;

import io.optim.core.Constraint;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.testfunctions.TestFunction;
import java.util.List;
import java.util.Optional;

/**
 * A function that the user chose, with what a front end needs to know about it.
 *
 * @param name a short name for tables
 * @param f the function
 * @param dimension the number of its variables
 * @param constraints the constraints on those variables
 * @param names the names of the variables, or an empty list if they are x1, x2 and so on
 */
public record ChosenFunction(
    String name, Objective f, int dimension, List<Constraint> constraints, List<String> names) {
  /** Takes the names of the variables from the function, if it is a formula. */
  public ChosenFunction(String name, Objective f, int dimension, List<Constraint> constraints) {
    this(
        name,
        f,
        dimension,
        constraints,
        f instanceof Formula formula ? formula.variables() : List.of());
  }

  /** Returns the function if it was typed as a formula. */
  public Optional<Formula> typed() {
    return f instanceof Formula formula ? Optional.of(formula) : Optional.empty();
  }

  /** Returns the function if it is one of the test functions. */
  public Optional<TestFunction> known() {
    return f instanceof TestFunction known ? Optional.of(known) : Optional.empty();
  }
}
