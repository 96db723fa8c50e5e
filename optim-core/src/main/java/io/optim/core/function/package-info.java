/**
 * The kinds of function that can be minimised, by the derivatives that they give, and finite
 * differences for those that they do not.
 */
@NullMarked
package io.optim.core.function;

import org.jspecify.annotations.NullMarked;
