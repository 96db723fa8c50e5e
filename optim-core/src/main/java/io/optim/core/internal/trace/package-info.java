/** How the rows of a trace are laid out. Internal: it may change in any release. */
@NullMarked
package io.optim.core.internal.trace;

import org.jspecify.annotations.NullMarked;
