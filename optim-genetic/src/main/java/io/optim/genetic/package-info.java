/**
 * Global methods that evolve a population of points: the genetic algorithm with its operators,
 * differential evolution, and CMA-ES.
 */
@NullMarked
package io.optim.genetic;

import org.jspecify.annotations.NullMarked;
