package io.optim.genetic;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The settings of a genetic algorithm. */
record Breeding(
    int size,
    Selection selection,
    Crossover crossover,
    double crossoverRate,
    Mutation mutation,
    double mutationRate,
    Replacement replacement,
    Optional<Predicate<double[]>> feasible,
    List<double[]> founders,
    boolean textbook) {}
