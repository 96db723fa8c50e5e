package io.optim.core.formula.internal;

import io.optim.core.function.Objective;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the parser made of a text.
 *
 * @param tape the function
 * @param goal what the text asks for
 * @param reordered whether a left side put the variables out of their natural order
 * @param warnings what was legal, but may not mean what it says
 */
public record ParsedFormula(Tape tape, Goal goal, boolean reordered, List<String> warnings) {
  private static volatile @Nullable Function<Objective, ParsedFormula> access;

  /** What a text such as {@code x^2 -> min} asks for. */
  public enum Goal {
    /** It is only a function. */
    UNSAID,
    /** The least value. */
    MINIMUM,
    /** The greatest value. */
    MAXIMUM
  }

  /** The reading behind a {@code Formula}, which its API does not show. */
  public static ParsedFormula of(Objective formula) {
    return Objects.requireNonNull(access).apply(formula);
  }

  /** {@code Formula} calls this once, as it is loaded. */
  public static void openWith(Function<Objective, ParsedFormula> field) {
    access = field;
  }
}
