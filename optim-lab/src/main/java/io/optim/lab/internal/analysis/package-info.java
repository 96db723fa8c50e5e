/** What a finished run shows: where it was heading, and how fast. */
@NullMarked
package io.optim.lab.internal.analysis;

import org.jspecify.annotations.NullMarked;
