/**
 * The parser of formulas, models and constraints, and the {@code Tape} that it produces. Begin with
 * {@code Parser}. The typed text is first rewritten as plain text by the {@code dialect} package,
 * then split into tokens by {@code Lexer}, and then parsed by recursive descent into a {@code
 * TapeWriter}. This package is internal and may change in any release.
 */
@NullMarked
package io.optim.core.formula.internal;

import org.jspecify.annotations.NullMarked;
