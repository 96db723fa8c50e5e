/**
 * Finds the stationary points of a function in a box and classifies them. For a formula, the list
 * is proved complete where that is possible. Begin with {@link
 * io.optim.core.stationary.StationaryPoints}.
 */
@NullMarked
package io.optim.core.stationary;

import org.jspecify.annotations.NullMarked;
