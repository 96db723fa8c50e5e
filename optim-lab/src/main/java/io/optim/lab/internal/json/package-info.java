/**
 * Writes results as JSON, for the command line and the page. The keys are API, but the classes are
 * not. Begin with {@code Json}.
 */
@NullMarked
package io.optim.lab.internal.json;

import org.jspecify.annotations.NullMarked;
