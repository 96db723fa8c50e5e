/**
 * Finds starting values for a fit. Begin with {@code InitialGuess} and {@code InitialGuessSearch}.
 * This package is not API.
 */
@NullMarked
package io.optim.leastsquares.internal.search;

import org.jspecify.annotations.NullMarked;
