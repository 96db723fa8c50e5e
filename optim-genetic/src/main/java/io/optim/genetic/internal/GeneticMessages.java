package io.optim.genetic.internal;

import io.optim.core.internal.message.MessageKey;

/** The names, reasons and refusals of the population methods. */
public enum GeneticMessages implements MessageKey {
  GENETIC_ALGORITHM("the genetic algorithm (Mp = {0}, Pc = {1}, Pm = {2})"),
  TEXTBOOK_GENETIC_ALGORITHM("the textbook genetic algorithm (Mp = {0}, Pc = {1}, Pm = {2})"),
  DIFFERENTIAL_EVOLUTION("differential evolution"),
  RUNS_AGREE("{0} runs have ended at the same best value"),
  BEST_POINT_HAS_NOT_MOVED("the best point has not moved in {0} generations"),
  POPULATION_COLLAPSED("the population has gathered at one point or one value"),
  NO_POINT_PASSED_THE_TEST(
      "no random point passed the feasibility test, so f has no value; seed the population with a"
          + " feasible point"),
  NO_FINITE_VALUE(
      "no value of f was finite in {0} generations; narrow the box to where f is defined, or give a"
          + " start there"),
  NO_FEASIBLE_POINT("no feasible point was found: {0}; relax the constraints, or widen the box"),
  NO_BOUNDS("a global search needs finite bounds on every variable, but the problem has none"),
  INFINITE_BOUNDS(
      "a global search needs finite bounds on every variable, but the problem has the box {0}"),
  WRONG_NUMBER_SELECTED("a selection must give {0} indices, but gave {1}"),
  WRONG_NUMBER_OF_SURVIVORS("a replacement must give {0} indices, but gave {1}"),
  BOX("the box"),
  POPULATION_SIZE("the population size"),
  CROSSOVER_RATE("the crossover rate"),
  MUTATION_RATE("the mutation rate"),
  INITIAL_POINT("an initial point"),
  VALUE_UNDER_RECIPROCAL_FITNESS("a value under the fitness 1/f"),
  POSITIVE_UNLESS_WINDOWED("positive (the windowed fitness takes any)"),
  ELITE("the elite"),
  SMALLER_THAN_POPULATION("smaller than the population of {0}"),
  FITNESS("a fitness"),
  NUMBER_OF_FITNESSES("the number of fitnesses"),
  SIZE_OF_POPULATION("the population's size"),
  TOURNAMENT_SIZE("the size of a tournament"),
  ALL_VALUES_EQUAL(
      "f had the same value at every point that was tried; narrow the box, or search for longer"),
  FEASIBILITY_TEST_WITH_L1(
      "feasibleWhen cannot be combined with plusL1, which changes the variables; add the absolute"
          + " values to your function instead");

  private final String english;

  GeneticMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
