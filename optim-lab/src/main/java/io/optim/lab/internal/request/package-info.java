/**
 * From named settings, as text, to problems and optimizers: what every front end shares. Not API.
 *
 * <p>It may use the library and the studies, and knows no front end, neither options nor output.
 */
@NullMarked
package io.optim.lab.internal.request;

import org.jspecify.annotations.NullMarked;
