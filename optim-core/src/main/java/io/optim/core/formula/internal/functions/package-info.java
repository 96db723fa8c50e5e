/**
 * The functions that a formula may call, one entry for each. Internal: it may change in any
 * release.
 */
@NullMarked
package io.optim.core.formula.internal.functions;

import org.jspecify.annotations.NullMarked;
