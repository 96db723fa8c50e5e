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

  /** The members at the first {@code count} indices. */
  static Member[] at(Member[] members, int[] indices, int count) {
    Member[] picked = new Member[count];
    for (int k = 0; k < count; k++) {
      picked[k] = members[indices[k]];
    }
    return picked;
  }

  static double[] values(Member[] members) {
    double[] values = new double[members.length];
    for (int k = 0; k < members.length; k++) {
      values[k] = members[k].value;
    }
    return values;
  }
}
