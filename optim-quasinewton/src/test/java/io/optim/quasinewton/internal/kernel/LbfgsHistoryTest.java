package io.optim.quasinewton.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class LbfgsHistoryTest {
  private record Pair(RealVector s, RealVector y) {}

  /** With n on either side of the capacity, this covers both forms of the two-loop recursion. */
  @Property(seed = "21", tries = 150)
  void afterAnyChangesItIsTheBfgsMatrixOfItsPairs(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 23) int n,
      @ForAll @IntRange(min = 1, max = 9) int capacity) {
    Random random = new Random(seed);
    double[] h0 = random.doubles(n, 0.5, 2).toArray();
    LbfgsHistory history = new LbfgsHistory(n, capacity, new Chunks(n, null));
    List<Pair> newestFirst = new ArrayList<>();
    int limit = 1;
    history.setLimit(limit);
    for (int round = 0; round < 14; round++) {
      if (random.nextBoolean()) {
        history.setLimit(++limit);
      }
      double[] s = random.doubles(n, -1, 1).toArray();
      double[] y = Vectors.product(s, random.doubles(n, 1, 3).toArray());
      history.add(s, y);
      newestFirst.add(0, new Pair(new ArrayRealVector(s), new ArrayRealVector(y)));
      newestFirst
          .subList(Math.min(newestFirst.size(), Math.min(limit, capacity)), newestFirst.size())
          .clear();
      change(history, newestFirst, random);

      double[] v = random.doubles(n, -1, 1).toArray();
      double[] product = new double[n];
      history.multiplyNegated(
          v, (q, from, to) -> System.arraycopy(Vectors.product(q, h0), 0, q, 0, n), product);

      assertThat(history.size()).isEqualTo(newestFirst.size());
      assertThat(product)
          .containsExactly(bfgs(h0, newestFirst).scalarMultiply(-1).operate(v), within(1e-10));
    }
  }

  private static void change(LbfgsHistory history, List<Pair> pairs, Random random) {
    Pair newest = pairs.get(0);
    int kind = random.nextInt(12);
    if (kind == 0) {
      history.clear();
      pairs.clear();
    } else if (kind < 3) {
      history.dropNewest();
      pairs.remove(0);
    } else if (kind < 6) {
      history.scaleNewest(1.5);
      pairs.set(0, new Pair(newest.s, newest.y.mapMultiply(1.5)));
    } else if (kind < 10 && pairs.size() > 1) {
      Pair last = pairs.get(1);
      assertThat(history.previousTimesNewest())
          .isCloseTo(last.s.dotProduct(newest.y), within(1e-12));
      double weight = 0.1 * newest.s.getNorm() / last.y.getNorm();
      Pair changed =
          new Pair(newest.s.combine(1, -weight, last.s), newest.y.combine(1, weight / 2, last.y));
      history.subtractPrevious(weight, -weight / 2, changed.s.dotProduct(changed.y));
      pairs.set(0, changed);
    }
  }

  /**
   * Returns the BFGS matrix of the pairs, by the update H+ = V'HV + ss'/s'y with V = I − ys'/s'y.
   */
  private static RealMatrix bfgs(double[] h0, List<Pair> newestFirst) {
    RealMatrix h = MatrixUtils.createRealDiagonalMatrix(h0);
    for (int age = newestFirst.size() - 1; age >= 0; age--) {
      Pair pair = newestFirst.get(age);
      RealVector scaled = pair.s.mapDivide(pair.s.dotProduct(pair.y));
      RealMatrix v =
          MatrixUtils.createRealIdentityMatrix(h0.length).subtract(pair.y.outerProduct(scaled));
      h = v.transpose().multiply(h).multiply(v).add(pair.s.outerProduct(scaled));
    }
    return h;
  }
}
