/**
 * Reasons, warnings, refusals and descriptions, as keys with arguments. Begin with {@code
 * MessageKey}; {@code MessageRenderer} is the only place where a message becomes text.
 */
@NullMarked
package io.optim.core.internal.message;

import org.jspecify.annotations.NullMarked;
