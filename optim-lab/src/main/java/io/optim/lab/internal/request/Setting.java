package io.optim.lab.internal.request;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.lab.internal.OptionName;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The settings of the methods and of their stopping rules. Each has a placeholder for its value, a
 * help text, and perhaps a shorter alias. A sweep can vary any numeric one.
 */
enum Setting {
  LINE_SEARCH(
      "NAME", RequestMessages.LINE_SEARCH_CHOICES.english() + " (default: the method's own)."),
  RESTART("WHEN", RequestMessages.RESTART_CHOICES.english() + " (default: the method's own)."),
  STEP(
      "T",
      "The step of the constant search, or the first of the shrinking one, nelder-mead or"
          + " hooke-jeeves."),
  STEP_FACTOR(
      "F",
      "What shrinking (default 10) or backtracking or hooke-jeeves (default 2) divides a step by."),
  STEP_FLOOR("T", "The least step of the shrinking search (default 0)."),
  INTERVAL(
      "A:B",
      "The interval of the golden, cubic or quadratic search (default: found by expansion)."),
  SEARCH_TOLERANCE(
      "TOL",
      "How closely those three locate the step (default: 1e-8 of it); or the last width of the"
          + " methods golden, dichotomy and fibonacci (default: 1e-6 of the first).",
      "width"),
  C1("C", "The decrease that wolfe and backtracking ask for (default 1e-4)."),
  C2("C", "The flattening that wolfe asks for (default 0.9)."),
  F_LOW(
      "F",
      "A lower estimate of the minimum, for the Fletcher-Powell first step. With fletcher, it gives"
          + " his whole method."),
  INITIAL_MATRIX("ROWS", "H0 of a variable-metric method, as \"2,0.5;0.5,1\"."),
  OMEGA("W", "The scale factor of broyden (default 1)."),
  PHI("P", "The share of BFGS in broyden-family (default 0.5)."),
  MEMORY("M", "The pairs that lbfgs keeps (default 10)."),
  MU("MU", "The first damping of marquardt (default 1e4)."),
  MU_FACTORS("DOWN,UP", "What multiplies mu after a success and a failure (default 0.5,2)."),
  OFFSET(
      "D",
      "The gap between the points of dichotomy, and the last of fibonacci (default: a tenth of the"
          + " width)."),
  SIMPLEX("ROWS", "The first vertices of nelder-mead, as \"0,0;1,0;0,1\"."),
  ACCELERATION("LAMBDA", "The length of the pattern move of hooke-jeeves (default 1)."),
  SIGMA("S", "The first deviation of cma-es, as a part of the box or the start (default 0.25)."),
  R("R", "The first r of a penalty, barrier or augmented-lagrangian (default 1)."),
  R_FACTOR("C", "What multiplies r, or for a barrier divides it (default 10)."),
  GAP(
      "EPS",
      "The estimated error in f at which those end (default: 1e-8 of its changes); or that of"
          + " --prove (default 1e-6)."),
  INNER(
      "NAME",
      "The method that those minimise with, and that EPS1, EPS2 and DELTA then stop (default:"
          + " standard)."),
  POPULATION("N", "The members of a global method."),
  CROSSOVER_RATE("PC", "Pc of a genetic algorithm.", "pc"),
  MUTATION_RATE("PM", "Pm of a genetic algorithm.", "pm"),
  SELECTION("NAME", RequestMessages.SELECTION_CHOICES.english() + "."),
  CROSSOVER("NAME", RequestMessages.CROSSOVER_CHOICES.english() + "."),
  MUTATION("NAME", RequestMessages.MUTATION_CHOICES.english() + "."),
  ELITE("N", "Replace each generation by its offspring, but keep the N best."),
  SEED("N", "The seed of a global method (default: a new one, which is reported)."),
  MULTISTART("N", "Run from N starts spread over the box."),
  GRADIENT_TOLERANCE(
      "EPS1",
      "Stop when the gradient's norm is below this. Any tolerance or target replaces the default"
          + " rule.",
      "eps1"),
  VALUE_TOLERANCE(
      "EPS2", "Stop when the change in f, and the step, are below this twice in a row.", "eps2"),
  STEP_TOLERANCE("DELTA", "The step's own tolerance in that rule.", "delta"),
  TARGET("F", "Stop when f reaches this."),
  MAX_ITERATIONS("M", "The limit on iterations or generations."),
  MAX_EVALUATIONS("N", "The limit on calls of the function."),
  MAX_SECONDS("S", "The limit on time.");

  private final String label;
  private final String help;
  private final String alias;

  Setting(String label, String help) {
    this(label, help, "");
  }

  Setting(String label, String help, String alias) {
    this.label = label;
    this.help = help;
    this.alias = alias;
  }

  /** Returns the option that stands for this setting, on the command line and in messages. */
  OptionName option() {
    return new OptionName(name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  /** Returns the refusal of a value that is not among this setting's choices. */
  InvalidInputException unknown(String value, Localizable choices) {
    return new InvalidInputException(RequestMessages.UNKNOWN_CHOICE.with(option(), value, choices));
  }

  Settings.Description description() {
    return new Settings.Description(
        alias.isEmpty() ? List.of(option()) : List.of(option(), new OptionName(alias)),
        label,
        help);
  }

  /**
   * Finds a setting by its option's name, its alias, or its symbol in the textbook, such as ε1, μ0
   * or M.
   */
  static Optional<Setting> named(String name) {
    String key =
        name.toLowerCase(Locale.ROOT)
            .replace("ε", "eps")
            .replace("δ", "delta")
            .replace("ω", "omega")
            .replaceAll("(μ|mu)0?$", "mu")
            .replaceAll("^m$", "max-iterations");
    return Arrays.stream(values())
        .filter(
            setting ->
                setting.option().name().equals(key)
                    || (!key.isEmpty() && setting.alias.equals(key)))
        .findFirst();
  }
}
