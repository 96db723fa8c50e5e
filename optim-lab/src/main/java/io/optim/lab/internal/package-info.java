/** Helpers shared within the laboratory. Not part of the API: they change without notice. */
@NullMarked
package io.optim.lab.internal;

import org.jspecify.annotations.NullMarked;
