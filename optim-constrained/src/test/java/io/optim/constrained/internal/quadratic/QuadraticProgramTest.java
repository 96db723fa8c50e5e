package io.optim.constrained.internal.quadratic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
  /**
   * For a convex program, the first-order conditions prove that a point is the solution. Every
   * third constraint depends linearly on the two before it.
   */
  @Property(seed = "1", tries = 300)
  void meetsTheFirstOrderConditions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int n,
      @ForAll @IntRange(max = 12) int m) {
    Random random = new Random(seed);
    double[][] b = new double[n][n];
    IntStream.range(0, 2 * n)
        .forEach(k -> Vectors.addOuter(1, random.doubles(n, -1, 1).toArray(), b));
    double[][] a = new double[m][];
    for (int i = 0; i < m; i++) {
      a[i] =
          i % 3 == 2
              ? Vectors.difference(a[i - 1], a[i - 2])
              : random.doubles(n, -0.2, 0.2).toArray();
    }
    Function<double[], double[]> values =
        p -> DoubleStream.concat(Arrays.stream(Vectors.times(a, p)), Arrays.stream(p)).toArray();
    double[] inside = values.apply(random.doubles(n, -1, 1).toArray());
    double[] lower = Arrays.stream(inside).map(value -> value - random.nextInt(3) * 0.1).toArray();
    double[] upper = Arrays.stream(inside).map(value -> value + random.nextInt(3) * 0.1).toArray();
    double[] g = random.doubles(n, -5, 5).toArray();
    QuadraticProgram.Solution found =
        new QuadraticProgram(b, g, a, lower, upper, 1e-11)
            .solve(random.ints(m + n, -1, 2).toArray())
            .orElseThrow();
    double[] constraintValues = values.apply(found.p());
    double[] residual =
        Vectors.difference(
            Vectors.times(b, found.p()), Arrays.copyOfRange(found.multipliers(), m, m + n));
    for (int i = 0; i < m + n; i++) {
      double lambda = found.multipliers()[i];
      assertThat(constraintValues[i]).isBetween(lower[i] - 1e-8, upper[i] + 1e-8);
      assertThat(lambda * (constraintValues[i] - (lambda > 0 ? lower : upper)[i]))
          .isCloseTo(0, within(1e-7));
      Vectors.addScaled(residual, i < m ? -lambda : 0, i < m ? a[i] : residual, residual);
    }
    Vectors.addScaled(residual, 1, g, residual);
    assertThat(Vectors.maxAbs(residual)).isLessThan(1e-7);
  }

  @Test
  void contradictingRowsHaveNoSolution() {
    double[][] a = {{0.6, 0.8}, {-0.6, -0.8}};
    assertThat(
            new QuadraticProgram(
                    new double[][] {{1, 0}, {0, 1}},
                    new double[2],
                    a,
                    new double[] {1, 1, -9, -9},
                    new double[] {9, 9, 9, 9},
                    1e-11)
                .solve(new int[4]))
        .isEmpty();
  }

  /** Each of the three bounds enters the active set in an iteration of its own. */
  @Test
  void aRunThatMustEndStopsTheSolverBetweenIterations() {
    QuadraticProgram program =
        new QuadraticProgram(
            new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
            new double[3],
            new double[0][],
            new double[] {1, 1, 1},
            new double[] {2, 2, 2},
            1e-11);
    CancellationToken token =
        new CancellationToken() {
          private int checkpoints;

          @Override
          public void checkpoint() {
            if (++checkpoints == 3) {
              throw new CancellationException();
            }
          }

          @Override
          public boolean isFirstCall() {
            return false;
          }
        };
    assertThatThrownBy(
            () -> token.runAsCurrent(() -> assertThat(program.solve(new int[3])).isEmpty()))
        .isInstanceOf(CancellationException.class);
  }
}
