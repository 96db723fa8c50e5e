/**
 * The messages of comparisons and sweeps, and the list through which a front end gives a sweep
 * problems with translatable names.
 */
@NullMarked
package io.optim.lab.internal.study;

import org.jspecify.annotations.NullMarked;
