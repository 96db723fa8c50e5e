package io.optim.lab.internal.request;

import io.optim.auto.Optim;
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
import java.util.function.Function;

/** Builds the methods that take a seed from the settings. */
final class GlobalSettings {
  // The parameter of each genetic operator, if its name is typed without one.
  private static final double DEFAULT_TOURNAMENT_SIZE = 2;
  private static final double DEFAULT_LINE_ALPHA = 1;
  private static final double DEFAULT_BLEND_ALPHA = 0.5;
  private static final double DEFAULT_SBX_ETA = 2;
  private static final double DEFAULT_GAUSSIAN_SIGMA = 0.1;
  private static final double DEFAULT_POLYNOMIAL_ETA = 20;

  private GlobalSettings() {}

  /** A genetic operator as it is typed: NAME or NAME:PARAMETER. */
  private record Operator(Setting setting, String text) {
    String name() {
      return text.replaceFirst(":.*", "").toLowerCase(Locale.ROOT);
    }

    double parameter(double byDefault) {
      return text.contains(":")
          ? ArgumentParser.number(setting.option(), text.substring(text.indexOf(':') + 1))
          : byDefault;
    }

    /** Calls the static factory of an operator with the typed parameter, or else the default. */
    <T> JavaExpression<T> call(
        Class<T> owner, String method, Function<Double, T> factory, double byDefault) {
      double parameter = parameter(byDefault);
      return JavaExpression.call(factory.apply(parameter), owner, method, parameter);
    }

    IllegalArgumentException unknown(Localizable choices) {
      return setting.unknown(text, choices);
    }
  }

  /** Builds the automatic choice, which uses its seed if it searches a box. */
  static JavaExpression<Optimizer> auto(Settings s, Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(Optim.builder(), Optim.class, "builder")
        .setNested(
            "seed", Optim.Builder::seed, s.whole(Setting.SEED).map(JavaExpression::longLiteral))
        .setNested("stopWhen", Optim.Builder::stopWhen, rule)
        .invoke("build", Optim.Builder::build);
  }

  static JavaExpression<Optimizer> differentialEvolution(
      Settings s, Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(
            DifferentialEvolution.builder(), DifferentialEvolution.class, "builder")
        .set(
            "populationSize",
            DifferentialEvolution.Builder::populationSize,
            s.count(Setting.POPULATION))
        .set("seed", DifferentialEvolution.Builder::seed, s.whole(Setting.SEED))
        .setNested("stopWhen", DifferentialEvolution.Builder::stopWhen, rule)
        .invoke("build", DifferentialEvolution.Builder::build);
  }

  static JavaExpression<Optimizer> cmaEs(Settings s, Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(CmaEs.builder(), CmaEs.class, "builder")
        .set("populationSize", CmaEs.Builder::populationSize, s.count(Setting.POPULATION))
        .set("sigma", CmaEs.Builder::sigma, s.number(Setting.SIGMA))
        .set("seed", CmaEs.Builder::seed, s.whole(Setting.SEED))
        .setNested("stopWhen", CmaEs.Builder::stopWhen, rule)
        .invoke("build", CmaEs.Builder::build);
  }

  static JavaExpression<Optimizer> genetic(
      boolean textbook, Settings s, Optional<JavaExpression<StopRule>> rule) {
    JavaExpression<Genetic.Builder> builder =
        textbook
            ? JavaExpression.call(Genetic.textbook(), Genetic.class, "textbook")
            : JavaExpression.call(Genetic.builder(), Genetic.class, "builder");
    return builder
        .set("populationSize", Genetic.Builder::populationSize, s.count(Setting.POPULATION))
        .set("crossoverRate", Genetic.Builder::crossoverRate, s.number(Setting.CROSSOVER_RATE))
        .set("mutationRate", Genetic.Builder::mutationRate, s.number(Setting.MUTATION_RATE))
        .setNested(
            "replacement",
            Genetic.Builder::replacement,
            s.count(Setting.ELITE).map(GlobalSettings::generational))
        .setNested(
            "selection",
            Genetic.Builder::selection,
            operator(s, Setting.SELECTION).map(GlobalSettings::selection))
        .setNested(
            "crossover",
            Genetic.Builder::crossover,
            operator(s, Setting.CROSSOVER).map(GlobalSettings::crossover))
        .setNested(
            "mutation",
            Genetic.Builder::mutation,
            operator(s, Setting.MUTATION).map(GlobalSettings::mutation))
        .set("seed", Genetic.Builder::seed, s.whole(Setting.SEED))
        .setNested("stopWhen", Genetic.Builder::stopWhen, rule)
        .invoke("build", Genetic.Builder::build);
  }

  private static Optional<Operator> operator(Settings s, Setting setting) {
    return s.text(setting).map(text -> new Operator(setting, text));
  }

  private static JavaExpression<Replacement> generational(int elite) {
    return JavaExpression.call(
        Replacement.generational(elite), Replacement.class, "generational", elite);
  }

  private static JavaExpression<Selection> selection(Operator given) {
    return switch (given.name()) {
      case "roulette" ->
          roulette(JavaExpression.call(Fitness.windowed(), Fitness.class, "windowed"));
      case "reciprocal" ->
          roulette(JavaExpression.call(Fitness.reciprocal(), Fitness.class, "reciprocal"));
      case "rank" -> JavaExpression.call(Selection.rank(), Selection.class, "rank");
      case "tournament" -> {
        int size =
            ArgumentParser.count(
                Setting.SELECTION.option(),
                Numbers.exact(given.parameter(DEFAULT_TOURNAMENT_SIZE)));
        yield JavaExpression.call(Selection.tournament(size), Selection.class, "tournament", size);
      }
      default -> throw given.unknown(RequestMessages.SELECTION_CHOICES);
    };
  }

  private static JavaExpression<Selection> roulette(JavaExpression<Fitness> fitness) {
    return JavaExpression.call(
        Selection.roulette(fitness.value()), Selection.class, "roulette", fitness);
  }

  private static JavaExpression<Crossover> crossover(Operator given) {
    return switch (given.name()) {
      case "arithmetic" ->
          JavaExpression.call(Crossover.arithmetic(), Crossover.class, "arithmetic");
      case "line" -> given.call(Crossover.class, "line", Crossover::line, DEFAULT_LINE_ALPHA);
      case "blend" -> given.call(Crossover.class, "blend", Crossover::blend, DEFAULT_BLEND_ALPHA);
      case "sbx" ->
          given.call(
              Crossover.class, "simulatedBinary", Crossover::simulatedBinary, DEFAULT_SBX_ETA);
      default -> throw given.unknown(RequestMessages.CROSSOVER_CHOICES);
    };
  }

  private static JavaExpression<Mutation> mutation(Operator given) {
    return switch (given.name()) {
      case "uniform" -> JavaExpression.call(Mutation.uniformGene(), Mutation.class, "uniformGene");
      case "gaussian" ->
          given.call(Mutation.class, "gaussian", Mutation::gaussian, DEFAULT_GAUSSIAN_SIGMA);
      case "polynomial" ->
          given.call(Mutation.class, "polynomial", Mutation::polynomial, DEFAULT_POLYNOMIAL_ETA);
      default -> throw given.unknown(RequestMessages.MUTATION_CHOICES);
    };
  }
}
