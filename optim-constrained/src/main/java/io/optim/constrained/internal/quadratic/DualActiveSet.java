package io.optim.constrained.internal.quadratic;

import io.optim.constrained.internal.quadratic.QuadraticProgram.Solution;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Goldfarb and Idnani's method. From the free minimum, it brings in one violated limit at a time,
 * and drops any whose multiplier would change sign. A limit that only repeats the active ones is
 * passed over.
 */
final class DualActiveSet {
  /** A limit is met if it is missed by this part of the terms in its row. */
  private static final double FEASIBILITY_TOLERANCE = 1e-14;

  /** A normal within so many times the rows' accuracy of the active ones may be a repeat. */
  private static final double DEPENDENCE_FACTOR = 100;

  /** Each limit comes in a few times at most, unless rounding has made a cycle. */
  private static final int MAX_ADDITIONS_PER_CONSTRAINT = 10;

  private final QuadraticProgram qp;
  private final ActiveSetFactors factors;
  private final int m;
  private final double[] p;
  private final int[] sides;

  /** Each times its side, so that an inequality's is not negative. */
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

  /** An equality if any is violated, since it will never be dropped; −1 if all limits are met. */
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

  /** Raises the multiplier of limit i until it is met. Returns false if nothing can meet it. */
  private boolean addConstraint(int i) {
    int side = value(i) < qp.lower()[i] ? 1 : -1;
    while (true) {
      double[] d = i < m ? factors.transform(qp.a()[i]) : factors.transform(i - m);
      Vectors.scale(side, d, d);
      double curvature = Vectors.dot(d, d, active.size(), d.length);
      double sine = curvature == 0 ? 0 : Math.sqrt(curvature / Vectors.dot(d, d));
      double[] dualDirection = factors.backSubstitute(d);
      if (multipliers[i] == 0
          && sine <= DEPENDENCE_FACTOR * qp.accuracy()
          && violation(i, side) <= roundingBound(dualDirection)) {
        redundant.set(i);
        return true;
      }
      double fullStep =
          sine <= qp.accuracy()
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
        // A far free minimum leaves its rounding behind in p.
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

  /** The place of the active inequality whose multiplier reaches zero first; −1 if none falls. */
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
   * How far a sum of active rows may miss its limit, by their error and the rounding of values of
   * order 1.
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
