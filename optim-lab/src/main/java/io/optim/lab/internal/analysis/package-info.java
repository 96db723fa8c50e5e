/**
 * The analysis of finished runs: which result is best, which optimum a run was approaching, and
 * with what order and rate of convergence.
 */
@NullMarked
package io.optim.lab.internal.analysis;

import org.jspecify.annotations.NullMarked;
