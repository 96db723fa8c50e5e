/**
 * Small utilities that every module uses: checks of arguments, tables as text, a parallel loop, and
 * the cancellation of slow calls. Nothing in this package or below it is API.
 */
@NullMarked
package io.optim.core.internal;

import org.jspecify.annotations.NullMarked;
