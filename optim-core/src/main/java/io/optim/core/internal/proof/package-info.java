/**
 * Interval analysis of formulas: enclosures of values and derivatives over boxes, the operators
 * that contract a box, and the rigorous search for stationary points. Begin with {@code
 * IntervalExtension}, and then read {@code IntervalNewtonSearch}. The branch and bound of
 * optim-auto is built from the same parts. This package is internal and may change in any release.
 */
@NullMarked
package io.optim.core.internal.proof;

import org.jspecify.annotations.NullMarked;
