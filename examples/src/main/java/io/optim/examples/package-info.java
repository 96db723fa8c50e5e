/** Programs that use Optim as its users do. */
@NullMarked
package io.optim.examples;

import org.jspecify.annotations.NullMarked;
