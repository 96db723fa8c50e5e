/** The messages of the constrained methods. The methods themselves are in the subpackages. */
@NullMarked
package io.optim.constrained.internal;

import org.jspecify.annotations.NullMarked;
