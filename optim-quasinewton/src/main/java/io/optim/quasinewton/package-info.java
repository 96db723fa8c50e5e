/**
 * Local methods: a direction, a restart and a line search make a descent; Marquardt damps Newton's
 * step.
 */
@NullMarked
package io.optim.quasinewton;

import org.jspecify.annotations.NullMarked;
