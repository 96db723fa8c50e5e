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
  private static final double MET = 1e-14;

  /** A normal within so many times the rows' accuracy of the active ones may be a repeat. */
  private static final double NEARLY = 100;

  /** Each limit comes in a few times at most, unless rounding has made a cycle. */
  private static final int MOST_ROUNDS = 10;

  private final QuadraticProgram program;
  private final ActiveFactors factors;
  private final int m;
  private final double[] p;
  private final int[] sides;

  /** Each times its side, so that an inequality's is not negative. */
  private final double[] forces;

  private final List<Integer> active = new ArrayList<>();
  private final BitSet repeats = new BitSet();

  private DualActiveSet(QuadraticProgram program, Cholesky b) {
    this.program = program;
    factors = new ActiveFactors(b.inverseColumns());
    m = program.a().length;
    p = new double[program.g().length];
    b.solveNegated(program.g(), p);
    sides = new int[m + p.length];
    forces = new double[sides.length];
  }

  static Optional<Solution> solve(QuadraticProgram program) {
    Cholesky b = new Cholesky(program.g().length);
    return b.factor(program.b(), 0) ? new DualActiveSet(program, b).run() : Optional.empty();
  }

  private Optional<Solution> run() {
    for (int round = 0; round <= MOST_ROUNDS * sides.length && Vectors.isFinite(p); round++) {
      int next = mostViolated();
      if (next < 0) {
        Arrays.setAll(forces, i -> sides[i] * forces[i]);
        return Optional.of(new Solution(p, forces, sides));
      }
      if (!bringIn(next)) {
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
      double value = sides[i] != 0 || repeats.get(i) ? Double.NaN : value(i);
      double gap = Math.max(program.lower()[i] - value, value - program.upper()[i]);
      if (gap > 0
          && gap > MET * (i < m ? Vectors.absoluteDot(program.a()[i], p) : Math.abs(value))
          && (chosen < 0 || (isEquality(i) == isEquality(chosen) ? gap > worst : isEquality(i)))) {
        chosen = i;
        worst = gap;
      }
    }
    return chosen;
  }

  /** Raises the multiplier of limit i until it is met. Returns false if nothing can meet it. */
  private boolean bringIn(int i) {
    int side = value(i) < program.lower()[i] ? 1 : -1;
    while (true) {
      double[] d = i < m ? factors.shares(program.a()[i]) : factors.shares(i - m);
      Vectors.scale(side, d, d);
      double free = Vectors.dot(d, d, active.size(), d.length);
      double sine = free == 0 ? 0 : Math.sqrt(free / Vectors.dot(d, d));
      double[] parts = factors.inActive(d);
      if (forces[i] == 0 && sine <= NEARLY * program.accuracy() && gap(i, side) <= blur(parts)) {
        repeats.set(i);
        return true;
      }
      double full =
          sine <= program.accuracy() ? Double.POSITIVE_INFINITY : Math.max(0, gap(i, side)) / free;
      int blocking = blocking(parts);
      double t =
          blocking < 0 ? full : Math.min(full, forces[active.get(blocking)] / parts[blocking]);
      if (!Double.isFinite(t)) {
        return false;
      }
      for (int k = 0; k < parts.length; k++) {
        forces[active.get(k)] -= t * parts[k];
      }
      forces[i] += t;
      factors.moveFreely(Double.isFinite(full) ? t : 0, d, p);
      if (t == full) {
        sides[i] = side;
        active.add(i);
        factors.add(d);
        // A far free minimum leaves its rounding behind in p.
        factors.close(active.stream().mapToDouble(k -> gap(k, sides[k])).toArray(), p);
        return true;
      }
      int dropped = active.remove(blocking);
      sides[dropped] = 0;
      forces[dropped] = 0;
      factors.drop(blocking);
      repeats.clear();
    }
  }

  /** The place of the active inequality whose multiplier reaches zero first; −1 if none falls. */
  private int blocking(double[] parts) {
    double least = program.accuracy() * Vectors.maxAbs(parts);
    return IntStream.range(0, parts.length)
        .filter(k -> parts[k] > least && !isEquality(active.get(k)))
        .reduce(
            (k, l) -> forces[active.get(l)] / parts[l] < forces[active.get(k)] / parts[k] ? l : k)
        .orElse(-1);
  }

  /**
   * How far a sum of active rows may miss its limit, by their error and the rounding of values of
   * order 1.
   */
  private double blur(double[] parts) {
    return NEARLY
        * (program.accuracy() * Vectors.norm(p) + Vectors.EPSILON * (1 + Vectors.norm(parts)));
  }

  private double gap(int i, int side) {
    return side > 0 ? program.lower()[i] - value(i) : value(i) - program.upper()[i];
  }

  private double value(int i) {
    return i < m ? Vectors.dot(program.a()[i], p) : p[i - m];
  }

  private boolean isEquality(int i) {
    return program.lower()[i] == program.upper()[i];
  }
}
