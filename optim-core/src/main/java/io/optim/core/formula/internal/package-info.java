/** The parser and the parsed form of a formula. Not part of the API: they change without notice. */
@NullMarked
package io.optim.core.formula.internal;

import org.jspecify.annotations.NullMarked;
