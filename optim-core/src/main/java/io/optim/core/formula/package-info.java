/** Functions typed as text, with exact derivatives. */
@NullMarked
package io.optim.core.formula;

import org.jspecify.annotations.NullMarked;
