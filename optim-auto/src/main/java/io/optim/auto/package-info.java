/**
 * The entry points of the library. {@link io.optim.auto.Optim#auto()} chooses a method to suit the
 * problem, and {@link io.optim.auto.Proof} bounds a global optimum rigorously.
 */
@NullMarked
package io.optim.auto;

import org.jspecify.annotations.NullMarked;
