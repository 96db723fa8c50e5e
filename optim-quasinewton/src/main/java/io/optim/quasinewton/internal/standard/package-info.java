/**
 * The default direction and its heuristics, which are free to improve. Not API.
 *
 * <p>It may use the contracts and every other room.
 */
@NullMarked
package io.optim.quasinewton.internal.standard;

import org.jspecify.annotations.NullMarked;
