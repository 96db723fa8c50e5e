package io.optim.core.internal.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CriticalConeTest {
  /** Random open directions are the independent witness that there is a way down. */
  @Property(seed = "13", tries = 300)
  void aWayDownIsOpenAndIsFoundIfThereIsOne(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n) {
    Random random = new Random(seed);
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = i == j ? 1 : random.nextDouble(-1.2, 2);
        a[j][i] = a[i][j];
      }
    }
    int[] sides = random.ints(n, 0, 8).map(k -> k == 0 ? 0 : k == 1 ? -1 : 1).toArray();
    Optional<DirectionalModel> found = new CriticalCone(a, sides, 1e-12).findNegativeCurvature();
    if (found.isPresent()) {
      assertThat(form(a, found.get().v())).isNegative();
      assertThat(IntStream.range(0, n)).allMatch(i -> sides[i] * found.get().v()[i] >= 0);
    }
    for (int k = 0; found.isEmpty() && k < 2000; k++) {
      double[] v =
          Arrays.stream(sides)
              .mapToDouble(
                  side ->
                      random.nextInt(2)
                          * (side == 0 ? random.nextGaussian() : side * random.nextDouble()))
              .toArray();
      assertThat(form(a, v)).isNotNegative();
    }
  }

  private static double form(double[][] a, double[] v) {
    return IntStream.range(0, v.length).mapToDouble(i -> v[i] * Vectors.dot(a[i], v)).sum();
  }
}
