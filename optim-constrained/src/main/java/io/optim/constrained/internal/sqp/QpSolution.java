package io.optim.constrained.internal.sqp;

/**
 * The solution of one subproblem.
 *
 * @param d the step
 * @param multipliers of the rows
 * @param sides 1 or −1 for each row, and then each variable, whose lower or upper limit holds the
 *     step
 * @param predictedReduction ½ d'Bd
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
record QpSolution(double[] d, double[] multipliers, int[] sides, double predictedReduction) {
  /** No step, held by nothing. */
  static QpSolution none(int n, int m) {
    return new QpSolution(new double[n], new double[m], new int[m + n], 0);
  }
}
