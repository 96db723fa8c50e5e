package io.optim.lab.internal.request;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import io.optim.linesearch.IntervalSearch;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.FirstStep;
import io.optim.quasinewton.Marquardt;
import io.optim.quasinewton.Restart;
import io.optim.quasinewton.internal.classical.TakesInitialMatrix;
import java.util.Locale;
import java.util.Optional;

/** Builds the line-search methods and Marquardt's method from the settings. */
final class DescentSettings {
  // The defaults that the options' help states.
  private static final double DEFAULT_C1 = 1e-4;
  private static final double DEFAULT_C2 = 0.9;
  private static final double DEFAULT_BACKTRACKING_FACTOR = 2;
  private static final double DEFAULT_SHRINKING_FACTOR = 10;

  private DescentSettings() {}

  /** Builds the descent that chooses its direction by the problem. */
  static JavaExpression<Optimizer> standard(Settings s, Optional<JavaExpression<StopRule>> rule) {
    return configure(builder(), lineSearch(s), true, s, rule);
  }

  /** Builds the descent along a given direction. */
  static JavaExpression<Optimizer> along(
      JavaExpression<Direction> direction, Settings s, Optional<JavaExpression<StopRule>> rule) {
    return configure(
        builder(direction),
        lineSearch(s),
        direction.value() instanceof TakesInitialMatrix,
        s,
        rule);
  }

  /** Builds steepest descent, whose line search is exact unless the settings name another. */
  static JavaExpression<Optimizer> steepest(Settings s, Optional<JavaExpression<StopRule>> rule) {
    return configure(
        builder(direction(Directions.steepestDescent(), "steepestDescent")),
        lineSearch(s).or(() -> Optional.of(search(LineSearches.analytic(), "analytic"))),
        false,
        s,
        rule);
  }

  /**
   * Builds Fletcher's whole method if the minimum has a lower estimate, or else his update alone.
   */
  static JavaExpression<Optimizer> fletcher(Settings s, Optional<JavaExpression<StopRule>> rule) {
    JavaExpression<Descent.Builder> builder =
        s.number(Setting.F_LOW)
            .map(low -> JavaExpression.call(Descent.fletcher(low), Descent.class, "fletcher", low))
            .orElseGet(() -> builder(direction(Directions.fletcher(), "fletcher")));
    return configure(builder, lineSearch(s), true, s, rule);
  }

  static JavaExpression<Optimizer> marquardt(Settings s, Optional<JavaExpression<StopRule>> rule) {
    JavaExpression<Marquardt.Builder> builder =
        JavaExpression.call(Marquardt.builder(), Marquardt.class, "builder")
            .set("mu", Marquardt.Builder::mu, s.number(Setting.MU));
    return s.text(Setting.MU_FACTORS)
        .map(DescentSettings::dampingFactors)
        .map(by -> builder.then(builder.value().factors(by[0], by[1]), "factors", by[0], by[1]))
        .orElse(builder)
        .setNested("stopWhen", Marquardt.Builder::stopWhen, rule)
        .invoke("build", Marquardt.Builder::build);
  }

  /** Returns a direction as the call of {@link Directions} that made it. */
  static JavaExpression<Direction> direction(
      Direction direction, String method, Object... arguments) {
    return JavaExpression.call(direction, Directions.class, method, arguments);
  }

  private static JavaExpression<Descent.Builder> builder() {
    return JavaExpression.call(Descent.builder(), Descent.class, "builder");
  }

  private static JavaExpression<Descent.Builder> builder(JavaExpression<Direction> direction) {
    return builder()
        .setNested("direction", Descent.Builder::direction, Optional.of(direction))
        .onOneLine();
  }

  private static JavaExpression<Optimizer> configure(
      JavaExpression<Descent.Builder> builder,
      Optional<JavaExpression<LineSearch>> lineSearch,
      boolean hasMatrix,
      Settings s,
      Optional<JavaExpression<StopRule>> rule) {
    return builder
        .setNested("lineSearch", Descent.Builder::lineSearch, lineSearch)
        .setNested(
            "restart",
            Descent.Builder::restart,
            s.text(Setting.RESTART).map(DescentSettings::restart))
        .set(
            "initialMatrix",
            Descent.Builder::initialMatrix,
            hasMatrix ? s.matrix(Setting.INITIAL_MATRIX) : Optional.empty())
        .setNested(
            "firstStep",
            Descent.Builder::firstStep,
            s.number(Setting.F_LOW).map(DescentSettings::fletcherPowell))
        .setNested("stopWhen", Descent.Builder::stopWhen, rule)
        .invoke("build", Descent.Builder::build);
  }

  private static double[] dampingFactors(String text) {
    OptionName option = Setting.MU_FACTORS.option();
    double[] factors = ArgumentParser.list(option, text);
    Checks.require(
        factors.length == 2,
        RequestMessages.NUMBER_OF.with(option),
        RequestMessages.TWO_FACTORS,
        factors.length);
    return factors;
  }

  private static JavaExpression<FirstStep> fletcherPowell(double low) {
    return JavaExpression.call(
        FirstStep.fletcherPowell(low), FirstStep.class, "fletcherPowell", low);
  }

  private static Optional<JavaExpression<LineSearch>> lineSearch(Settings s) {
    return s.text(Setting.LINE_SEARCH).map(name -> lineSearch(name, s));
  }

  private static JavaExpression<LineSearch> lineSearch(String name, Settings s) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "golden" -> intervalSearch(LineSearches.goldenSection(), "goldenSection", s);
      case "cubic" -> intervalSearch(LineSearches.cubicInterpolation(), "cubicInterpolation", s);
      case "quadratic" ->
          intervalSearch(LineSearches.quadraticInterpolation(), "quadraticInterpolation", s);
      case "analytic" -> search(LineSearches.analytic(), "analytic");
      case "wolfe" -> {
        double c1 = s.number(Setting.C1).orElse(DEFAULT_C1);
        double c2 = s.number(Setting.C2).orElse(DEFAULT_C2);
        yield search(LineSearches.strongWolfe(c1, c2), "strongWolfe", c1, c2);
      }
      case "backtracking" -> {
        double c1 = s.number(Setting.C1).orElse(DEFAULT_C1);
        double multiplier = 1 / factor(s, DEFAULT_BACKTRACKING_FACTOR);
        yield search(LineSearches.backtracking(c1, multiplier), "backtracking", c1, multiplier);
      }
      case "fletcher" -> search(LineSearches.fletcher(), "fletcher");
      case "constant" -> {
        double step = step(name, s);
        yield search(LineSearches.constant(step), "constant", step);
      }
      case "shrinking" -> shrinking(step(name, s), factor(s, DEFAULT_SHRINKING_FACTOR), s);
      default -> throw Setting.LINE_SEARCH.unknown(name, RequestMessages.LINE_SEARCH_CHOICES);
    };
  }

  private static JavaExpression<LineSearch> search(
      LineSearch search, String method, Object... arguments) {
    return JavaExpression.call(search, LineSearches.class, method, arguments);
  }

  private static JavaExpression<LineSearch> shrinking(double step, double factor, Settings s) {
    return s.number(Setting.STEP_FLOOR)
        .map(
            floor ->
                search(
                    LineSearches.shrinking(step, factor, floor), "shrinking", step, factor, floor))
        .orElseGet(() -> search(LineSearches.shrinking(step, factor), "shrinking", step, factor));
  }

  private static double step(String search, Settings s) {
    return s.number(Setting.STEP)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    RequestMessages.SEARCH_NEEDS_STEP.with(
                        Setting.LINE_SEARCH.option(), search, Setting.STEP.option())));
  }

  private static double factor(Settings s, double byDefault) {
    double factor = s.number(Setting.STEP_FACTOR).orElse(byDefault);
    return Checks.require(
        factor > 1, Setting.STEP_FACTOR.option(), RequestMessages.ABOVE_ONE, factor);
  }

  private static JavaExpression<LineSearch> intervalSearch(
      IntervalSearch search, String method, Settings s) {
    JavaExpression<IntervalSearch> plain = JavaExpression.call(search, LineSearches.class, method);
    JavaExpression<IntervalSearch> configured =
        s.text(Setting.INTERVAL)
            .map(text -> ArgumentParser.interval(Setting.INTERVAL.option(), text))
            .map(t -> plain.then(search.on(t.lower(0), t.upper(0)), "on", t.lower(0), t.upper(0)))
            .orElse(plain)
            .set("tolerance", IntervalSearch::tolerance, s.number(Setting.SEARCH_TOLERANCE));
    return new JavaExpression<>(configured.value(), configured.calls(), configured.imports());
  }

  private static JavaExpression<Restart> restart(String when) {
    return switch (when.toLowerCase(Locale.ROOT)) {
      case "never" -> JavaExpression.call(Restart.never(), Restart.class, "never");
      case "n" -> JavaExpression.call(Restart.everyNSteps(), Restart.class, "everyNSteps");
      case "powell" -> JavaExpression.call(Restart.powell(), Restart.class, "powell");
      default -> {
        if (!when.matches("-?[0-9]+")) {
          throw Setting.RESTART.unknown(when, RequestMessages.RESTART_CHOICES);
        }
        int steps = ArgumentParser.count(Setting.RESTART.option(), when);
        yield JavaExpression.call(Restart.every(steps), Restart.class, "every", steps);
      }
    };
  }
}
