/** The functions that constraints put limits on, in each form that they can be given. */
@NullMarked
package io.optim.core.internal.constraint;

import org.jspecify.annotations.NullMarked;
