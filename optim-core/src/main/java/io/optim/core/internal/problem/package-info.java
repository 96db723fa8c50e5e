/** A problem as a run sees it, and what its functions can do. */
@NullMarked
package io.optim.core.internal.problem;

import org.jspecify.annotations.NullMarked;
