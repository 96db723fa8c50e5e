package io.optim.core;

import io.optim.core.function.Objective;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Adds to a verdict the variables that end on a bound, which is often a sign of a wrong box. */
final class ActiveBounds {
  private static final int MOST_NAMED = 5;

  private ActiveBounds() {}

  /** The array x must not change afterwards. A fixed variable is no news, and is left out. */
  static Verdict noted(Verdict verdict, Objective f, Bounds box, double[] x) {
    return Verdict.of(verdict.status(), () -> verdict.reason() + words(f, box, x));
  }

  private static String name(Objective f, int i) {
    return FunctionTraits.of(f).variableNames().apply(i);
  }

  private static String words(Objective f, Bounds box, double[] x) {
    int[] held =
        IntStream.range(0, x.length)
            .filter(
                i -> box.lower(i) < box.upper(i) && (x[i] == box.lower(i) || x[i] == box.upper(i)))
            .toArray();
    String named =
        Arrays.stream(held)
            .limit(MOST_NAMED)
            .mapToObj(i -> name(f, i) + " = " + Numbers.format(x[i]))
            .collect(Collectors.joining(", "));
    return held.length == 0
        ? ""
        : "; on a bound: "
            + named
            + (held.length > MOST_NAMED ? " and " + (held.length - MOST_NAMED) + " more" : "");
  }
}
