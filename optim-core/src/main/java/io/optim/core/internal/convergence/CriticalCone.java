package io.optim.core.internal.convergence;

import io.optim.core.internal.CancellationToken;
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
 * Searches for a direction of negative curvature in the critical cone, which holds the directions
 * that the weakly active bounds allow.
 *
 * <p>If such a direction exists, then one is the eigenvector of the smallest eigenvalue on some
 * face of the cone, where a face keeps some of the variables on their bounds. The number of faces
 * is exponential, so the search is limited. It first tries the faces that drop the variables which
 * the last eigenvector took out of bounds.
 */
final class CriticalCone {
  /** The most faces to try. It is 2⁸, so the search is exhaustive for up to eight bounds. */
  private static final int MAX_FACES = 256;

  /**
   * The limit on the work of a search, in which a face of n variables counts as n³. It allows about
   * four faces of the largest dense model.
   */
  private static final double MAX_OPERATIONS = 3e7;

  private final double[][] a;
  private final int[] sides;
  private final double error;

  /**
   * Prepares a search.
   *
   * @param a the scaled Hessian in the free variables
   * @param sides for each variable, 1 if it can only increase, −1 if it can only decrease, else 0
   * @param error the error in the eigenvalues of the Hessian
   */
  CriticalCone(double[][] a, int[] sides, double error) {
    this.a = a;
    this.sides = sides;
    this.error = error;
  }

  /** Returns a feasible direction whose curvature is negative beyond the error, if one is found. */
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
      CancellationToken.current().checkpoint();
      work += Math.pow(face.cardinality(), 3);
      DirectionalModel lowest = lowest(face);
      if (lowest.curvature() >= -error) {
        // The Hessian is positive semidefinite on this face, and so on all its subfaces.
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

  /** Returns the eigenvector of the smallest eigenvalue of the Hessian on a face. */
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
