/**
 * The searches that build no quadratic model in several variables: Nelder–Mead, Hooke–Jeeves,
 * Shor's r-algorithm, Brent's method and the interval searches.
 */
@NullMarked
package io.optim.derivativefree.internal.direct;

import org.jspecify.annotations.NullMarked;
