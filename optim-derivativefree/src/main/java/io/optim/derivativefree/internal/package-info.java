/**
 * What the derivative-free methods share: steps within bounds, the detection of stagnation, and
 * their messages and verdicts.
 */
@NullMarked
package io.optim.derivativefree.internal;

import org.jspecify.annotations.NullMarked;
