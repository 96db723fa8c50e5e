package io.optim.core.formula.internal.functions;

import java.util.List;
import java.util.stream.Stream;

/** The list of built-in functions. To add a function, add its entry to the class of its family. */
public final class Builtins {
  /** Every built-in function. A tape identifies a function by its index in this list. */
  public static final List<Builtin> ALL =
      Stream.of(
              Exponentials.ALL,
              RootFunctions.ALL,
              Trigonometry.ALL,
              Hyperbolics.ALL,
              PiecewiseFunctions.ALL,
              SpecialFunctions.ALL)
          .flatMap(List::stream)
          .toList();

  private Builtins() {}
}
