/** The real-coded genetic algorithm, which applies the operators that the user has chosen. */
@NullMarked
package io.optim.genetic.internal.ga;

import org.jspecify.annotations.NullMarked;
