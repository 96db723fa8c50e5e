/** The front door: {@link io.optim.auto.Optim#auto()} chooses the method. */
@NullMarked
package io.optim.auto;

import org.jspecify.annotations.NullMarked;
