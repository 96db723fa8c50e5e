/** A function over a window: its level lines, and where its constraints fail. */
@NullMarked
package io.optim.lab.internal.terrain;

import org.jspecify.annotations.NullMarked;
