package io.optim.genetic;

/**
 * A point of a population. Its genes never change, so a member can be shared and is evaluated once.
 */
final class Member {
  final double[] genes;

  /** NaN until evaluated; the evaluator itself never gives NaN. */
  double value = Double.NaN;

  Member(double[] genes) {
    this.genes = genes;
  }

  static double[] values(Member[] members) {
    double[] values = new double[members.length];
    for (int k = 0; k < members.length; k++) {
      values[k] = members[k].value;
    }
    return values;
  }
}
