package io.optim.lab.internal.request;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.linesearch.IntervalSearch;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.FirstStep;
import io.optim.quasinewton.Marquardt;
import io.optim.quasinewton.Restart;
import java.util.Locale;

/** Applies the settings to a descent method. */
final class DescentSettings {
  private DescentSettings() {}

  static Optimizer apply(Descent.Builder builder, Settings s, StopRule rule) {
    s.text(Setting.LINE_SEARCH).ifPresent(name -> builder.lineSearch(lineSearch(name, s)));
    s.text(Setting.RESTART).ifPresent(when -> builder.restart(restart(when)));
    s.number(Setting.F_LOW)
        .ifPresent(estimate -> builder.firstStep(FirstStep.fletcherPowell(estimate)));
    return builder.stopWhen(rule).build();
  }

  /** For a method that keeps a matrix. */
  static Optimizer applyWithMatrix(Descent.Builder builder, Settings s, StopRule rule) {
    s.text(Setting.INITIAL_MATRIX)
        .ifPresent(
            rows -> builder.initialMatrix(Typed.matrix(Setting.INITIAL_MATRIX.option(), rows)));
    return apply(builder, s, rule);
  }

  static Optimizer damped(Settings s, StopRule rule) {
    Marquardt.Builder builder = Marquardt.builder().stopWhen(rule);
    s.number(Setting.MU).ifPresent(builder::mu);
    s.text(Setting.MU_FACTORS)
        .map(text -> Typed.list(Setting.MU_FACTORS.option(), text))
        .ifPresent(
            factors -> {
              Checks.require(
                  factors.length == 2,
                  RequestMessages.NUMBER_OF.with(Setting.MU_FACTORS.option()),
                  RequestMessages.TWO_FACTORS,
                  factors.length);
              builder.factors(factors[0], factors[1]);
            });
    return builder.build();
  }

  private static LineSearch lineSearch(String name, Settings s) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "golden" -> interval(LineSearches.goldenSection(), s);
      case "cubic" -> interval(LineSearches.cubicInterpolation(), s);
      case "quadratic" -> interval(LineSearches.quadraticInterpolation(), s);
      case "analytic" -> LineSearches.analytic();
      case "wolfe" ->
          LineSearches.strongWolfe(
              s.number(Setting.C1).orElse(1e-4), s.number(Setting.C2).orElse(0.9));
      case "backtracking" ->
          LineSearches.backtracking(s.number(Setting.C1).orElse(1e-4), 1 / factor(s, 2));
      case "fletcher" -> LineSearches.fletcher();
      case "constant" -> LineSearches.constant(step(name, s));
      case "shrinking" ->
          LineSearches.shrinking(
              step(name, s), factor(s, 10), s.number(Setting.STEP_FLOOR).orElse(0.0));
      default -> throw Setting.LINE_SEARCH.unknown(name, RequestMessages.LINE_SEARCH_CHOICES);
    };
  }

  private static double step(String search, Settings s) {
    return s.number(Setting.STEP)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    RequestMessages.SEARCH_NEEDS_STEP.with(
                        Setting.LINE_SEARCH.option(), search, Setting.STEP.option())));
  }

  private static double factor(Settings s, double usual) {
    double factor = s.number(Setting.STEP_FACTOR).orElse(usual);
    return Checks.require(
        factor > 1, Setting.STEP_FACTOR.option(), RequestMessages.ABOVE_ONE, factor);
  }

  private static LineSearch interval(IntervalSearch search, Settings s) {
    IntervalSearch placed =
        s.text(Setting.INTERVAL)
            .map(text -> Typed.interval(Setting.INTERVAL.option(), text))
            .map(range -> search.on(range.lower(0), range.upper(0)))
            .orElse(search);
    return s.number(Setting.SEARCH_TOLERANCE).map(placed::tolerance).orElse(placed);
  }

  private static Restart restart(String when) {
    return switch (when.toLowerCase(Locale.ROOT)) {
      case "never" -> Restart.never();
      case "n" -> Restart.everyNSteps();
      case "powell" -> Restart.powell();
      default -> {
        if (!when.matches("-?[0-9]+")) {
          throw Setting.RESTART.unknown(when, RequestMessages.RESTART_CHOICES);
        }
        yield Restart.every(Typed.count(Setting.RESTART.option(), when));
      }
    };
  }
}
