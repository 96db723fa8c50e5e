/** Helpers shared between Optim's modules. Not part of the API: they change without notice. */
@NullMarked
package io.optim.core.internal;

import org.jspecify.annotations.NullMarked;
