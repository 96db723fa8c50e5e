/** Reports to hand in: one model, written as a self-contained HTML page and as a LaTeX project. */
@NullMarked
package io.optim.lab.report;

import org.jspecify.annotations.NullMarked;
