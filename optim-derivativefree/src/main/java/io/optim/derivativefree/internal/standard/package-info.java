/** The standard method, which takes turns among the searches. Begin with {@code Campaign}. */
@NullMarked
package io.optim.derivativefree.internal.standard;

import org.jspecify.annotations.NullMarked;
