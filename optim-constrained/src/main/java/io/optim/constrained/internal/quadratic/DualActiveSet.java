package io.optim.constrained.internal.quadratic;

import io.optim.constrained.internal.quadratic.QuadraticProgram.Solution;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The dual active-set method of Goldfarb and Idnani (1983) for a strictly convex quadratic program.
 * It starts at the unconstrained minimum, adds one violated constraint at a time, and drops any
 * inequality whose multiplier would change sign. A constraint that the active ones already imply is
 * skipped. The bounds on the variables are treated as constraints m to m + n − 1.
 */
final class DualActiveSet {
  /**
   * A constraint is met if its violation is at most this fraction of Σ |a_j p_j|, which is
   * rounding.
   */
  private static final double FEASIBILITY_TOLERANCE = 1e-14;

  /**
   * A normal may depend on the active normals if the sine of its angle to their span is at most
   * this multiple of the accuracy of A.
   */
  private static final double DEPENDENCE_FACTOR = 100;

  /**
   * Limits the iterations. A constraint enters only a few times, unless rounding has caused a
   * cycle.
   */
  private static final int MAX_ADDITIONS_PER_CONSTRAINT = 10;

  private final QuadraticProgram qp;
  private final ActiveSetFactors factors;
  private final int m;
  private final double[] p;
  private final int[] sides;

  /** Each multiplier times its side, so that the multiplier of an inequality is not negative. */
  private final double[] multipliers;

  private final List<Integer> active = new ArrayList<>();
  private final BitSet redundant = new BitSet();

  private DualActiveSet(QuadraticProgram qp, Cholesky b) {
    this.qp = qp;
    factors = new ActiveSetFactors(b.inverseColumns());
    m = qp.a().length;
    p = new double[qp.g().length];
    b.solveNegated(qp.g(), p);
    sides = new int[m + p.length];
    multipliers = new double[sides.length];
  }

  /**
   * Returns the solution, or empty if B is not positive definite, the constraints are inconsistent,
   * or the method cycles.
   */
  static Optional<Solution> solve(QuadraticProgram qp) {
    Cholesky b = new Cholesky(qp.g().length);
    return b.factor(qp.b(), 0) ? new DualActiveSet(qp, b).run() : Optional.empty();
  }

  private Optional<Solution> run() {
    for (int iteration = 0;
        iteration <= MAX_ADDITIONS_PER_CONSTRAINT * sides.length && Vectors.isFinite(p);
        iteration++) {
      int next = mostViolated();
      if (next < 0) {
        Arrays.setAll(multipliers, i -> sides[i] * multipliers[i]);
        return Optional.of(new Solution(p, multipliers, sides));
      }
      if (!addConstraint(next)) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the most violated constraint, or −1 if all are met. Equalities come first, because they
   * are never dropped.
   */
  private int mostViolated() {
    int chosen = -1;
    double worst = 0;
    for (int i = 0; i < sides.length; i++) {
      double value = sides[i] != 0 || redundant.get(i) ? Double.NaN : value(i);
      double violation = Math.max(qp.lower()[i] - value, value - qp.upper()[i]);
      if (violation > 0
          && violation
              > FEASIBILITY_TOLERANCE
                  * (i < m ? Vectors.absoluteDot(qp.a()[i], p) : Math.abs(value))
          && (chosen < 0
              || (isEquality(i) == isEquality(chosen) ? violation > worst : isEquality(i)))) {
        chosen = i;
        worst = violation;
      }
    }
    return chosen;
  }

  /**
   * Raises the multiplier of constraint i until the constraint is met, dropping any that block the
   * way. Returns false if the constraint cannot be met.
   */
  private boolean addConstraint(int i) {
    int side = violatedSide(i);
    while (true) {
      double[] d = transformedNormal(i, side);
      double curvature = Vectors.dot(d, d, active.size(), d.length);
      double[] dualDirection = factors.backSubstitute(d);
      if (multipliers[i] == 0 && isRedundant(i, side, d)) {
        redundant.set(i);
        if (redundant.cardinality() > p.length) {
          markAllRedundant();
        }
        return true;
      }
      double fullStep =
          sine(d) <= qp.accuracy()
              ? Double.POSITIVE_INFINITY
              : Math.max(0, violation(i, side)) / curvature;
      int blocking = blockingConstraint(dualDirection);
      double t =
          blocking < 0
              ? fullStep
              : Math.min(fullStep, multipliers[active.get(blocking)] / dualDirection[blocking]);
      if (!Double.isFinite(t)) {
        return false;
      }
      for (int k = 0; k < dualDirection.length; k++) {
        multipliers[active.get(k)] -= t * dualDirection[k];
      }
      multipliers[i] += t;
      factors.stepInNullSpace(Double.isFinite(fullStep) ? t : 0, d, p);
      if (t == fullStep) {
        sides[i] = side;
        active.add(i);
        factors.add(d);
        // If the unconstrained minimum was far away, p still carries its rounding error.
        factors.correctResiduals(
            active.stream().mapToDouble(k -> violation(k, sides[k])).toArray(), p);
        return true;
      }
      int dropped = active.remove(blocking);
      sides[dropped] = 0;
      multipliers[dropped] = 0;
      factors.drop(blocking);
      redundant.clear();
    }
  }

  /**
   * Marks every violated constraint that the active ones imply. Where thousands of constraints meet
   * at one vertex, finding them one at a time would take O(m²) operations.
   */
  private void markAllRedundant() {
    for (int i = 0; i < sides.length; i++) {
      int side = violatedSide(i);
      if (sides[i] == 0
          && !redundant.get(i)
          && violation(i, side) > 0
          && isRedundant(i, side, transformedNormal(i, side))) {
        redundant.set(i);
      }
    }
  }

  /** Returns whether a normal depends on the active ones, and its violation is only rounding. */
  private boolean isRedundant(int i, int side, double[] d) {
    return sine(d) <= DEPENDENCE_FACTOR * qp.accuracy()
        && violation(i, side) <= roundingBound(factors.backSubstitute(d));
  }

  /** Returns Q' times the normal of a side of constraint i. A time limit or a stop acts here. */
  private double[] transformedNormal(int i, int side) {
    CancellationToken.current().checkpoint();
    double[] d = i < m ? factors.transform(qp.a()[i]) : factors.transform(i - m);
    Vectors.scale(side, d, d);
    return d;
  }

  /** Returns the sine of the angle between a transformed normal and the span of the active ones. */
  private double sine(double[] d) {
    double curvature = Vectors.dot(d, d, active.size(), d.length);
    return curvature == 0 ? 0 : Math.sqrt(curvature / Vectors.dot(d, d));
  }

  private int violatedSide(int i) {
    return value(i) < qp.lower()[i] ? 1 : -1;
  }

  /**
   * Returns the position of the active inequality whose multiplier reaches zero first, or −1 if no
   * multiplier falls.
   */
  private int blockingConstraint(double[] dualDirection) {
    double threshold = qp.accuracy() * Vectors.maxAbs(dualDirection);
    return IntStream.range(0, dualDirection.length)
        .filter(k -> dualDirection[k] > threshold && !isEquality(active.get(k)))
        .reduce(
            (k, l) ->
                multipliers[active.get(l)] / dualDirection[l]
                        < multipliers[active.get(k)] / dualDirection[k]
                    ? l
                    : k)
        .orElse(-1);
  }

  /**
   * Returns the violation that a linear combination of the active constraints can show merely
   * through the errors in A and the rounding of values of order 1.
   */
  private double roundingBound(double[] dualDirection) {
    return DEPENDENCE_FACTOR
        * (qp.accuracy() * Vectors.norm(p) + Vectors.EPSILON * (1 + Vectors.norm(dualDirection)));
  }

  private double violation(int i, int side) {
    return side > 0 ? qp.lower()[i] - value(i) : value(i) - qp.upper()[i];
  }

  private double value(int i) {
    return i < m ? Vectors.dot(qp.a()[i], p) : p[i - m];
  }

  private boolean isEquality(int i) {
    return qp.lower()[i] == qp.upper()[i];
  }
}
