/**
 * Pictures of runs, sweeps and fits, drawn without a display. Start with {@link
 * io.optim.lab.plot.Plot}.
 */
@NullMarked
package io.optim.lab.plot;

import org.jspecify.annotations.NullMarked;
