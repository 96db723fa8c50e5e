package io.optim.genetic;

import io.optim.core.Point;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** A point of a population. Once it is evaluated it never changes, so a member can be shared. */
final class Member {
  /** Beside values that are all alike, the infeasible members spread over this part of them. */
  private static final double LEAST_SPAN = 1e-6;

  double[] genes;

  /** NaN until evaluated; the evaluator itself never gives NaN. */
  double value = Double.NaN;

  /** 0 if it is feasible. */
  double violation;

  /** Where it was evaluated, if there are constraints. */
  @Nullable Point point;

  Member(double[] genes) {
    this.genes = genes;
  }

  /** Takes the place and the figures of a point of a constrained problem. */
  void settle(Point at) {
    point = at;
    genes = at.x();
    value = at.value();
    violation = at.feasible() ? 0 : at.violation();
  }

  Point asPoint() {
    return point == null ? Point.of(genes, value) : point;
  }

  /**
   * A feasible member beats any other, and those rank by their violation. One that is feasible but
   * has no value ranks last.
   */
  boolean beats(Member other) {
    if (violation == other.violation) {
      return value < other.value;
    }
    return fault() < other.fault();
  }

  private double fault() {
    return violation == 0 && !Double.isFinite(value) ? Double.POSITIVE_INFINITY : violation;
  }

  /** The members at the first {@code count} indices. */
  static Member[] at(Member[] members, int[] indices, int count) {
    Member[] picked = new Member[count];
    for (int k = 0; k < count; k++) {
      picked[k] = members[indices[k]];
    }
    return picked;
  }

  /**
   * The values, for operators that know no constraints: infeasible members get ones above the worst
   * feasible, in the order of their violations.
   */
  static double[] values(Member[] members) {
    double[] values = new double[members.length];
    boolean feasible = true;
    for (int k = 0; k < members.length; k++) {
      values[k] = members[k].value;
      feasible &= members[k].violation == 0;
    }
    if (!feasible) {
      placeInfeasible(members, values);
    }
    return values;
  }

  private static void placeInfeasible(Member[] members, double[] values) {
    DoubleSummaryStatistics met =
        Arrays.stream(members)
            .filter(member -> member.fault() == 0)
            .mapToDouble(member -> member.value)
            .summaryStatistics();
    double worst = met.getCount() == 0 ? 0 : met.getMax();
    double span =
        Math.max(met.getCount() == 0 ? 0 : worst - met.getMin(), LEAST_SPAN * Math.abs(worst));
    double[] violations =
        Arrays.stream(members)
            .mapToDouble(member -> member.violation)
            .filter(violation -> violation > 0)
            .sorted()
            .distinct()
            .toArray();
    for (int k = 0; k < members.length; k++) {
      if (members[k].violation > 0) {
        values[k] =
            worst
                + (span > 0 ? span : 1)
                    * (1 + Arrays.binarySearch(violations, members[k].violation))
                    / violations.length;
      }
    }
  }
}
