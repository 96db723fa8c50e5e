/** What the library's own methods use of a run, beyond the public contracts. */
@NullMarked
package io.optim.core.internal.run;

import org.jspecify.annotations.NullMarked;
