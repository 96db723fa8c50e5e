/**
 * Local methods that use only the values of a function. Begin with {@link
 * io.optim.derivativefree.DerivativeFree}.
 */
@NullMarked
package io.optim.derivativefree;

import org.jspecify.annotations.NullMarked;
