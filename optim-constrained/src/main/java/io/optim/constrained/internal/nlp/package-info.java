/** A constrained problem as the methods see it, and the problem of making it feasible. */
@NullMarked
package io.optim.constrained.internal.nlp;

import org.jspecify.annotations.NullMarked;
