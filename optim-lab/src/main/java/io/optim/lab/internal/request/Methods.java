package io.optim.lab.internal.request;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.genetic.Genetic;
import io.optim.lab.study.Table;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import java.text.Normalizer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The methods by name, built from the settings. */
public final class Methods {
  private static final Map<String, Entry> ALL = catalogue();

  private record Entry(String description, BiFunction<Settings, StopRule, Optimizer> builder) {}

  private Methods() {}

  private static Map<String, Entry> catalogue() {
    Map<String, Entry> all = new LinkedHashMap<>();
    all.put(
        "standard",
        new Entry(
            "the default: chooses by size and derivatives",
            (s, rule) -> DescentSettings.apply(Descent.builder(), s, rule)));
    all.put("gradient", descent("steepest descent", s -> Directions.steepestDescent()));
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
            "switches between BFGS and DFP; --f-low",
            (s, rule) ->
                DescentSettings.apply(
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
    all.put(
        "marquardt",
        new Entry(
            "damped Newton steps; --mu",
            (s, rule) -> {
              Marquardt.Builder builder = Marquardt.builder().stopWhen(rule);
              s.number(Setting.MU).ifPresent(builder::mu);
              return builder.build();
            }));
    all.put(
        "genetic",
        new Entry(
            "genetic algorithm; needs --box",
            (s, rule) -> GlobalSettings.apply(Genetic.builder(), s, rule)));
    all.put(
        "genetic-textbook",
        new Entry(
            "the textbook's genetic algorithm; needs --box",
            (s, rule) -> GlobalSettings.apply(Genetic.textbook(), s, rule)));
    all.put("de", new Entry("differential evolution; needs --box", GlobalSettings::evolution));
    return all;
  }

  private static Entry descent(String description, Function<Settings, Direction> direction) {
    return new Entry(
        description,
        (s, rule) ->
            DescentSettings.apply(Descent.builder().direction(direction.apply(s)), s, rule));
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
                new IllegalArgumentException(
                    "--method cannot be '"
                        + name
                        + "'; it takes "
                        + String.join(", ", ALL.keySet())));
  }

  static boolean exists(String name) {
    return ALL.containsKey(name);
  }

  static boolean isGlobal(String name) {
    return name.equals("de") || name.startsWith("genetic");
  }

  static Optimizer build(String name, Settings settings, boolean polish) {
    Optimizer optimizer =
        Objects.requireNonNull(ALL.get(name))
            .builder()
            .apply(settings, rule(settings, isGlobal(name)));
    optimizer = settings.count(Setting.MULTISTART).map(optimizer::multistart).orElse(optimizer);
    return polish ? optimizer.polishedBy(Descent.standard()) : optimizer;
  }

  /** In the textbook's order: the gradient, the limit on iterations, then small steps. */
  private static StopRule rule(Settings s, boolean global) {
    Optional<StopRule> gradient =
        global ? Optional.empty() : s.number(Setting.GRADIENT_TOLERANCE).map(Stop::gradientNorm);
    Optional<StopRule> target = s.number(Setting.TARGET).map(Stop::targetValue);
    Optional<StopRule> change = s.number(Setting.VALUE_TOLERANCE).map(Stop::valueChange);
    Optional<StopRule> step =
        s.number(Setting.STEP_TOLERANCE)
            .or(() -> s.number(Setting.VALUE_TOLERANCE))
            .map(Stop::stepSize);
    Optional<StopRule> small = step.map(rule -> change.map(rule::and).orElse(rule).inARow(2));
    Optional<StopRule> usual =
        gradient.isEmpty() && target.isEmpty() && small.isEmpty()
            ? Optional.of(Stop.converged())
            : Optional.empty();
    Optional<StopRule> time =
        s.number(Setting.MAX_SECONDS)
            .map(
                seconds ->
                    Stop.time(
                        Duration.ofNanos(
                            (long) (1e9 * Checks.nonNegative("--max-seconds", seconds)))));
    return Stream.of(
            usual,
            gradient,
            target,
            s.whole(Setting.MAX_ITERATIONS).map(Stop::iterations),
            small,
            s.whole(Setting.MAX_EVALUATIONS).map(Stop::evaluations),
            time)
        .flatMap(Optional::stream)
        .reduce(StopRule::or)
        .orElseThrow();
  }

  private static String letters(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replace("+", "plus")
        .replaceAll("[^a-z0-9]", "");
  }
}
