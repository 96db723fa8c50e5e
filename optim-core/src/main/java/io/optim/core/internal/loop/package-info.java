/**
 * What a {@code Run} does before its first step and after its last: it refuses a method that does
 * not suit the problem, chooses the answer, and logs it.
 */
@NullMarked
package io.optim.core.internal.loop;

import org.jspecify.annotations.NullMarked;
