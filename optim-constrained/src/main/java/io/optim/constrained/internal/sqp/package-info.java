/** Sequential quadratic programming. Begin with {@code Sqp}. */
@NullMarked
package io.optim.constrained.internal.sqp;

import org.jspecify.annotations.NullMarked;
