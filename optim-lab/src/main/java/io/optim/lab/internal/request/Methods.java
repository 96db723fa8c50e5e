package io.optim.lab.internal.request;

import io.optim.auto.Optim;
import io.optim.constrained.Constrained;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.derivativefree.Brent;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.NelderMead;
import io.optim.derivativefree.Sections;
import io.optim.genetic.Genetic;
import io.optim.lab.internal.OptionName;
import io.optim.lab.study.Table;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.internal.classical.TakesInitialMatrix;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** The methods by name, built from the settings. */
public final class Methods {
  private static final Map<String, Entry> ALL = catalogue();

  /** What a method needs and takes. */
  private enum Family {
    AUTO,
    DESCENT,
    BY_VALUES,
    SECTIONS,
    STRATEGY,
    GLOBAL,
    CONSTRAINED,
    SEQUENCE
  }

  private record Entry(
      Family family, String description, BiFunction<Settings, StopRule, Optimizer> builder) {}

  private Methods() {}

  private static Map<String, Entry> catalogue() {
    Map<String, Entry> all = new LinkedHashMap<>();
    all.put(
        "auto",
        new Entry(
            Family.AUTO,
            "the default: chooses by the problem",
            (s, rule) ->
                Optim.builder().seed(s.whole(Setting.SEED).orElse(0L)).stopWhen(rule).build()));
    addDescents(all);
    addByValues(all);
    addOthers(all);
    return all;
  }

  private static void addDescents(Map<String, Entry> all) {
    all.put(
        "standard",
        new Entry(
            Family.DESCENT,
            "descent that chooses by size and derivatives",
            (s, rule) -> DescentSettings.applyWithMatrix(Descent.builder(), s, rule)));
    all.put(
        "gradient",
        descent("down the gradient, with a Wolfe search", s -> Directions.steepestDescent()));
    all.put(
        "steepest",
        new Entry(
            Family.DESCENT,
            "steepest descent: down the gradient, with an exact search",
            (s, rule) ->
                DescentSettings.apply(
                    Descent.builder()
                        .direction(Directions.steepestDescent())
                        .lineSearch(LineSearches.analytic()),
                    s,
                    rule)));
    all.put("fletcher-reeves", descent("conjugate gradients", s -> Directions.fletcherReeves()));
    all.put("polak-ribiere", descent("conjugate gradients", s -> Directions.polakRibiere()));
    all.put(
        "polak-ribiere-plus",
        descent("the same, with beta at least 0", s -> Directions.polakRibierePlus()));
    all.put("dfp", descent("Davidon-Fletcher-Powell", s -> Directions.dfp()));
    all.put("bfgs", descent("Broyden-Fletcher-Goldfarb-Shanno", s -> Directions.bfgs()));
    all.put(
        "broyden",
        descent(
            "symmetric rank one; --omega",
            s -> Directions.broyden(s.number(Setting.OMEGA).orElse(1.0))));
    all.put(
        "broyden-family",
        descent(
            "a mix of DFP and BFGS; --phi",
            s -> Directions.broydenFamily(s.number(Setting.PHI).orElse(0.5))));
    all.put("pearson2", descent("Pearson's second update", s -> Directions.pearson2()));
    all.put("pearson3", descent("Pearson's third update", s -> Directions.pearson3()));
    all.put(
        "fletcher",
        new Entry(
            Family.DESCENT,
            "switches between BFGS and DFP; --f-low",
            (s, rule) ->
                DescentSettings.applyWithMatrix(
                    s.number(Setting.F_LOW)
                        .map(Descent::fletcher)
                        .orElseGet(() -> Descent.builder().direction(Directions.fletcher())),
                    s,
                    rule)));
    all.put(
        "lbfgs",
        descent(
            "limited-memory BFGS; --memory",
            s -> Directions.lbfgs(s.count(Setting.MEMORY).orElse(10))));
    all.put("newton", descent("Newton's method", s -> Directions.newton()));
    all.put("newton-cg", descent("truncated Newton", s -> Directions.newtonCg()));
    all.put(
        "marquardt",
        new Entry(
            Family.DESCENT, "damped Newton steps; --mu, --mu-factors", DescentSettings::damped));
  }

  private static void addByValues(Map<String, Entry> all) {
    all.put(
        "derivative-free",
        new Entry(
            Family.BY_VALUES,
            "for noise, kinks and steps",
            (s, rule) -> DerivativeFree.builder().stopWhen(rule).build()));
    all.put(
        "nelder-mead",
        new Entry(
            Family.BY_VALUES,
            "the simplex method; --step or --simplex",
            (s, rule) -> DirectSettings.simplex(NelderMead.builder(), s, rule)));
    all.put(
        "nelder-mead-adaptive",
        new Entry(
            Family.BY_VALUES,
            "the same, adapted to many variables",
            (s, rule) -> DirectSettings.simplex(NelderMead.builder().adaptive(), s, rule)));
    all.put(
        "hooke-jeeves",
        new Entry(
            Family.BY_VALUES,
            "pattern search; --step, --step-factor, --acceleration",
            DirectSettings::pattern));
    all.put(
        "brent",
        new Entry(
            Family.BY_VALUES,
            "for one variable",
            (s, rule) -> Brent.builder().stopWhen(rule).build()));
    all.put("golden", sections("golden section", Sections::golden, false));
    all.put("dichotomy", sections("halving", Sections::dichotomy, true));
    all.put("fibonacci", sections("Fibonacci's search", Sections::fibonacci, true));
    all.put(
        "cma-es",
        new Entry(
            Family.STRATEGY,
            "evolution strategy; needs --box or --from",
            GlobalSettings::strategy));
  }

  private static void addOthers(Map<String, Entry> all) {
    all.put(
        "sqp",
        new Entry(
            Family.CONSTRAINED,
            "sequential quadratic programming, for --subject-to",
            (s, rule) -> Constrained.builder().stopWhen(rule).build()));
    all.put(
        "penalty",
        sequence("exterior penalty; --r, --r-factor, --inner", Constrained::exteriorPenalty));
    all.put(
        "barrier",
        sequence(
            "logarithmic barrier, from inside; the same options", Constrained::logarithmicBarrier));
    all.put("inverse-barrier", sequence("the barrier r/g", Constrained::inverseBarrier));
    all.put(
        "augmented-lagrangian",
        sequence("the method of multipliers", Constrained::methodOfMultipliers));
    all.put(
        "genetic",
        new Entry(
            Family.GLOBAL,
            "genetic algorithm; needs --box",
            (s, rule) -> GlobalSettings.apply(Genetic.builder(), s, rule)));
    all.put(
        "genetic-textbook",
        new Entry(
            Family.GLOBAL,
            "the textbook's genetic algorithm; needs --box",
            (s, rule) -> GlobalSettings.apply(Genetic.textbook(), s, rule)));
    all.put(
        "de",
        new Entry(Family.GLOBAL, "differential evolution; needs --box", GlobalSettings::evolution));
  }

  private static Entry sections(String name, Supplier<Sections.Builder> method, boolean hasOffset) {
    return new Entry(
        Family.SECTIONS,
        name + ", for one variable; needs --box; --width" + (hasOffset ? ", --offset" : ""),
        (s, rule) -> DirectSettings.sections(method.get(), hasOffset, s, rule));
  }

  private static Entry sequence(String description, Supplier<Constrained.Sequence> method) {
    return new Entry(
        Family.SEQUENCE, description, (s, rule) -> SequenceSettings.apply(method.get(), s, rule));
  }

  private static Entry descent(String description, Function<Settings, Direction> direction) {
    return new Entry(
        Family.DESCENT,
        description,
        (s, rule) -> {
          Direction chosen = direction.apply(s);
          Descent.Builder builder = Descent.builder().direction(chosen);
          return chosen instanceof TakesInitialMatrix
              ? DescentSettings.applyWithMatrix(builder, s, rule)
              : DescentSettings.apply(builder, s, rule);
        });
  }

  /** Each name, with what it is. */
  public static Table table() {
    return Table.of(
        List.of("method", "what it is"),
        ALL.entrySet().stream()
            .map(entry -> List.of(entry.getKey(), entry.getValue().description()))
            .toList());
  }

  /** The name as listed, whatever its case, accents and dashes. */
  static String canonical(String name) {
    return ALL.keySet().stream()
        .filter(known -> letters(known).equals(letters(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    RequestMessages.UNKNOWN_CHOICE.with(OptionName.METHOD, name, names())));
  }

  static boolean exists(String name) {
    return ALL.containsKey(name);
  }

  /** Whether it is a random search of a whole box. */
  public static boolean isGlobal(String name) {
    return entry(name).family() == Family.GLOBAL || entry(name).family() == Family.STRATEGY;
  }

  /** Whether it narrows an interval, so that its answer is a table of them. */
  public static boolean isBySections(String name) {
    return entry(name).family() == Family.SECTIONS;
  }

  /** Every name. */
  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  static boolean needsBox(String name, boolean hasStart) {
    return isGlobal(name) && !(hasStart && entry(name).family() == Family.STRATEGY);
  }

  private static Entry entry(String name) {
    return Objects.requireNonNull(ALL.get(canonical(name)));
  }

  static Optimizer build(String name, Settings settings, boolean polish, boolean constrained) {
    Entry entry = entry(constrained && name.equals("standard") ? "sqp" : name);
    if (constrained
        && Set.of(Family.DESCENT, Family.BY_VALUES, Family.SECTIONS).contains(entry.family())) {
      throw new InvalidInputException(
          RequestMessages.METHOD_IGNORES_CONSTRAINTS.with(
              name, OptionName.SUBJECT_TO, OptionName.METHOD, Setting.INNER.option()));
    }
    Optimizer optimizer =
        entry
            .builder()
            .apply(
                settings,
                entry.family() == Family.SEQUENCE
                    ? Rules.outer(settings)
                    : Rules.whole(settings, entry.family() == Family.DESCENT));
    optimizer = settings.count(Setting.MULTISTART).map(optimizer::multistart).orElse(optimizer);
    return polish
        ? optimizer.polishedBy(constrained ? Constrained.standard() : Descent.standard())
        : optimizer;
  }

  /** The method that a penalty or barrier minimises with. */
  static Optimizer inner(String name, Settings settings) {
    Entry entry = entry(name);
    if (entry.family() == Family.CONSTRAINED || entry.family() == Family.SEQUENCE) {
      throw new InvalidInputException(
          RequestMessages.INNER_METHOD_IS_CONSTRAINED.with(Setting.INNER.option(), name));
    }
    return entry.builder().apply(settings, Rules.inner(settings, entry.family() == Family.DESCENT));
  }

  private static String letters(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replace("+", "plus")
        .replaceAll("[^a-z0-9]", "");
  }
}
