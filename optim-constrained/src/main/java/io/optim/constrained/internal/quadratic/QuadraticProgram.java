package io.optim.constrained.internal.quadratic;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * min ½ p'Bp + g'p with lower ≤ (Ap, p) ≤ upper. Limits and multipliers are numbered alike: the m
 * rows, and then the n variables.
 *
 * @param b positive definite
 * @param g the linear term
 * @param a rows of length 1 at most
 * @param lower of each row and variable
 * @param upper of each row and variable
 * @param accuracy the relative error in the rows, within which one may repeat others
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
public record QuadraticProgram(
    double[][] b, double[] g, double[][] a, double[] lower, double[] upper, double accuracy) {
  /**
   * The least point.
   *
   * @param p the point
   * @param multipliers such that Bp + g = A'λ + z
   * @param sides 1 where a lower limit holds p, −1 where an upper one does, and otherwise 0; those
   *     that hold are independent
   */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  public record Solution(double[] p, double[] multipliers, int[] sides) {}

  /**
   * The solution; empty if the limits contradict each other. The variables that held an earlier one
   * stay out of the factorisations for as long as their multipliers allow.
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
