/** Methods for equalities and inequalities. Begin with {@link io.optim.constrained.Constrained}. */
@NullMarked
package io.optim.constrained;

import org.jspecify.annotations.NullMarked;
