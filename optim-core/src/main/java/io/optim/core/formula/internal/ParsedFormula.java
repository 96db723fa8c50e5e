package io.optim.core.formula.internal;

import io.optim.core.internal.traits.FunctionTraits;
import java.util.List;

/**
 * The result of parsing a formula.
 *
 * @param tape the function
 * @param goal whether the text asks for a minimum or a maximum
 * @param reordered whether a left side put the variables out of their natural order
 * @param warnings the warnings about text that may not mean what was intended
 */
public record ParsedFormula(Tape tape, Goal goal, boolean reordered, List<String> warnings)
    implements FunctionTraits.Source {

  /** What a text such as {@code x^2 -> min} asks for. */
  public enum Goal {
    /** The text only defines a function. */
    UNSPECIFIED,
    /** The text asks for a minimum. */
    MINIMUM,
    /** The text asks for a maximum. */
    MAXIMUM
  }

  @Override
  public FunctionTraits traits() {
    return FunctionTraits.NONE
        .withExactGradient()
        .identifiedBy(FunctionTraits.Identification.TEXT_AND_VALUES)
        .withVariableNames(tape.variables()::get);
  }
}
