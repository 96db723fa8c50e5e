/**
 * The geometry of contour plots: the level lines of a function over a window, and the region where
 * its constraints are violated.
 */
@NullMarked
package io.optim.lab.internal.contour;

import org.jspecify.annotations.NullMarked;
