package io.optim.testfunctions;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The catalogue of test functions. */
public final class TestFunctions {
  /** A known name is suggested if it contains this many leading characters of an unknown one. */
  private static final int STEM_LENGTH = 3;

  /** A refusal lists at most this many similar names. */
  private static final int MAX_SUGGESTIONS = 5;

  private static final List<FunctionFamily> MGH = MoreGarbowHillstrom.all();
  private static final List<FunctionFamily> ALL = catalogue();

  private TestFunctions() {}

  private static List<FunctionFamily> catalogue() {
    List<FunctionFamily> all = new ArrayList<>();
    CourseworkFunctions.all().forEach(function -> all.add(FunctionFamily.fixed(function)));
    all.add(new FunctionFamily("rosenbrock", 2, n -> rosenbrock(100, 1, 0, n)));
    for (int number = 1; number <= Rosenbrock.ASSIGNMENT_COUNT; number++) {
      all.add(FunctionFamily.fixed(assignment(number)));
    }
    all.add(new FunctionFamily("random-quadratic", 10, n -> randomQuadratic(n, 1)));
    all.add(new FunctionFamily("conditioned-quadratic", 10, n -> conditionedQuadratic(n, 1000, 1)));
    all.add(new FunctionFamily("rastrigin", 10, MultimodalFunctions::rastrigin));
    all.add(new FunctionFamily("ackley", 10, MultimodalFunctions::ackley));
    all.add(new FunctionFamily("griewank", 10, MultimodalFunctions::griewank));
    all.add(new FunctionFamily("schwefel", 10, MultimodalFunctions::schwefel));
    all.add(new FunctionFamily("levy", 10, MultimodalFunctions::levy));
    all.add(new FunctionFamily("styblinski-tang", 10, MultimodalFunctions::styblinskiTang));
    all.addAll(MGH);
    return List.copyOf(all);
  }

  /** Returns the name of every function in the catalogue, as {@link #named} takes it. */
  public static List<String> names() {
    return ALL.stream().map(FunctionFamily::name).toList();
  }

  /**
   * Returns the function with this name in its usual dimension. Case and punctuation do not matter,
   * and {@code mgh-1} to {@code mgh-35} name the Moré–Garbow–Hillstrom problems by number.
   */
  public static TestFunction named(String name) {
    return family(name).usual();
  }

  /**
   * Returns the function with this name in the given dimension.
   *
   * @throws IllegalArgumentException if the name is unknown, or the function does not allow that
   *     dimension
   */
  public static TestFunction named(String name, int dimension) {
    return family(name).inDimension().apply(dimension);
  }

  /**
   * Returns the Rosenbrock function Σ [a (x_i² − x_{i+1})² + b (x_i − 1)²] + f0, whose minimum is
   * f0 at (1, ..., 1).
   */
  public static TestFunction rosenbrock(double a, double b, double f0, int dimension) {
    return new Rosenbrock(a, b, f0).in("rosenbrock", dimension);
  }

  /**
   * Returns one of the 25 Rosenbrock assignments, which are also named {@code rosenbrock-1} to
   * {@code rosenbrock-25}.
   */
  public static TestFunction assignment(int number) {
    return Rosenbrock.assignment(number);
  }

  /** Returns a positive-definite quadratic whose Hessian is LL' for a random triangular L. */
  public static TestFunction randomQuadratic(int dimension, long seed) {
    return RandomQuadratics.ofFactor(dimension, seed);
  }

  /**
   * Returns a randomly rotated quadratic whose Hessian has eigenvalues from 1 to the condition
   * number.
   */
  public static TestFunction conditionedQuadratic(int dimension, double condition, long seed) {
    return RandomQuadratics.ofCondition(dimension, condition, seed);
  }

  /**
   * Returns the 35 Moré–Garbow–Hillstrom problems in their published order, each with the starts
   * x0, 10 x0 and 100 x0.
   */
  public static List<TestFunction> moreGarbowHillstrom() {
    return MGH.stream().map(FunctionFamily::usual).toList();
  }

  private static FunctionFamily family(String name) {
    String key = key(Checks.present("name", name));
    for (int i = 0; i < MGH.size(); i++) {
      if (key.equals("mgh" + (i + 1))) {
        return MGH.get(i);
      }
    }
    return ALL.stream()
        .filter(family -> key(family.name()).equals(key))
        .findFirst()
        .orElseThrow(() -> unknown(name, key));
  }

  private static IllegalArgumentException unknown(String name, String key) {
    String stem = key.substring(0, Math.min(STEM_LENGTH, key.length()));
    List<String> similar =
        names().stream().filter(known -> key(known).contains(stem)).limit(MAX_SUGGESTIONS).toList();
    return new InvalidInputException(
        similar.isEmpty()
            ? TestFunctionMessages.UNKNOWN_NAME.with(name)
            : TestFunctionMessages.UNKNOWN_NAME_WITH_SUGGESTIONS.with(name, similar));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
