/** Formulas as mathematics. */
@NullMarked
package io.optim.lab.internal.typeset;

import org.jspecify.annotations.NullMarked;
