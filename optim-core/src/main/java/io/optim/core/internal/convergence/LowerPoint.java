package io.optim.core.internal.convergence;

import java.util.List;

/**
 * The outcome that the method should move to x + step, where f is lower.
 *
 * @param step the step to the lower point
 * @param escape whether values of f found the point, so that the gradient may not lead there
 * @param curvaturePairs the curvature that was measured, which is empty on leaving a saddle
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record LowerPoint(double[] step, boolean escape, List<CurvaturePair> curvaturePairs)
    implements CheckOutcome {}
