package io.optim.core.formula.internal;

import io.optim.core.internal.traits.FunctionTraits;
import java.util.List;

/**
 * What the parser made of a text.
 *
 * @param tape the function
 * @param goal what the text asks for
 * @param reordered whether a left side put the variables out of their natural order
 * @param warnings what was legal, but may not mean what it says
 */
public record ParsedFormula(Tape tape, Goal goal, boolean reordered, List<String> warnings)
    implements FunctionTraits.Source {

  /** What a text such as {@code x^2 -> min} asks for. */
  public enum Goal {
    /** It is only a function. */
    UNSAID,
    /** The least value. */
    MINIMUM,
    /** The greatest value. */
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
