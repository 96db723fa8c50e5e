/**
 * Methods that minimise f plus a term for each constraint, again and again. Begin with {@code
 * PenaltyBarrierTerm}.
 */
@NullMarked
package io.optim.constrained.internal.penalty;

import org.jspecify.annotations.NullMarked;
