package io.optim.leastsquares.internal.solver;

import java.util.Optional;

/**
 * In a narrow curved valley a straight step ends up on the wall. The Jacobian there shows a much
 * shorter step c back to the floor, and d + c then wins what was predicted of d.
 *
 * @param step c
 * @param length ‖D c‖
 * @param gain what c is expected to win
 */
@SuppressWarnings("ArrayRecordComponent") // Used at once, and never compared.
record SecondOrderCorrection(double[] step, double length, double gain) {
  /** A correction aims at this part of the prediction: any more would be a step of its own. */
  private static final double AIM = 0.9;

  /**
   * The shortest correction, up to half the given length, of a step that has won only {@code won}.
   * Empty if none would make the step a good one.
   */
  static Optional<SecondOrderCorrection> of(
      LinearizedProblem there, double length, double won, double predicted) {
    SecondOrderCorrection found = within(there, length / 2);
    if (!(won + found.gain > TrustRegionRadiusUpdate.GOOD * predicted)) {
      return Optional.empty();
    }
    for (SecondOrderCorrection shorter = within(there, found.length / 2);
        won + shorter.gain > AIM * predicted;
        shorter = within(there, found.length / 2)) {
      found = shorter;
    }
    return Optional.of(found);
  }

  private static SecondOrderCorrection within(LinearizedProblem there, double radius) {
    double[] c = there.solve(radius, null);
    return new SecondOrderCorrection(c, there.length(c), there.linearGain(c));
  }
}
