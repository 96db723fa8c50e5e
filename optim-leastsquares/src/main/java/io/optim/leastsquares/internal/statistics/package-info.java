/** How far to trust a fit: covariance, intervals and profiles. Not API. */
@NullMarked
package io.optim.leastsquares.internal.statistics;

import org.jspecify.annotations.NullMarked;
