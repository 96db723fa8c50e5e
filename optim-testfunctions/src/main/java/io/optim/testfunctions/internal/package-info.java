/**
 * Problems for Optim's own tests and benchmarks. Not API.
 *
 * <p>It may use the core, and nothing else of this module.
 */
@NullMarked
package io.optim.testfunctions.internal;

import org.jspecify.annotations.NullMarked;
