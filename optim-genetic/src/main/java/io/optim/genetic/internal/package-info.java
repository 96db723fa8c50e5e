/** The messages of the module, and the sorting that both the operators and the methods use. */
@NullMarked
package io.optim.genetic.internal;

import org.jspecify.annotations.NullMarked;
