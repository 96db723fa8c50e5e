/** How a sum of squares shows more than its value to the evaluator. Not API. */
@NullMarked
package io.optim.core.internal.squares;

import org.jspecify.annotations.NullMarked;
