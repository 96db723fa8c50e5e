package io.optim.core.formula.internal.functions;

import java.util.List;
import java.util.stream.Stream;

/** The list of functions. To add one, add its entry to its family. */
public final class Builtins {
  /** Every function. */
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
