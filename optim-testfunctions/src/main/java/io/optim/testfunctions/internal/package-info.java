/**
 * Generated problems for Optim's own tests and benchmarks, and formulas of test functions for
 * proofs. This package is not API.
 *
 * <p>It may use the core and {@code TestFunction}.
 */
@NullMarked
package io.optim.testfunctions.internal;

import org.jspecify.annotations.NullMarked;
