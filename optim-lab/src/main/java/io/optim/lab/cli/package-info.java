/**
 * The command line. Its commands, options, exit codes and JSON keys are API, but its classes are
 * not. Begin with {@code Main}, and then {@code MinimizeCommand}.
 */
@NullMarked
package io.optim.lab.cli;

import org.jspecify.annotations.NullMarked;
