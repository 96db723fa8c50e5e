/**
 * The functions that a formula may call. Each is one {@code Builtin}, and {@code Builtins} lists
 * them. This package is internal and may change in any release.
 */
@NullMarked
package io.optim.core.formula.internal.functions;

import org.jspecify.annotations.NullMarked;
