package io.optim.lab.internal.request;

import io.optim.constrained.Constrained;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.MethodDescription.Family;
import io.optim.lab.study.Table;
import io.optim.quasinewton.Descent;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds a {@link MethodDescription} by its name, and builds the method from the settings. */
public final class Methods {
  /** The families that refuse constraints, unless a penalty method runs them. */
  private static final Set<Family> UNCONSTRAINED =
      Set.of(Family.DESCENT, Family.DERIVATIVE_FREE, Family.SECTIONS);

  private Methods() {}

  /** Returns the name of every method, in the order in which they are listed. */
  public static List<String> names() {
    return MethodDescription.ALL.stream().map(MethodDescription::name).toList();
  }

  /** Returns a table of each method's name and help text. */
  public static Table table() {
    return Table.of(
        List.of("method", "what it is"),
        MethodDescription.ALL.stream()
            .map(method -> List.of(method.name(), method.summary()))
            .toList());
  }

  /**
   * Returns a method's name as it is listed, whatever case, accents and dashes it was typed with.
   */
  static String canonical(String name) {
    return named(name).name();
  }

  /** Returns whether a method is listed under exactly this name. */
  static boolean exists(String name) {
    return names().contains(name);
  }

  /** Returns whether the method is a random global search. */
  public static boolean isGlobal(String name) {
    Family family = named(name).family();
    return family == Family.GLOBAL || family == Family.EVOLUTION_STRATEGY;
  }

  /** Returns whether the method narrows an interval, so that its trace is its usual answer. */
  public static boolean isBySections(String name) {
    return named(name).family() == Family.SECTIONS;
  }

  /** Returns whether the method is a global search that cannot run without a box. */
  static boolean needsBox(String name, boolean hasStart) {
    return isGlobal(name) && !(hasStart && named(name).family() == Family.EVOLUTION_STRATEGY);
  }

  /** Builds a method with its stopping rule. For a constrained problem, the standard one is SQP. */
  static JavaExpression<Optimizer> build(
      String name, Settings settings, boolean polish, boolean constrained) {
    MethodDescription method = named(constrained && name.equals("standard") ? "sqp" : name);
    if (constrained && UNCONSTRAINED.contains(method.family())) {
      throw new InvalidInputException(
          RequestMessages.METHOD_IGNORES_CONSTRAINTS.with(
              name, OptionName.SUBJECT_TO, OptionName.METHOD, Setting.INNER.option()));
    }
    Optional<JavaExpression<StopRule>> rule =
        method.family() == Family.SEQUENTIAL_UNCONSTRAINED
            ? StopRuleSettings.outer(settings)
            : StopRuleSettings.whole(settings, method.family() == Family.DESCENT);
    return method
        .factory()
        .build(settings, rule)
        .set("multistart", Optimizer::multistart, settings.count(Setting.MULTISTART))
        .setNested(
            "polishedBy",
            Optimizer::polishedBy,
            polish ? Optional.of(standard(constrained)) : Optional.empty());
  }

  /** Builds the method that solves the subproblems of a penalty, barrier or multiplier method. */
  static JavaExpression<Optimizer> inner(String name, Settings settings) {
    MethodDescription method = named(name);
    if (method.family() == Family.SQP || method.family() == Family.SEQUENTIAL_UNCONSTRAINED) {
      throw new InvalidInputException(
          RequestMessages.INNER_METHOD_IS_CONSTRAINED.with(Setting.INNER.option(), name));
    }
    return method
        .factory()
        .build(
            settings,
            Optional.of(StopRuleSettings.inner(settings, method.family() == Family.DESCENT)));
  }

  private static JavaExpression<Optimizer> standard(boolean constrained) {
    return constrained
        ? JavaExpression.call(Constrained.standard(), Constrained.class, "standard")
        : JavaExpression.call(Descent.standard(), Descent.class, "standard");
  }

  private static MethodDescription named(String name) {
    String wanted = letters(name);
    return MethodDescription.ALL.stream()
        .filter(method -> letters(method.name()).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    RequestMessages.UNKNOWN_CHOICE.with(OptionName.METHOD, name, names())));
  }

  /** Reduces a name to lower-case letters and digits, with "plus" for a plus sign. */
  private static String letters(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replace("+", "plus")
        .replaceAll("[^a-z0-9]", "");
  }
}
