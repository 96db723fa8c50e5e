/**
 * Standard problems with known answers, found by name in {@link
 * io.optim.testfunctions.TestFunctions}.
 */
@NullMarked
package io.optim.testfunctions;

import org.jspecify.annotations.NullMarked;
