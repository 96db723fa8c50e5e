/**
 * Interval arithmetic with outward rounding. Begin with {@code Interval}. This package is internal
 * and may change in any release.
 */
@NullMarked
package io.optim.core.internal.interval;

import org.jspecify.annotations.NullMarked;
