/**
 * Global searches of a finite box by a population: the genetic algorithm and differential
 * evolution.
 */
@NullMarked
package io.optim.genetic;

import org.jspecify.annotations.NullMarked;
