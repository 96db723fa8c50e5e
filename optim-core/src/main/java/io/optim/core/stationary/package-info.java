/**
 * Finds all stationary points in a box, with a proof for a formula, and tells what kind each is.
 */
@NullMarked
package io.optim.core.stationary;

import org.jspecify.annotations.NullMarked;
