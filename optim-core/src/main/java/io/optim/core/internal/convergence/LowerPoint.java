package io.optim.core.internal.convergence;

import java.util.List;

/** f is lower at x + step. If {@code escape}, the gradient does not show the way there. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record LowerPoint(double[] step, boolean escape, List<CurvaturePair> curvaturePairs)
    implements Finding {}
