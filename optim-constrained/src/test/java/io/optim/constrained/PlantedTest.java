package io.optim.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Convex problems built around a point and multipliers that meet the first-order conditions. */
class PlantedTest {
  /**
   * Rows q‖x − x*‖² + a'(x − x*), in random units: equalities, active upper limits, and idle ones.
   */
  private static final class Planted {
    final double[] answer;
    final double[] lambda;
    final double[] units;
    final double scale;
    private final double[][] slopes;
    private final double[] bends;
    private final double[] pull;
    private final double[] weights;
    private final double[] start;
    private final Bounds box;

    Planted(long seed, int n, int m) {
      Random random = new Random(seed);
      answer = random.doubles(n, -2, 2).toArray();
      start = random.doubles(n, -3, 3).toArray();
      weights = random.doubles(n, 0.2, 5).toArray();
      scale = Math.pow(10, random.nextInt(-6, 7));
      units = random.ints(m, -4, 5).mapToDouble(k -> Math.pow(10, k)).toArray();
      slopes =
          IntStream.range(0, m)
              .mapToObj(i -> DoubleStream.generate(random::nextGaussian).limit(n).toArray())
              .toArray(double[][]::new);
      bends =
          IntStream.range(0, m)
              .mapToDouble(i -> i % 3 == 0 ? 0 : random.nextDouble() / Math.sqrt(n))
              .toArray();
      lambda =
          IntStream.range(0, m)
              .mapToDouble(
                  i ->
                      i % 3 == 0
                          ? random.nextGaussian()
                          : i % 3 == 1 ? -random.nextDouble(0.5, 2) : 0)
              .toArray();
      // Every fifth variable is pressed against its lower bound.
      pull = IntStream.range(0, n).mapToDouble(j -> j % 5 == 4 ? 1 : 0).toArray();
      box =
          Bounds.of(
              IntStream.range(0, n).mapToDouble(j -> answer[j] - (pull[j] > 0 ? 0 : 10)).toArray(),
              Vectors.filled(n, Double.POSITIVE_INFINITY));
      IntStream.range(0, m).forEach(i -> Vectors.addScaled(pull, lambda[i], slopes[i], pull));
    }

    /** With the limits of one row raised. */
    Problem problem(int raised, double by) {
      double[] upper =
          IntStream.range(0, lambda.length)
              .mapToDouble(i -> units[i] * (i % 3 == 2 ? 1 : 0) + (i == raised ? by : 0))
              .toArray();
      double[] lower =
          IntStream.range(0, lambda.length)
              .mapToDouble(i -> i % 3 == 0 ? upper[i] : Double.NEGATIVE_INFINITY)
              .toArray();
      return Problem.minimize(this::objective)
          .from(start)
          .within(box)
          .subjectTo(Constraint.many(this::rows, lower, upper));
    }

    private double objective(double[] x, double[] gradient) {
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        double d = x[j] - answer[j];
        sum += pull[j] * d + weights[j] * d * d + d * d * d * d;
        gradient[j] = scale * (pull[j] + 2 * weights[j] * d + 4 * d * d * d);
      }
      return scale * sum;
    }

    private void rows(double[] x, double[] values, double[][] jacobian) {
      double[] d = Vectors.difference(x, answer);
      for (int i = 0; i < values.length; i++) {
        values[i] = units[i] * (bends[i] * Vectors.dot(d, d) + Vectors.dot(slopes[i], d));
        Vectors.addScaled(slopes[i], 2 * bends[i], d, jacobian[i]);
        Vectors.scale(units[i], jacobian[i], jacobian[i]);
      }
    }

    void assertSolved(Result result, double error) {
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(answer, within(error));
      double[] found = result.multipliers().orElseThrow();
      Arrays.setAll(found, i -> found[i] * units[i] / scale);
      assertThat(found).containsExactly(lambda, within(10 * error));
    }
  }

  @Property(seed = "1", tries = 200)
  void findsThePointAndTheMultipliers(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int n) {
    Planted planted = new Planted(seed, n, n - n / 5);
    planted.assertSolved(Constrained.standard().solve(planted.problem(0, 0)), 2e-6);
  }

  @Property(seed = "2", tries = 60)
  void aMultiplierIsTheSlopeOfTheOptimalValue(
      @ForAll long seed,
      @ForAll @IntRange(min = 4, max = 12) int n,
      @ForAll @IntRange(max = 2) int row) {
    Planted planted = new Planted(seed, n, 3);
    double step = 1e-4 * planted.units[row];
    double slope =
        (Constrained.standard().solve(planted.problem(row, step)).value()
                - Constrained.standard().solve(planted.problem(row, -step)).value())
            / (2 * step);
    assertThat(
            Constrained.standard().solve(planted.problem(row, 0)).multipliers().orElseThrow()[row])
        .isCloseTo(slope, within(1e-4 * planted.scale / planted.units[row]));
  }

  @Property(seed = "3", tries = 5)
  void manyVariablesGoToTheAugmentedLagrangian(
      @ForAll long seed, @ForAll @IntRange(min = 401, max = 1500) int n) {
    Planted planted = new Planted(seed, n, 10);
    planted.assertSolved(Constrained.standard().solve(planted.problem(0, 0)), 1e-4);
  }

  private static double squares(double[] x, double[] gradient) {
    Vectors.scale(2, x, gradient);
    return Vectors.dot(x, x);
  }

  @Test
  void manyVariablesFailHonestly() {
    int n = 500;
    Constraint sum =
        Constraint.linear(
            new double[][] {Vectors.filled(n, 1)}, new double[] {n}, new double[] {n});
    Result cramped =
        Constrained.standard()
            .solve(
                Problem.minimize(PlantedTest::squares)
                    .from(new double[n])
                    .subjectTo(sum, Constraint.atMost(PlantedTest::squares, n / 2.0)));
    assertThat(cramped.feasible()).isFalse();
    assertThat(cramped.reason()).startsWith("no feasible point near here");
    Trace trace = new Trace();
    assertThat(
            Constrained.standard()
                .solve(
                    Problem.maximize(PlantedTest::squares)
                        .from(Vectors.filled(n, 1))
                        .subjectTo(sum),
                    trace)
                .status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(trace.toCsv()).contains("lambda1");
  }
}
