/**
 * A trust-region method on a quadratic model of sampled values. Begin with {@code
 * TrustRegionSearch}.
 */
@NullMarked
package io.optim.derivativefree.internal.model;

import org.jspecify.annotations.NullMarked;
