/** Sums of squares: {@code LeastSquares} minimises one, and {@code Fit} fits a model to data. */
@NullMarked
package io.optim.leastsquares;

import org.jspecify.annotations.NullMarked;
