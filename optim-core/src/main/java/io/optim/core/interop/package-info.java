/** Adapters to and from Commons Math 3. */
@NullMarked
package io.optim.core.interop;

import org.jspecify.annotations.NullMarked;
