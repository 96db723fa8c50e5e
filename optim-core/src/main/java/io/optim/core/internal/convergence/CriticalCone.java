package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.SymmetricEigen;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Looks for negative curvature among the directions that bounds leave open. If there is any, it is
 * at the lowest eigenvector of some face of the cone, where some variables stay on their bounds.
 * The faces are too many to try in general, so the likeliest go first.
 */
final class CriticalCone {
  /** Every face is tried if at most eight variables are on a bound. */
  private static final int MAX_FACES = 256;

  /** A face of n variables costs n³ of this. */
  private static final double MAX_OPERATIONS = 3e7;

  private final double[][] a;
  private final int[] sides;
  private final double error;

  /** For a Hessian whose eigenvalues have this error; a side is 1, −1, or 0 for both. */
  CriticalCone(double[][] a, int[] sides, double error) {
    this.a = a;
    this.sides = sides;
    this.error = error;
  }

  /** An open direction whose curvature is surely negative. */
  Optional<DirectionalModel> findNegativeCurvature() {
    BitSet all = new BitSet();
    all.set(0, a.length);
    Deque<BitSet> queue = new ArrayDeque<>(List.of(all));
    Set<BitSet> tried = new HashSet<>();
    double work = 0;
    while (!queue.isEmpty() && tried.size() < MAX_FACES && work < MAX_OPERATIONS) {
      BitSet face = queue.removeFirst();
      if (face.isEmpty() || !tried.add(face)) {
        continue;
      }
      work += Math.pow(face.cardinality(), 3);
      DirectionalModel lowest = lowest(face);
      if (lowest.curvature() >= -error) {
        // No face of this one can curve downwards either.
        continue;
      }
      face.stream()
          .filter(i -> sides[i] != 0)
          .forEach(i -> queue.addLast(without(face, j -> j == i)));
      for (int sign : new int[] {-1, 1}) {
        BitSet feasible = without(face, i -> sign * sides[i] * lowest.v()[i] < 0);
        if (feasible.equals(face)) {
          return Optional.of(
              new DirectionalModel(CandidatePoint.times(sign, lowest.v()), 0, lowest.curvature()));
        }
        queue.addFirst(feasible);
      }
    }
    return Optional.empty();
  }

  private DirectionalModel lowest(BitSet face) {
    int[] kept = face.stream().toArray();
    SymmetricEigen eigen =
        SymmetricEigen.of(
            Arrays.stream(kept)
                .mapToObj(i -> Arrays.stream(kept).mapToDouble(j -> a[i][j]).toArray())
                .toArray(double[][]::new));
    double[] q = eigen.vector(kept.length - 1);
    double[] v = new double[a.length];
    for (int k = 0; k < kept.length; k++) {
      v[kept[k]] = q[k];
    }
    return new DirectionalModel(v, 0, eigen.value(kept.length - 1));
  }

  private static BitSet without(BitSet face, IntPredicate dropped) {
    BitSet rest = new BitSet();
    face.stream().filter(dropped.negate()).forEach(rest::set);
    return rest;
  }
}
