/** A trust region on a quadratic model of sampled values. Begin with {@code TrustRegion}. */
@NullMarked
package io.optim.derivativefree.internal.model;

import org.jspecify.annotations.NullMarked;
