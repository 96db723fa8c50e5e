/** Differential evolution with adaptive parameters (L-SHADE). */
@NullMarked
package io.optim.genetic.internal.de;

import org.jspecify.annotations.NullMarked;
