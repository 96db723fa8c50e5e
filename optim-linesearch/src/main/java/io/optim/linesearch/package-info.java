/**
 * Line searches, which choose the step length of a descent method, or minimise a function of one
 * variable by themselves. Begin with {@link io.optim.linesearch.LineSearches}.
 */
@NullMarked
package io.optim.linesearch;

import org.jspecify.annotations.NullMarked;
