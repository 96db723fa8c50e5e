/** Makes verdicts, and holds the reasons that a run of any method can end with. */
@NullMarked
package io.optim.core.internal.verdict;

import org.jspecify.annotations.NullMarked;
