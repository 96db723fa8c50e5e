package io.optim.linesearch;

import java.util.function.ToDoubleFunction;

/** Takes the step that a formula gives, with no test. */
record GivenStep(String name, ToDoubleFunction<Line> formula) implements LineSearch {
  @Override
  public State start() {
    return line -> Math.min(formula.applyAsDouble(line), line.maxStep());
  }

  @Override
  public String toString() {
    return name;
  }
}
