/**
 * Functions to minimise, with as many derivatives as they have, and finite differences for the
 * rest.
 */
@NullMarked
package io.optim.core.function;

import org.jspecify.annotations.NullMarked;
