package io.optim.lab.internal.request;

import io.optim.core.Limits;
import io.optim.core.StopRule;
import io.optim.stopping.Stop;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Builds the stopping rule that the settings ask for. A tolerance or a target replaces the method's
 * own test of convergence, and a limit is added to it. The parts are joined in the textbook's
 * order, which decides the reason when two are met at once: the gradient, the target, the limit on
 * iterations, small steps, and then the limits on evaluations and time.
 */
final class StopRuleSettings {
  /** The textbook stops only after this many small steps in a row. */
  private static final int SMALL_STEPS = 2;

  private StopRuleSettings() {}

  /** Returns the rule of a method that runs alone, or nothing if it keeps its default rule. */
  static Optional<JavaExpression<StopRule>> whole(Settings s, boolean hasGradient) {
    return anyOf(
        hasGradient ? gradient(s) : Optional.empty(),
        target(s),
        iterations(s),
        smallSteps(s),
        budget(s));
  }

  /** Returns the rule for the outer iterations of a penalty, barrier or multiplier method. */
  static Optional<JavaExpression<StopRule>> outer(Settings s) {
    return anyOf(Optional.empty(), target(s), iterations(s), Optional.empty(), budget(s));
  }

  /** Returns the rule for each inner minimisation of such a method, which has no limits. */
  static JavaExpression<StopRule> inner(Settings s, boolean hasGradient) {
    return anyOf(
            hasGradient ? gradient(s) : Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            smallSteps(s),
            Optional.empty())
        .orElseGet(StopRuleSettings::converged);
  }

  /** Returns the limits on iterations, evaluations and time, for a proof. */
  static Limits limits(Settings s) {
    return anyOf(Optional.empty(), Optional.empty(), iterations(s), Optional.empty(), budget(s))
        .orElseGet(StopRuleSettings::converged)
        .value()
        .limits();
  }

  private static Optional<JavaExpression<StopRule>> anyOf(
      Optional<JavaExpression<StopRule>> gradient,
      Optional<JavaExpression<StopRule>> target,
      Optional<JavaExpression<StopRule>> iterations,
      Optional<JavaExpression<StopRule>> smallSteps,
      Optional<JavaExpression<StopRule>> budget) {
    List<JavaExpression<StopRule>> given =
        Stream.of(gradient, target, iterations, smallSteps, budget)
            .flatMap(Optional::stream)
            .toList();
    boolean onlyLimits =
        !given.isEmpty() && gradient.isEmpty() && target.isEmpty() && smallSteps.isEmpty();
    return onlyLimits
        ? Optional.of(given.stream().reduce(converged(), StopRuleSettings::or))
        : given.stream().reduce(StopRuleSettings::or);
  }

  private static JavaExpression<StopRule> or(
      JavaExpression<StopRule> first, JavaExpression<StopRule> second) {
    return first.then(first.value().or(second.value()), "or", second);
  }

  private static JavaExpression<StopRule> converged() {
    return JavaExpression.call(Stop.converged(), Stop.class, "converged");
  }

  private static <A> Optional<JavaExpression<StopRule>> stop(
      String method, Function<A, StopRule> factory, Optional<A> argument) {
    return argument.map(
        given -> JavaExpression.call(factory.apply(given), Stop.class, method, given));
  }

  private static Optional<JavaExpression<StopRule>> gradient(Settings s) {
    return stop("gradientNorm", Stop::gradientNorm, s.number(Setting.GRADIENT_TOLERANCE));
  }

  private static Optional<JavaExpression<StopRule>> target(Settings s) {
    return stop("targetValue", Stop::targetValue, s.number(Setting.TARGET));
  }

  private static Optional<JavaExpression<StopRule>> iterations(Settings s) {
    return stop("iterations", Stop::iterations, s.whole(Setting.MAX_ITERATIONS));
  }

  /** Returns the rule on the step and the change in f. The step's tolerance defaults to f's. */
  private static Optional<JavaExpression<StopRule>> smallSteps(Settings s) {
    Optional<Double> valueTolerance = s.number(Setting.VALUE_TOLERANCE);
    Optional<JavaExpression<StopRule>> change =
        stop("valueChange", Stop::valueChange, valueTolerance);
    return stop(
            "stepSize", Stop::stepSize, s.number(Setting.STEP_TOLERANCE).or(() -> valueTolerance))
        .map(step -> step.setNested("and", StopRule::and, change))
        .map(small -> small.then(small.value().inARow(SMALL_STEPS), "inARow", SMALL_STEPS));
  }

  private static Optional<JavaExpression<StopRule>> budget(Settings s) {
    Optional<JavaExpression<StopRule>> time =
        s.text(Setting.MAX_SECONDS)
            .map(text -> ArgumentParser.seconds(Setting.MAX_SECONDS.option(), text))
            .map(limit -> JavaExpression.call(limit, Duration.class, "ofNanos", limit.toNanos()))
            .map(limit -> JavaExpression.call(Stop.time(limit.value()), Stop.class, "time", limit));
    return Stream.of(stop("evaluations", Stop::evaluations, s.whole(Setting.MAX_EVALUATIONS)), time)
        .flatMap(Optional::stream)
        .reduce(StopRuleSettings::or);
  }
}
