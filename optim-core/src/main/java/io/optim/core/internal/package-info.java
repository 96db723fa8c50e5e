/**
 * Messages for people: checks of arguments, and numbers and tables as text. Nothing in this package
 * or below it is API.
 *
 * <p>It uses nothing else of Optim.
 */
@NullMarked
package io.optim.core.internal;

import org.jspecify.annotations.NullMarked;
