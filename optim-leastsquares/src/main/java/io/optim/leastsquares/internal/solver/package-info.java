/** The steps of the least-squares methods. Begin with {@code LevenbergMarquardt}. Not API. */
@NullMarked
package io.optim.leastsquares.internal.solver;

import org.jspecify.annotations.NullMarked;
