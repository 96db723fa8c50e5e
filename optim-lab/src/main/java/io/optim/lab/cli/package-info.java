/** The command line. Its commands, options and JSON keys are the API; its classes are not. */
@NullMarked
package io.optim.lab.cli;

import org.jspecify.annotations.NullMarked;
