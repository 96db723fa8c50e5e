/** The standard method, which takes turns among the searches. Begin with {@code HybridSearch}. */
@NullMarked
package io.optim.derivativefree.internal.standard;

import org.jspecify.annotations.NullMarked;
