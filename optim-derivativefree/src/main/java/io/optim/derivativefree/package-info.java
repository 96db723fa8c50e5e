/**
 * Local methods that use values alone. Begin with {@link io.optim.derivativefree.DerivativeFree}.
 */
@NullMarked
package io.optim.derivativefree;

import org.jspecify.annotations.NullMarked;
