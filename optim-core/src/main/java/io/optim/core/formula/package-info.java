/**
 * Functions that are typed as text and have exact derivatives. Begin with {@link
 * io.optim.core.formula.Formula}.
 */
@NullMarked
package io.optim.core.formula;

import org.jspecify.annotations.NullMarked;
