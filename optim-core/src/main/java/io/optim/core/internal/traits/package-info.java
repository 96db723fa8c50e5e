/**
 * What the library's own functions offer a run beyond the public interfaces. Begin with {@code
 * FunctionTraits}.
 */
@NullMarked
package io.optim.core.internal.traits;

import org.jspecify.annotations.NullMarked;
