package io.optim.lab.internal.request;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Numbers;
import io.optim.genetic.CmaEs;
import io.optim.genetic.Crossover;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Fitness;
import io.optim.genetic.Genetic;
import io.optim.genetic.Mutation;
import io.optim.genetic.Replacement;
import io.optim.genetic.Selection;
import java.util.Locale;
import java.util.Optional;

/** Applies the settings to a global method. */
final class GlobalSettings {
  private GlobalSettings() {}

  /** An operator written as NAME or NAME:PARAMETER. */
  private record Operator(Setting setting, String text) {
    String name() {
      return text.replaceFirst(":.*", "").toLowerCase(Locale.ROOT);
    }

    double parameter(double usual) {
      return text.contains(":")
          ? Typed.number(setting.option(), text.substring(text.indexOf(':') + 1))
          : usual;
    }

    IllegalArgumentException unknown(Localizable choices) {
      return setting.unknown(text, choices);
    }
  }

  static Optimizer evolution(Settings s, StopRule rule) {
    DifferentialEvolution.Builder builder = DifferentialEvolution.builder();
    s.whole(Setting.SEED).ifPresent(builder::seed);
    s.count(Setting.POPULATION).ifPresent(builder::populationSize);
    return builder.stopWhen(rule).build();
  }

  static Optimizer strategy(Settings s, StopRule rule) {
    CmaEs.Builder builder = CmaEs.builder();
    s.whole(Setting.SEED).ifPresent(builder::seed);
    s.count(Setting.POPULATION).ifPresent(builder::populationSize);
    s.number(Setting.SIGMA).ifPresent(builder::sigma);
    return builder.stopWhen(rule).build();
  }

  static Optimizer apply(Genetic.Builder builder, Settings s, StopRule rule) {
    s.whole(Setting.SEED).ifPresent(builder::seed);
    s.count(Setting.POPULATION).ifPresent(builder::populationSize);
    s.number(Setting.CROSSOVER_RATE).ifPresent(builder::crossoverRate);
    s.number(Setting.MUTATION_RATE).ifPresent(builder::mutationRate);
    s.count(Setting.ELITE).map(Replacement::generational).ifPresent(builder::replacement);
    operator(s, Setting.SELECTION).map(GlobalSettings::selection).ifPresent(builder::selection);
    operator(s, Setting.CROSSOVER).map(GlobalSettings::crossover).ifPresent(builder::crossover);
    operator(s, Setting.MUTATION).map(GlobalSettings::mutation).ifPresent(builder::mutation);
    return builder.stopWhen(rule).build();
  }

  private static Optional<Operator> operator(Settings s, Setting setting) {
    return s.text(setting).map(text -> new Operator(setting, text));
  }

  private static Selection selection(Operator given) {
    return switch (given.name()) {
      case "roulette" -> Selection.roulette(Fitness.windowed());
      case "reciprocal" -> Selection.roulette(Fitness.reciprocal());
      case "rank" -> Selection.rank();
      case "tournament" ->
          Selection.tournament(
              Typed.count(Setting.SELECTION.option(), Numbers.exact(given.parameter(2))));
      default -> throw given.unknown(RequestMessages.SELECTION_CHOICES);
    };
  }

  private static Crossover crossover(Operator given) {
    return switch (given.name()) {
      case "arithmetic" -> Crossover.arithmetic();
      case "line" -> Crossover.line(given.parameter(1));
      case "blend" -> Crossover.blend(given.parameter(0.5));
      case "sbx" -> Crossover.simulatedBinary(given.parameter(2));
      default -> throw given.unknown(RequestMessages.CROSSOVER_CHOICES);
    };
  }

  private static Mutation mutation(Operator given) {
    return switch (given.name()) {
      case "uniform" -> Mutation.uniformGene();
      case "gaussian" -> Mutation.gaussian(given.parameter(0.1));
      case "polynomial" -> Mutation.polynomial(given.parameter(20));
      default -> throw given.unknown(RequestMessages.MUTATION_CHOICES);
    };
  }
}
