/** Finds starting values. Begin with {@code InitialGuessSearch}. Not API. */
@NullMarked
package io.optim.leastsquares.internal.search;

import org.jspecify.annotations.NullMarked;
