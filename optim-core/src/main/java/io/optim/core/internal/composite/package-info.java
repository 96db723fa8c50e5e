/**
 * The methods that are made of whole runs of other optimizers: a multistart, and a global search
 * with a local polish.
 */
@NullMarked
package io.optim.core.internal.composite;

import org.jspecify.annotations.NullMarked;
