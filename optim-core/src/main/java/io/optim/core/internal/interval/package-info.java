/** Interval arithmetic with outward rounding. Internal: it may change in any release. */
@NullMarked
package io.optim.core.internal.interval;

import org.jspecify.annotations.NullMarked;
