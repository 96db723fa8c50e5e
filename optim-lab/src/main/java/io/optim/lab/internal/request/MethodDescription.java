package io.optim.lab.internal.request;

import static io.optim.lab.internal.request.DescentSettings.direction;

import io.optim.constrained.Constrained;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.derivativefree.Sections;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The one description of a method, from which its line in {@code optim list}, its optimizer and its
 * Java source all come.
 *
 * @param name the name that selects it
 * @param family what it needs of a problem, and which settings stop it
 * @param summary its help text
 * @param factory builds it from the settings
 */
record MethodDescription(String name, Family family, String summary, Factory factory) {
  // The defaults that the options' help states.
  private static final double DEFAULT_OMEGA = 1;
  private static final double DEFAULT_PHI = 0.5;
  private static final int DEFAULT_MEMORY = 10;

  /** Every method, in the order in which they are listed. */
  static final List<MethodDescription> ALL =
      List.of(
          new MethodDescription(
              "auto", Family.AUTO, "the default: chooses by the problem", GlobalSettings::auto),
          new MethodDescription(
              "standard",
              Family.DESCENT,
              "descent that chooses by size and derivatives",
              DescentSettings::standard),
          descent(
              "gradient",
              "down the gradient, with a Wolfe search",
              s -> direction(Directions.steepestDescent(), "steepestDescent")),
          new MethodDescription(
              "steepest",
              Family.DESCENT,
              "steepest descent: down the gradient, with an exact search",
              DescentSettings::steepest),
          descent(
              "fletcher-reeves",
              "conjugate gradients",
              s -> direction(Directions.fletcherReeves(), "fletcherReeves")),
          descent(
              "polak-ribiere",
              "conjugate gradients",
              s -> direction(Directions.polakRibiere(), "polakRibiere")),
          descent(
              "polak-ribiere-plus",
              "the same, with beta at least 0",
              s -> direction(Directions.polakRibierePlus(), "polakRibierePlus")),
          descent("dfp", "Davidon-Fletcher-Powell", s -> direction(Directions.dfp(), "dfp")),
          descent(
              "bfgs",
              "Broyden-Fletcher-Goldfarb-Shanno",
              s -> direction(Directions.bfgs(), "bfgs")),
          descent("broyden", "symmetric rank one; --omega", MethodDescription::broyden),
          descent(
              "broyden-family", "a mix of DFP and BFGS; --phi", MethodDescription::broydenFamily),
          descent(
              "pearson2",
              "Pearson's second update",
              s -> direction(Directions.pearson2(), "pearson2")),
          descent(
              "pearson3",
              "Pearson's third update",
              s -> direction(Directions.pearson3(), "pearson3")),
          new MethodDescription(
              "fletcher",
              Family.DESCENT,
              "switches between BFGS and DFP; --f-low",
              DescentSettings::fletcher),
          descent("lbfgs", "limited-memory BFGS; --memory", MethodDescription::lbfgs),
          descent("newton", "Newton's method", s -> direction(Directions.newton(), "newton")),
          descent(
              "newton-cg", "truncated Newton", s -> direction(Directions.newtonCg(), "newtonCg")),
          new MethodDescription(
              "marquardt",
              Family.DESCENT,
              "damped Newton steps; --mu, --mu-factors",
              DescentSettings::marquardt),
          direct(
              "derivative-free",
              "for noise, kinks and steps",
              (s, rule) -> DerivativeFreeSettings.derivativeFree(rule)),
          direct(
              "nelder-mead",
              "the simplex method; --step or --simplex",
              (s, rule) -> DerivativeFreeSettings.nelderMead(false, s, rule)),
          direct(
              "nelder-mead-adaptive",
              "the same, adapted to many variables",
              (s, rule) -> DerivativeFreeSettings.nelderMead(true, s, rule)),
          direct(
              "hooke-jeeves",
              "pattern search; --step, --step-factor, --acceleration",
              DerivativeFreeSettings::hookeJeeves),
          direct("brent", "for one variable", (s, rule) -> DerivativeFreeSettings.brent(rule)),
          sections("golden", "golden section", Sections::golden, false),
          sections("dichotomy", "halving", Sections::dichotomy, true),
          sections("fibonacci", "Fibonacci's search", Sections::fibonacci, true),
          new MethodDescription(
              "cma-es",
              Family.EVOLUTION_STRATEGY,
              "evolution strategy; needs --box or --from",
              GlobalSettings::cmaEs),
          new MethodDescription(
              "sqp",
              Family.SQP,
              "sequential quadratic programming, for --subject-to",
              (s, rule) -> ConstrainedSettings.sqp(rule)),
          sequential(
              "penalty",
              "exterior penalty; --r, --r-factor, --inner",
              "exteriorPenalty",
              Constrained::exteriorPenalty),
          sequential(
              "barrier",
              "logarithmic barrier, from inside; the same options",
              "logarithmicBarrier",
              Constrained::logarithmicBarrier),
          sequential(
              "inverse-barrier", "the barrier r/g", "inverseBarrier", Constrained::inverseBarrier),
          sequential(
              "augmented-lagrangian",
              "the method of multipliers",
              "methodOfMultipliers",
              Constrained::methodOfMultipliers),
          new MethodDescription(
              "genetic",
              Family.GLOBAL,
              "genetic algorithm; needs --box",
              (s, rule) -> GlobalSettings.genetic(false, s, rule)),
          new MethodDescription(
              "genetic-textbook",
              Family.GLOBAL,
              "the textbook's genetic algorithm; needs --box",
              (s, rule) -> GlobalSettings.genetic(true, s, rule)),
          new MethodDescription(
              "de",
              Family.GLOBAL,
              "differential evolution; needs --box",
              GlobalSettings::differentialEvolution));

  /** The kinds of method that a front end must tell apart. */
  enum Family {
    /** Chooses among the others by the problem. */
    AUTO,
    /** Local, and the only family that takes a tolerance on the gradient. */
    DESCENT,
    /** Local, and uses values alone. */
    DERIVATIVE_FREE,
    /** Narrows an interval of one variable, which the box gives. */
    SECTIONS,
    /** Global and random, and needs a box or a start. */
    EVOLUTION_STRATEGY,
    /** Global and random, and needs a box. */
    GLOBAL,
    /** Sequential quadratic programming. */
    SQP,
    /** Solves a constrained problem as a sequence of unconstrained ones, by an inner method. */
    SEQUENTIAL_UNCONSTRAINED
  }

  /** Builds a method, and reads only those settings that have an effect on it. */
  @FunctionalInterface
  interface Factory {
    /** Returns the method with this stopping rule, or with its default one if the rule is empty. */
    JavaExpression<Optimizer> build(Settings settings, Optional<JavaExpression<StopRule>> rule);
  }

  private static MethodDescription descent(
      String name, String summary, Function<Settings, JavaExpression<Direction>> direction) {
    return new MethodDescription(
        name,
        Family.DESCENT,
        summary,
        (s, rule) -> DescentSettings.along(direction.apply(s), s, rule));
  }

  private static JavaExpression<Direction> broyden(Settings s) {
    double omega = s.number(Setting.OMEGA).orElse(DEFAULT_OMEGA);
    return direction(Directions.broyden(omega), "broyden", omega);
  }

  private static JavaExpression<Direction> broydenFamily(Settings s) {
    double phi = s.number(Setting.PHI).orElse(DEFAULT_PHI);
    return direction(Directions.broydenFamily(phi), "broydenFamily", phi);
  }

  private static JavaExpression<Direction> lbfgs(Settings s) {
    int memory = s.count(Setting.MEMORY).orElse(DEFAULT_MEMORY);
    return direction(Directions.lbfgs(memory), "lbfgs", memory);
  }

  private static MethodDescription direct(String name, String summary, Factory factory) {
    return new MethodDescription(name, Family.DERIVATIVE_FREE, summary, factory);
  }

  /** Describes a search by sections, whose name is also that of its factory in {@link Sections}. */
  private static MethodDescription sections(
      String name, String summary, Supplier<Sections.Builder> builder, boolean hasOffset) {
    return new MethodDescription(
        name,
        Family.SECTIONS,
        summary + ", for one variable; needs --box; --width" + (hasOffset ? ", --offset" : ""),
        (s, rule) ->
            DerivativeFreeSettings.sections(
                JavaExpression.call(builder.get(), Sections.class, name), hasOffset, s, rule));
  }

  private static MethodDescription sequential(
      String name, String summary, String method, Supplier<Constrained.Sequence> builder) {
    return new MethodDescription(
        name,
        Family.SEQUENTIAL_UNCONSTRAINED,
        summary,
        (s, rule) ->
            ConstrainedSettings.sequential(
                JavaExpression.call(builder.get(), Constrained.class, method), s, rule));
  }
}
