/**
 * Methods for problems with equality and inequality constraints. Begin with {@link
 * io.optim.constrained.Constrained}.
 */
@NullMarked
package io.optim.constrained;

import org.jspecify.annotations.NullMarked;
