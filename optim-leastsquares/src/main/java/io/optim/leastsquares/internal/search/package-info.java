/** Finds starting values. Begin with {@code StartSearch}. Not API. */
@NullMarked
package io.optim.leastsquares.internal.search;

import org.jspecify.annotations.NullMarked;
