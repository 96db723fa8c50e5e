/** Pictures of runs and studies, drawn without a display. */
@NullMarked
package io.optim.lab.plot;

import org.jspecify.annotations.NullMarked;
