/**
 * Evaluates a model on its data, a block of rows at a time, into the triangular factor of [J r].
 * Begin with {@code FitProblem} and {@code ResidualEvaluator}. This package is not API.
 */
@NullMarked
package io.optim.leastsquares.internal.model;

import org.jspecify.annotations.NullMarked;
