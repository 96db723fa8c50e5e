package io.optim.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IncrementalQrTest {
  /** R'R = A'A, whatever the blocks and however far apart the columns' sizes. */
  @Property(seed = "14")
  void keepsTheInnerProductsOfTheColumns(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll @IntRange(min = 1, max = 40) int block) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(60);
    double[][] a = new double[width][];
    Arrays.setAll(a, j -> random.doubles(rows, -1, 1).toArray());
    double[] units = random.ints(width, -900, 900).mapToDouble(k -> Math.scalb(1.0, k)).toArray();
    double[][] r = new double[width][width];
    for (int from = 0; from < rows; from += block) {
      int first = from;
      int count = Math.min(block, rows - from);
      double[][] columns = new double[width][];
      Arrays.setAll(
          columns, j -> Arrays.stream(a[j], first, first + count).map(v -> v * units[j]).toArray());
      IncrementalQr.addColumnBlock(r, columns, count);
    }
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < width; k++) {
        double product = 0;
        for (double[] row : r) {
          product += row[j] / units[j] * (row[k] / units[k]);
        }
        assertThat(product).isCloseTo(Vectors.dot(a[j], a[k]), within(1e-12));
        assertThat(k >= j || r[j][k] == 0).isTrue();
      }
    }
  }

  /** Läuchli's matrix: its A'A is singular in doubles. */
  @Test
  void keepsWhatTheNormalEquationsLose() {
    double[][] r = new double[2][2];
    IncrementalQr.addRows(r, new double[][] {{1, 1}, {1e-10, 0}, {0, 1e-10}});
    assertThat(Math.abs(r[1][1])).isCloseTo(Math.sqrt(2) * 1e-10, within(1e-20));
  }
}
