/**
 * Reports on comparisons and sweeps, written as a self-contained HTML page and as a LaTeX project.
 * Start with {@link io.optim.lab.report.Report}.
 */
@NullMarked
package io.optim.lab.report;

import org.jspecify.annotations.NullMarked;
