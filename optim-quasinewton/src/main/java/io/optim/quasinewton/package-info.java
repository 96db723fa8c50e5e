/**
 * Local methods for smooth functions. {@link io.optim.quasinewton.Descent} combines a direction, a
 * restart rule and a line search into a method, and {@link io.optim.quasinewton.Marquardt} takes
 * damped Newton steps.
 */
@NullMarked
package io.optim.quasinewton;

import org.jspecify.annotations.NullMarked;
