/**
 * The default direction and its heuristics, which may change between releases. This package is not
 * API. Begin with {@code StandardDirection} and {@code ScaledBfgs}.
 *
 * <p>It may use the public interfaces and every other internal package of this module.
 */
@NullMarked
package io.optim.quasinewton.internal.standard;

import org.jspecify.annotations.NullMarked;
