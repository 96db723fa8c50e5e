/**
 * The classical directions and updates, one to a file, each of which follows its published formula
 * exactly. This package is not API. Begin with {@code VariableMetric} and {@code UpdateFormula}.
 *
 * <p>It may use the public interfaces, {@code kernel} and {@code stepping}, and does not depend on
 * the default direction.
 */
@NullMarked
package io.optim.quasinewton.internal.classical;

import org.jspecify.annotations.NullMarked;
