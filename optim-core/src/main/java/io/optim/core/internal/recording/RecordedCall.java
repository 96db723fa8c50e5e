package io.optim.core.internal.recording;

import io.optim.core.internal.journal.JournalEntry;
import java.util.Arrays;

/**
 * The numbers of a recorded evaluation that the library's own functions can give again.
 *
 * @param x the point
 * @param value f there
 * @param constraints the value of each constraint
 * @param gradient the gradient of f, or no numbers if it was not recorded
 * @param jacobian the gradient of each constraint, or no rows if they were not recorded
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are only read, and calls are never compared.
record RecordedCall(
    double[] x, double value, double[] constraints, double[] gradient, double[][] jacobian) {
  /** Reads the entry of an evaluation with m constraints. */
  static RecordedCall of(JournalEntry entry, int m) {
    double[] x = entry.x();
    double[] valueAndViolation = new double[m == 0 ? 1 : 2];
    double[] constraints = new double[m];
    double[] gradient = new double[entry.kind().contains(JournalRecorder.GRADIENT) ? x.length : 0];
    double[][] jacobian =
        new double[entry.kind().contains(JournalRecorder.CONSTRAINT_JACOBIAN) ? m : 0][x.length];
    entry.read(valueAndViolation, constraints, gradient);
    entry.read(jacobian);
    return new RecordedCall(x, valueAndViolation[0], constraints, gradient, jacobian);
  }

  /** Returns this call with only the point and f, which take little memory. */
  RecordedCall valueOnly() {
    return new RecordedCall(x, value, new double[0], new double[0], new double[0][]);
  }

  /**
   * Takes the answer of an evaluation, with its further arrays in the order that the kind names.
   */
  static RecordedCall of(
      String kind, double[] x, double value, double[] constraints, double[][] arrays) {
    int first = kind.contains(JournalRecorder.GRADIENT) ? 1 : 0;
    int rows = kind.contains(JournalRecorder.CONSTRAINT_JACOBIAN) ? constraints.length : 0;
    return new RecordedCall(
        x,
        value,
        constraints,
        first == 0 ? new double[0] : arrays[0],
        Arrays.copyOfRange(arrays, first, first + rows));
  }
}
