package io.optim.lab.internal.request;

import io.optim.core.Limits;
import io.optim.core.StopRule;
import io.optim.stopping.Stop;
import java.util.Optional;
import java.util.stream.Stream;

/** The stopping rules that the settings ask for. */
final class Rules {
  private Rules() {}

  /** In the textbook's order: the gradient, the limit on iterations, then small steps. */
  static StopRule whole(Settings s, boolean hasGradient) {
    return of(
        hasGradient ? gradient(s) : Optional.empty(),
        target(s),
        iterations(s),
        small(s),
        budget(s));
  }

  /** For the outer iterations of a method that runs another. */
  static StopRule outer(Settings s) {
    return of(Optional.empty(), target(s), iterations(s), Optional.empty(), budget(s));
  }

  /** For the method that it runs. */
  static StopRule inner(Settings s, boolean hasGradient) {
    return of(
        hasGradient ? gradient(s) : Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        small(s),
        Optional.empty());
  }

  /** The limits alone. */
  static Limits limits(Settings s) {
    return of(Optional.empty(), Optional.empty(), iterations(s), Optional.empty(), budget(s))
        .limits();
  }

  private static StopRule of(
      Optional<StopRule> gradient,
      Optional<StopRule> target,
      Optional<StopRule> iterations,
      Optional<StopRule> small,
      Optional<StopRule> budget) {
    Optional<StopRule> usual =
        gradient.isEmpty() && target.isEmpty() && small.isEmpty()
            ? Optional.of(Stop.converged())
            : Optional.empty();
    return Stream.of(usual, gradient, target, iterations, small, budget)
        .flatMap(Optional::stream)
        .reduce(StopRule::or)
        .orElseThrow();
  }

  private static Optional<StopRule> gradient(Settings s) {
    return s.number(Setting.GRADIENT_TOLERANCE).map(Stop::gradientNorm);
  }

  private static Optional<StopRule> target(Settings s) {
    return s.number(Setting.TARGET).map(Stop::targetValue);
  }

  private static Optional<StopRule> iterations(Settings s) {
    return s.whole(Setting.MAX_ITERATIONS).map(Stop::iterations);
  }

  private static Optional<StopRule> small(Settings s) {
    Optional<StopRule> change = s.number(Setting.VALUE_TOLERANCE).map(Stop::valueChange);
    return s.number(Setting.STEP_TOLERANCE)
        .or(() -> s.number(Setting.VALUE_TOLERANCE))
        .map(Stop::stepSize)
        .map(step -> change.map(step::and).orElse(step).inARow(2));
  }

  private static Optional<StopRule> budget(Settings s) {
    Optional<StopRule> time =
        s.text(Setting.MAX_SECONDS)
            .map(text -> Stop.time(Typed.seconds(Setting.MAX_SECONDS.option(), text)));
    return Stream.of(s.whole(Setting.MAX_EVALUATIONS).map(Stop::evaluations), time)
        .flatMap(Optional::stream)
        .reduce(StopRule::or);
  }
}
