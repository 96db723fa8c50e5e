/**
 * The typesetting of formulas as mathematics, for reports and for the page. Begin with {@code
 * Typesetting}.
 */
@NullMarked
package io.optim.lab.internal.typeset;

import org.jspecify.annotations.NullMarked;
