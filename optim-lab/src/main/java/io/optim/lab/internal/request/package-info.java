/**
 * Turns settings, as they were typed, into problems and optimizers. The command line and the page
 * share it. Begin with {@code SolveRequest}; {@code MethodDescription} lists the methods, and
 * {@code Setting} their settings. Nothing here is API.
 *
 * <p>It may use the library and the studies. It knows neither how a front end parses its input nor
 * how it prints.
 */
@NullMarked
package io.optim.lab.internal.request;

import org.jspecify.annotations.NullMarked;
