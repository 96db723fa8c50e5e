package io.optim.leastsquares.internal.solver;

import java.util.Optional;

/**
 * In a narrow curved valley a straight step ends up on the wall. The Jacobian there shows a much
 * shorter step c back to the floor, and d + c then wins what was predicted of d.
 *
 * @param step c
 * @param length ‖D c‖
 * @param reduction what c is expected to win
 */
@SuppressWarnings("ArrayRecordComponent") // Used at once, and never compared.
record SecondOrderCorrection(double[] step, double length, double reduction) {
  /** A correction aims at this part of the prediction: any more would be a step of its own. */
  private static final double TARGET_RATIO = 0.9;

  /**
   * The shortest correction, up to half the given length, of a step that has won only {@code
   * achieved}. Empty if none would make the step a good one.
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
