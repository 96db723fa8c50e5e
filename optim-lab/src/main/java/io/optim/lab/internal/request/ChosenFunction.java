package io.optim.lab.internal.request;

import io.optim.core.Constraint;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.testfunctions.TestFunction;
import java.util.List;
import java.util.Optional;

/** A function with what a front end needs to know of it. */
public record ChosenFunction(
    String name, Objective f, int dimension, List<Constraint> constraints, List<String> names) {
  /** One whose variables are named by its formula, or are x1, x2, .... */
  public ChosenFunction(String name, Objective f, int dimension, List<Constraint> constraints) {
    this(
        name,
        f,
        dimension,
        constraints,
        f instanceof Formula formula ? formula.variables() : List.of());
  }

  /** The function, if it was typed as a formula. */
  public Optional<Formula> typed() {
    return f instanceof Formula formula ? Optional.of(formula) : Optional.empty();
  }

  /** The function, if it is one of the test functions. */
  public Optional<TestFunction> known() {
    return f instanceof TestFunction known ? Optional.of(known) : Optional.empty();
  }
}
