package io.optim.leastsquares.internal.solver;

import java.util.Optional;

/**
 * A short step c that corrects a step d for the curvature of a narrow valley. The straight step d
 * ends on the valley's wall. The Jacobian there gives a much shorter step back to the floor, and d
 * + c then achieves about the reduction that was predicted for d.
 *
 * @param step the correction c
 * @param length its scaled norm ‖D c‖
 * @param reduction the reduction that is predicted for c
 */
@SuppressWarnings("ArrayRecordComponent") // Used at once, and never compared.
record SecondOrderCorrection(double[] step, double length, double reduction) {
  /**
   * A correction aims at this fraction of the predicted reduction. Any more would make it a step of
   * its own.
   */
  private static final double TARGET_RATIO = 0.9;

  /**
   * Returns the shortest correction that is found by halving, from half the given length down.
   * Returns nothing if no correction would make the step a good one.
   *
   * @param trialModel the model at the end of the step
   * @param achieved the reduction that the step has achieved so far
   * @param predicted the reduction that was predicted for the step
   */
  static Optional<SecondOrderCorrection> of(
      LinearizedProblem trialModel, double length, double achieved, double predicted) {
    SecondOrderCorrection found = within(trialModel, length / 2);
    if (!(achieved + found.reduction > TrustRegionRadiusUpdate.GOOD_RATIO * predicted)) {
      return Optional.empty();
    }
    for (SecondOrderCorrection shorter = within(trialModel, found.length / 2);
        achieved + shorter.reduction > TARGET_RATIO * predicted;
        shorter = within(trialModel, found.length / 2)) {
      found = shorter;
    }
    return Optional.of(found);
  }

  private static SecondOrderCorrection within(LinearizedProblem trialModel, double radius) {
    double[] c = trialModel.solve(radius, null);
    return new SecondOrderCorrection(c, trialModel.length(c), trialModel.linearReduction(c));
  }
}
