/**
 * The uncertainty of a fit: the covariance of its parameters, and their profile-likelihood
 * intervals. Begin with {@code Covariance}. This package is not API.
 */
@NullMarked
package io.optim.leastsquares.internal.statistics;

import org.jspecify.annotations.NullMarked;
