/**
 * What every smooth local method shares: it proposes steps as a {@code StepStrategy}, and {@code
 * LocalStepper} takes them, recovers when they fail, and consults the judge. Not API.
 */
@NullMarked
package io.optim.core.internal.local;

import org.jspecify.annotations.NullMarked;
