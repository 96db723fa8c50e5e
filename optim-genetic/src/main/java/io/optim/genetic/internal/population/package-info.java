/**
 * What all population methods share: their members, evaluation in batches, the repair of infeasible
 * members, and the adapter to a run. Begin with {@code Population}.
 */
@NullMarked
package io.optim.genetic.internal.population;

import org.jspecify.annotations.NullMarked;
