/** The state behind the public {@code Step}. Nothing in this package or below it is API. */
@NullMarked
package io.optim.quasinewton.internal;

import org.jspecify.annotations.NullMarked;
