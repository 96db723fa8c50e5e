/**
 * The file of a journal: its lines, its heading and its index. docs/long-runs.md has the format.
 */
@NullMarked
package io.optim.core.internal.journal;

import org.jspecify.annotations.NullMarked;
