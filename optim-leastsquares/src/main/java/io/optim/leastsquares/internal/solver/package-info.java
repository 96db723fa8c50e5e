/**
 * The steps of the least-squares methods, all computed from the triangular factor of [J r]. Begin
 * with {@code LevenbergMarquardt}. This package is not API.
 */
@NullMarked
package io.optim.leastsquares.internal.solver;

import org.jspecify.annotations.NullMarked;
