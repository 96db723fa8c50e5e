/**
 * The standard derivative-free method, which switches among the other searches. Begin with {@code
 * HybridSearch}.
 */
@NullMarked
package io.optim.derivativefree.internal.standard;

import org.jspecify.annotations.NullMarked;
