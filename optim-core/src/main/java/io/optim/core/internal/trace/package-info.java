/** The layout of a trace as a table, with a row for each iteration. */
@NullMarked
package io.optim.core.internal.trace;

import org.jspecify.annotations.NullMarked;
