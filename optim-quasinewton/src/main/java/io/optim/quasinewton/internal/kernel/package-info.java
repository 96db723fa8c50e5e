/**
 * The tuned loops that the directions use. This package is not API. {@code LbfgsHistory} holds the
 * pairs of the limited-memory methods, and {@code DenseInverseHessian} the matrix of the others.
 *
 * <p>It may use the core, and no other package of this module.
 */
@NullMarked
package io.optim.quasinewton.internal.kernel;

import org.jspecify.annotations.NullMarked;
