/**
 * Methods that minimise f plus a term for each constraint, again and again. Begin with {@code
 * Term}.
 */
@NullMarked
package io.optim.constrained.internal.sequence;

import org.jspecify.annotations.NullMarked;
