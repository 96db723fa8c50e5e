/**
 * Nonlinear least squares. {@code LeastSquares} and {@code GaussNewton} minimise a sum of squares,
 * and {@code Fit} fits a model to data and estimates the errors of its parameters.
 */
@NullMarked
package io.optim.leastsquares;

import org.jspecify.annotations.NullMarked;
