package io.optim.genetic.internal.population;

import io.optim.core.Point;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A member of a population: a point with its objective value and constraint violation. A member
 * never changes once it is evaluated, so it can appear in several populations, or several times in
 * one.
 */
public final class Member {
  /**
   * The penalized values of infeasible members span at least this fraction of the worst feasible
   * value, so that they stay distinct when the feasible values are all alike.
   */
  private static final double MIN_RELATIVE_SPAN = 1e-6;

  double[] genes;

  /**
   * The objective value. NaN marks a member that is yet to be evaluated, since the evaluator never
   * returns NaN.
   */
  double value = Double.NaN;

  double violation;

  /** The evaluated point if the problem has constraints, and otherwise null. */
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

  /** Returns the member at a point that has been evaluated. */
  static Member of(Point evaluated) {
    Member member = new Member(evaluated.x());
    member.assign(evaluated);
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

  /**
   * Takes the coordinates, the value and the violation of an evaluated point of a constrained
   * problem. Repair may have moved the point.
   */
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
   * Returns whether this member is strictly better than the other. The smaller violation wins, and
   * then the lower value, except that a feasible member without a finite value ranks last.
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

  /** Returns the members at the first {@code count} of the indices. */
  public static Member[] at(Member[] members, int[] indices, int count) {
    Member[] picked = new Member[count];
    for (int k = 0; k < count; k++) {
      picked[k] = members[indices[k]];
    }
    return picked;
  }

  /**
   * Returns values by which an operator that knows nothing of constraints can rank the members. A
   * feasible member has its objective value. The infeasible ones get values above the worst
   * feasible one, in the order of their violations.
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
