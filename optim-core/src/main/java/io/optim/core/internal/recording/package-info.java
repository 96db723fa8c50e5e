/**
 * Joins a run to its journal: what identifies the problem, and what is stored for each call. The
 * words here are part of a stored format. Begin with {@code JournalRecorder}.
 */
@NullMarked
package io.optim.core.internal.recording;

import org.jspecify.annotations.NullMarked;
