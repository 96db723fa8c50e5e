/**
 * Runs an outside program as the function to be optimised. {@link io.optim.lab.program.Program} is
 * the only public type.
 */
@NullMarked
package io.optim.lab.program;

import org.jspecify.annotations.NullMarked;
