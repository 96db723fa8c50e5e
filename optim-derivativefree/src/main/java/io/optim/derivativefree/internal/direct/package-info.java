/** Searches that need no model of f, one to a file. */
@NullMarked
package io.optim.derivativefree.internal.direct;

import org.jspecify.annotations.NullMarked;
