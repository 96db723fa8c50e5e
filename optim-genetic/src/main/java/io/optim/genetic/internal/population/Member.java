package io.optim.genetic.internal.population;

import io.optim.core.Point;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** A point of a population. Once it is evaluated it never changes, so a member can be shared. */
public final class Member {
  /** Beside values that are all alike, the infeasible members spread over this part of them. */
  private static final double MIN_RELATIVE_SPAN = 1e-6;

  double[] genes;

  /** NaN until evaluated; the evaluator itself never gives NaN. */
  double value = Double.NaN;

  /** 0 if it is feasible. */
  double violation;

  /** Where it was evaluated, if there are constraints. */
  @Nullable Point point;

  /** Creates a member that is yet to be evaluated. The array is not copied. */
  public Member(double[] genes) {
    this.genes = genes;
  }

  /**
   * Returns a member that ranks last and is never evaluated, for a point where f must not be
   * called.
   */
  public static Member rejected(double[] genes) {
    Member member = new Member(genes);
    member.value = Double.POSITIVE_INFINITY;
    return member;
  }

  /** Returns the coordinates, which the caller must not change. */
  public double[] genes() {
    return genes;
  }

  /** Returns the objective value, or NaN before the member is evaluated. */
  public double value() {
    return value;
  }

  /** Returns the constraint violation, which is 0 for a feasible member. */
  public double violation() {
    return violation;
  }

  /** Returns whether the member was evaluated for a problem with constraints. */
  public boolean isConstrained() {
    return point != null;
  }

  /** Takes the place and the figures of a point of a constrained problem. */
  void assign(Point evaluated) {
    point = evaluated;
    genes = evaluated.x();
    value = evaluated.value();
    violation = evaluated.feasible() ? 0 : evaluated.violation();
  }

  Point asPoint() {
    return point == null ? Point.of(genes, value) : point;
  }

  /**
   * A feasible member beats any other, and those rank by their violation. One that is feasible but
   * has no value ranks last.
   */
  public boolean beats(Member other) {
    if (violation == other.violation) {
      return value < other.value;
    }
    return rankingViolation() < other.rankingViolation();
  }

  private double rankingViolation() {
    return violation == 0 && !Double.isFinite(value) ? Double.POSITIVE_INFINITY : violation;
  }

  /** The members at the first {@code count} indices. */
  public static Member[] at(Member[] members, int[] indices, int count) {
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
  public static double[] values(Member[] members) {
    double[] values = new double[members.length];
    boolean feasible = true;
    for (int k = 0; k < members.length; k++) {
      values[k] = members[k].value;
      feasible &= members[k].violation == 0;
    }
    if (!feasible) {
      penalizeInfeasible(members, values);
    }
    return values;
  }

  private static void penalizeInfeasible(Member[] members, double[] values) {
    DoubleSummaryStatistics feasibleValues =
        Arrays.stream(members)
            .filter(member -> member.rankingViolation() == 0)
            .mapToDouble(member -> member.value)
            .summaryStatistics();
    double worst = feasibleValues.getCount() == 0 ? 0 : feasibleValues.getMax();
    double span =
        Math.max(
            feasibleValues.getCount() == 0 ? 0 : worst - feasibleValues.getMin(),
            MIN_RELATIVE_SPAN * Math.abs(worst));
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
