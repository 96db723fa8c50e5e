/**
 * Standard problems with known answers, which {@link io.optim.testfunctions.TestFunctions} finds by
 * name.
 */
@NullMarked
package io.optim.testfunctions;

import org.jspecify.annotations.NullMarked;
