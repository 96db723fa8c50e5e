package io.optim.testfunctions.internal;

import io.optim.core.formula.Formula;
import io.optim.core.internal.message.Numbers;
import io.optim.testfunctions.TestFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives test functions as formulas, for proofs by interval arithmetic. Beyond what {@link
 * TestFunction#formula()} covers, it writes out the Rastrigin, Ackley, Griewank and Levy functions,
 * whether or not they are shifted.
 */
public final class TestFunctionFormulas {
  private static final List<String> NAMES = List.of("rastrigin", "ackley", "griewank", "levy");

  private TestFunctionFormulas() {}

  /** Returns the formula of a test function, or nothing if it has none. */
  public static Optional<Formula> of(TestFunction f) {
    String name = f.name().replace(", shifted", "");
    if (!NAMES.contains(name)) {
      return f.formula();
    }
    int n = f.dimension();
    double[] best = f.minima().get(0).point().orElseThrow();
    IntFunction<String> z = i -> "(x" + (i + 1) + " - (" + Numbers.exact(best[i]) + "))";
    String squares = joined(n, "+", i -> z.apply(i) + "^2");
    String waves = joined(n, "+", i -> "cos(2*pi*" + z.apply(i) + ")");
    return Optional.of(
        Formula.parse(
            switch (name) {
              case "rastrigin" -> squares + " + 10*(" + n + " - " + waves + ")";
              case "ackley" ->
                  "20 + e - 20*exp(-0.2*sqrt("
                      + squares
                      + "/"
                      + n
                      + ")) - exp("
                      + waves
                      + "/"
                      + n
                      + ")";
              case "griewank" ->
                  "1 + "
                      + squares
                      + "/4000 - "
                      + joined(n, "*", i -> "cos(" + z.apply(i) + "/sqrt(" + (i + 1) + "))");
              default ->
                  "sin(pi*"
                      + z.apply(0)
                      + "/4)^2 + "
                      + joined(
                          n,
                          "+",
                          i ->
                              "("
                                  + z.apply(i)
                                  + "/4)^2*(1 + "
                                  + (i + 1 < n ? "10*sin(1 + pi*" : "sin(2*pi*")
                                  + z.apply(i)
                                  + "/4)^2)");
            }));
  }

  private static String joined(int n, String operator, IntFunction<String> part) {
    return IntStream.range(0, n).mapToObj(part).collect(Collectors.joining(operator, "(", ")"));
  }
}
