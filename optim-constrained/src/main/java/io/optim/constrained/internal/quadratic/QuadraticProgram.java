package io.optim.constrained.internal.quadratic;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The problem of minimising ½ p'Bp + g'p subject to lower ≤ (Ap, p) ≤ upper. Every array of bounds,
 * multipliers or sides lists the m constraints first, and then the n variables.
 *
 * @param b the Hessian, which must be positive definite
 * @param g the linear term
 * @param a the constraint matrix, whose rows have a norm of at most 1
 * @param lower the lower bound of each constraint and variable
 * @param upper the upper bound of each constraint and variable
 * @param accuracy the relative error in the rows of A, within which they count as linearly
 *     dependent
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
public record QuadraticProgram(
    double[][] b, double[] g, double[][] a, double[] lower, double[] upper, double accuracy) {
  /**
   * The minimiser of a quadratic program, with its multipliers and its active set.
   *
   * @param p the minimiser
   * @param multipliers λ for the constraints and z for the variables, such that Bp + g = A'λ + z
   * @param sides 1 where a lower bound is active, −1 where an upper bound is, and otherwise 0. The
   *     active normals are linearly independent.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  public record Solution(double[] p, double[] multipliers, int[] sides) {}

  /**
   * Returns the solution, or empty if the constraints are inconsistent. A variable that is on a
   * bound in {@code warmStart}, the sides of an earlier solution, is pinned there and left out of
   * the factorisations. It is released if its multiplier has the wrong sign, or if the smaller
   * problem has no solution.
   */
  public Optional<Solution> solve(int[] warmStart) {
    int m = a.length;
    int[] pinned = new int[g.length];
    Arrays.setAll(pinned, j -> isFixed(j) ? 1 : warmStart[m + j]);
    while (true) {
      Optional<Solution> found = solveWith(pinned);
      boolean released = false;
      for (int j = 0; j < g.length; j++) {
        if (pinned[j] != 0
            && !isFixed(j)
            && (found.isEmpty() || pinned[j] * found.get().multipliers[m + j] < 0)) {
          pinned[j] = 0;
          released = true;
        }
      }
      if (!released) {
        return found;
      }
    }
  }

  private boolean isFixed(int j) {
    return lower[a.length + j] == upper[a.length + j];
  }

  /** Solves for the other variables, with the pinned ones on the bounds that their signs select. */
  private Optional<Solution> solveWith(int[] pinned) {
    int m = a.length;
    int[] free = IntStream.range(0, g.length).filter(j -> pinned[j] == 0).toArray();
    int[] kept =
        IntStream.concat(IntStream.range(0, m), Arrays.stream(free).map(j -> m + j)).toArray();
    double[] p = new double[g.length];
    Arrays.setAll(p, j -> pinned[j] == 0 ? 0 : pinned[j] > 0 ? lower[m + j] : upper[m + j]);
    double[] pinnedTerms =
        Arrays.stream(kept).mapToDouble(i -> i < m ? Vectors.dot(a[i], p) : 0).toArray();
    QuadraticProgram reduced =
        new QuadraticProgram(
            Arrays.stream(free).mapToObj(j -> Vectors.pick(b[j], free)).toArray(double[][]::new),
            Arrays.stream(free).mapToDouble(j -> g[j] + Vectors.dot(b[j], p)).toArray(),
            Arrays.stream(a).map(row -> Vectors.pick(row, free)).toArray(double[][]::new),
            IntStream.range(0, kept.length)
                .mapToDouble(k -> lower[kept[k]] - pinnedTerms[k])
                .toArray(),
            IntStream.range(0, kept.length)
                .mapToDouble(k -> upper[kept[k]] - pinnedTerms[k])
                .toArray(),
            accuracy);
    return DualActiveSet.solve(reduced).map(partial -> expand(partial, kept, p, pinned));
  }

  /**
   * Extends a solution for the free variables to all of them, with the multipliers of the pinned
   * bounds.
   */
  private Solution expand(Solution partial, int[] kept, double[] p, int[] pinned) {
    int m = a.length;
    double[] multipliers = new double[lower.length];
    int[] sides = new int[lower.length];
    for (int k = 0; k < kept.length; k++) {
      multipliers[kept[k]] = partial.multipliers[k];
      sides[kept[k]] = partial.sides[k];
      if (k >= m) {
        p[kept[k] - m] = partial.p[k - m];
      }
    }
    double[] boundMultipliers = g.clone();
    for (int i = 0; i < m; i++) {
      Vectors.addScaled(boundMultipliers, -multipliers[i], a[i], boundMultipliers);
    }
    for (int j = 0; j < p.length; j++) {
      if (pinned[j] != 0) {
        sides[m + j] = pinned[j];
        multipliers[m + j] = boundMultipliers[j] + Vectors.dot(b[j], p);
      }
    }
    return new Solution(p, multipliers, sides);
  }
}
