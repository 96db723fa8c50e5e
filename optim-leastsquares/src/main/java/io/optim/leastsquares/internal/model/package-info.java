/**
 * A model on its data: evaluated a block of rows at a time, and summed into a triangle. Not API.
 */
@NullMarked
package io.optim.leastsquares.internal.model;

import org.jspecify.annotations.NullMarked;
