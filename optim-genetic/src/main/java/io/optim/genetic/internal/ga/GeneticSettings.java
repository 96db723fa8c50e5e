package io.optim.genetic.internal.ga;

import io.optim.genetic.Crossover;
import io.optim.genetic.Mutation;
import io.optim.genetic.Replacement;
import io.optim.genetic.Selection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The operators and settings of a genetic algorithm, as {@code Genetic.Builder} describes them. */
public record GeneticSettings(
    int size,
    Selection selection,
    Crossover crossover,
    double crossoverRate,
    Mutation mutation,
    double mutationRate,
    Replacement replacement,
    Optional<Predicate<double[]>> feasible,
    List<double[]> initialPoints,
    boolean textbook) {}
