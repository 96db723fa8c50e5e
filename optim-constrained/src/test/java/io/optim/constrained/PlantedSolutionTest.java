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
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/**
 * Solves convex problems that are built around a chosen point and chosen multipliers, so that these
 * meet the first-order conditions.
 */
class PlantedSolutionTest {
  /**
   * A problem with constraints q‖x − x*‖² + a'(x − x*) in random units. They are in turn
   * equalities, active inequalities and inactive inequalities.
   */
  private static final class PlantedProblem {
    final double[] solution;
    final double[] lambda;
    final double[] constraintScales;
    final double scale;
    private final double[][] normals;
    private final double[] curvatures;
    private final double[] gradientAtSolution;
    private final double[] weights;
    private final double[] start;
    private final Bounds box;

    PlantedProblem(long seed, int n, int m) {
      Random random = new Random(seed);
      solution = random.doubles(n, -2, 2).toArray();
      start = random.doubles(n, -3, 3).toArray();
      weights = random.doubles(n, 0.2, 5).toArray();
      scale = Math.pow(10, random.nextInt(-6, 7));
      constraintScales = random.ints(m, -4, 5).mapToDouble(k -> Math.pow(10, k)).toArray();
      normals =
          IntStream.range(0, m)
              .mapToObj(i -> DoubleStream.generate(random::nextGaussian).limit(n).toArray())
              .toArray(double[][]::new);
      curvatures =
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
      // The lower bound of every fifth variable is active.
      gradientAtSolution = IntStream.range(0, n).mapToDouble(j -> j % 5 == 4 ? 1 : 0).toArray();
      box =
          Bounds.of(
              IntStream.range(0, n)
                  .mapToDouble(j -> solution[j] - (gradientAtSolution[j] > 0 ? 0 : 10))
                  .toArray(),
              Vectors.filled(n, Double.POSITIVE_INFINITY));
      IntStream.range(0, m)
          .forEach(
              i ->
                  Vectors.addScaled(gradientAtSolution, lambda[i], normals[i], gradientAtSolution));
    }

    /** Returns the problem with the bounds of one constraint raised by the given amount. */
    Problem problem(int raised, double by) {
      double[] upper =
          IntStream.range(0, lambda.length)
              .mapToDouble(i -> constraintScales[i] * (i % 3 == 2 ? 1 : 0) + (i == raised ? by : 0))
              .toArray();
      double[] lower =
          IntStream.range(0, lambda.length)
              .mapToDouble(i -> i % 3 == 0 ? upper[i] : Double.NEGATIVE_INFINITY)
              .toArray();
      return Problem.minimize(this::objective)
          .from(start)
          .within(box)
          .subjectTo(Constraint.many(this::constraints, lower, upper));
    }

    private double objective(double[] x, double[] gradient) {
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        double d = x[j] - solution[j];
        sum += gradientAtSolution[j] * d + weights[j] * d * d + d * d * d * d;
        gradient[j] = scale * (gradientAtSolution[j] + 2 * weights[j] * d + 4 * d * d * d);
      }
      return scale * sum;
    }

    private void constraints(double[] x, double[] values, double[][] jacobian) {
      double[] d = Vectors.difference(x, solution);
      for (int i = 0; i < values.length; i++) {
        values[i] =
            constraintScales[i] * (curvatures[i] * Vectors.dot(d, d) + Vectors.dot(normals[i], d));
        Vectors.addScaled(normals[i], 2 * curvatures[i], d, jacobian[i]);
        Vectors.scale(constraintScales[i], jacobian[i], jacobian[i]);
      }
    }

    void assertSolved(Result result, double error) {
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(solution, within(error));
      double[] found = result.multipliers().orElseThrow();
      Arrays.setAll(found, i -> found[i] * constraintScales[i] / scale);
      assertThat(found).containsExactly(lambda, within(10 * error));
    }
  }

  @Property(seed = "1", tries = 200)
  void findsThePointAndTheMultipliers(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int n) {
    PlantedProblem planted = new PlantedProblem(seed, n, n - n / 5);
    planted.assertSolved(Constrained.standard().solve(planted.problem(0, 0)), 2e-6);
  }

  @Property(seed = "2", tries = 60)
  void aMultiplierIsTheSlopeOfTheOptimalValue(
      @ForAll long seed,
      @ForAll @IntRange(min = 4, max = 12) int n,
      @ForAll @IntRange(max = 2) int constraint) {
    PlantedProblem planted = new PlantedProblem(seed, n, 3);
    double step = 1e-4 * planted.constraintScales[constraint];
    double slope =
        (Constrained.standard().solve(planted.problem(constraint, step)).value()
                - Constrained.standard().solve(planted.problem(constraint, -step)).value())
            / (2 * step);
    assertThat(
            Constrained.standard()
                .solve(planted.problem(constraint, 0))
                .multipliers()
                .orElseThrow()[constraint])
        .isCloseTo(slope, within(1e-4 * planted.scale / planted.constraintScales[constraint]));
  }

  @Property(seed = "3", tries = 5)
  @Tag("sweep")
  void manyVariablesGoToTheAugmentedLagrangian(
      @ForAll long seed, @ForAll @IntRange(min = 401, max = 1500) int n) {
    PlantedProblem planted = new PlantedProblem(seed, n, 10);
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
    Result infeasible =
        Constrained.standard()
            .solve(
                Problem.minimize(PlantedSolutionTest::squares)
                    .from(new double[n])
                    .subjectTo(sum, Constraint.atMost(PlantedSolutionTest::squares, n / 2.0)));
    assertThat(infeasible.feasible()).isFalse();
    assertThat(infeasible.reason()).startsWith("no feasible point near here");
    Trace trace = new Trace();
    assertThat(
            Constrained.standard()
                .solve(
                    Problem.maximize(PlantedSolutionTest::squares)
                        .from(Vectors.filled(n, 1))
                        .subjectTo(sum),
                    trace)
                .status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(trace.toCsv()).contains("lambda1");
  }
}
