/**
 * Comparisons with other optimisers. This module links GPL code, and is never installed or
 * distributed.
 */
@NullMarked
package io.optim.benchmarks;

import org.jspecify.annotations.NullMarked;
