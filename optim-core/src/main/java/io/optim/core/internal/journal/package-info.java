/**
 * The file in which a run records its evaluations, so that a later run can replay them. Begin with
 * {@code JournalFile}. The format is stored, and must not change; docs/long-runs.md describes it.
 */
@NullMarked
package io.optim.core.internal.journal;

import org.jspecify.annotations.NullMarked;
