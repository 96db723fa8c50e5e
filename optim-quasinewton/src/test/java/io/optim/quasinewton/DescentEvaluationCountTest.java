package io.optim.quasinewton;

import static io.optim.quasinewton.ProblemVariants.gradient;
import static io.optim.quasinewton.ProblemVariants.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunctions;
import io.optim.testfunctions.internal.LargeProblems;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits the number of calls that the default method makes before its run ends. */
class DescentEvaluationCountTest {
  /** The calls that are allowed for confirming a minimum, on top of three times a peer's count. */
  private static final int CONFIRMING = 25;

  private static void assertEndsWithin(
      int calls, double least, double gap, ProblemVariants problem) {
    assertThat(problem.solved())
        .allMatch(
            run ->
                run.result().converged()
                    && run.result().value() <= least + gap
                    && run.result().evaluations() <= calls);
  }

  private static double[] vector(int n, IntToDoubleFunction entry) {
    return IntStream.range(0, n).mapToDouble(entry).toArray();
  }

  @ParameterizedTest
  @CsvSource({"2, 40", "13, 250", "50, 1000"})
  void aBowlByValues(int n, int calls) {
    assertEndsWithin(calls, 0, 1e-12, values(p -> Vectors.dot(p, p), Vectors.filled(n, 1)));
  }

  @Test
  void smallProblemsByValues() {
    assertEndsWithin(200, 0, 1e-12, values(TestFunctions.named("rosenbrock"), -1.2, 1));
    assertEndsWithin(200, 0, 1e-12, values(Formula.parse("exp(x) - 1 - x + y^2"), 2, -2));
    Objective inFloats =
        p -> {
          float a = (float) p[0];
          float b = (float) p[1];
          return a * a + 4 * b * b - 8 * a - 16 * b;
        };
    assertEndsWithin(150, -32, 1e-4, values(inFloats, 4, 4));
  }

  @Test
  void smallProblemsWithAGradient() {
    // Any of the wells will do, and the start lies above the third lowest.
    assertEndsWithin(
        25, 0, 19, gradient(Formula.parse("x^2 + y^2 + 25(sin(x)^2 + sin(y)^2)"), 1, 2));
    assertEndsWithin(
        20,
        -200,
        0,
        gradient(Formula.parse("x*y - 10x - 20y"), 0, 0).within(Bounds.cube(2, 0, 10)));
  }

  /** L-BFGS-B's least values, and its calls to reach them, were recorded with SciPy 1.10.1. */
  @ParameterizedTest
  @CsvFileSource(resources = "/large-scipy.csv", numLinesToSkip = 1)
  @Tag("sweep")
  void aLargeRunEndsSoonAfterThePeerHasItsAnswer(String name, double least, int peer) {
    Problem problem = LargeProblems.named(name);
    Trace first = new Trace();
    Descent.standard().start(problem, first);
    double gap =
        Math.min(
            1e-7 * (first.iterations().get(0).value() - least),
            1e-5 * Math.max(1, Math.abs(least)));
    ProblemVariants posing =
        gradient((DifferentiableObjective) problem.objective(), problem.start().orElseThrow());
    problem.bounds().ifPresent(posing::within);
    assertEndsWithin((int) (1.5 * peer + 40), least, gap, posing.variants(3));
  }

  @ParameterizedTest
  @CsvSource({"arrowhead, 55", "rotated quadratic of condition 1e4, 470", "torsion, 120"})
  void theseLargeRunsHaveTighterLimits(String name, int calls) {
    Result result = Descent.standard().solve(LargeProblems.named(name));
    assertThat(result.converged()).isTrue();
    assertThat(result.evaluations()).isLessThanOrEqualTo(calls);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 1000})
  void aStartThatOnlyLooksLikeUnits(int n) {
    DifferentiableObjective f =
        (p, g) -> {
          double sum = IntStream.range(0, n).mapToDouble(i -> (i + 1) * (p[i] - 1)).sum();
          Arrays.setAll(g, i -> 2 * (p[i] - 1) + 2 * sum * (i + 1));
          return Arrays.stream(p).map(c -> (c - 1) * (c - 1)).sum() + sum * sum;
        };
    assertEndsWithin(3 * 4 + CONFIRMING, 0, 1e-9, gradient(f, vector(n, i -> 1 - (i + 1.0) / n)));
  }

  @Test
  void aRotatedBowlOfCondition1e8() {
    int n = 40;
    DifferentiableObjective f =
        (p, g) -> {
          double sum = 0;
          for (int k = 1; k <= n; k++) {
            double angle = Math.PI * k / (n + 1);
            double[] q = vector(n, i -> Math.sqrt(2.0 / (n + 1)) * Math.sin(angle * (i + 1)));
            double z = IntStream.range(0, n).mapToDouble(i -> q[i] * (p[i] - 1)).sum();
            double weight = Math.pow(1e8, (k - 1.0) / (n - 1));
            sum += weight * z * z;
            Vectors.addScaled(g, 2 * weight * z, q, g);
          }
          return sum;
        };
    assertEndsWithin(3 * 98, 0, 1e-9, gradient(f, new double[n]));
  }

  @Test
  void manyBoundsAreReachedInOneStep() {
    assertEndsWithin(
        3 * 4,
        -11_100,
        0,
        gradient(Formula.parse("-x^2 - 10y^2 - 100z^2"), 0.5, 0.5, 0.5)
            .within(Bounds.cube(3, 0, 10)));
    DifferentiableObjective f =
        (p, g) -> {
          Arrays.setAll(g, i -> -2 * (i + 1) * p[i]);
          return Vectors.dot(g, p) / 2;
        };
    assertEndsWithin(
        3 * 4,
        -100 * 500_500,
        0,
        gradient(f, Vectors.filled(1000, 0.5)).within(Bounds.cube(1000, 0, 10)));
  }

  @Test
  void hugeCoordinatesDoNotThrowTheSmallOnes() {
    Formula f = Formula.parse("100(y - x^2)^2 + (x - 1)^2 + (z^2 + w^2)/2", "x", "y", "z", "w");
    assertEndsWithin(3 * 200, 0, 1e-9, gradient(f, -1.2, 1, 1e10, 1e10));
  }

  /** The units are all alike, but the start is small where the bowl is steep. */
  @Test
  void aGuessOfUnitsIsDroppedWhenTheStepsContradictIt() {
    int n = 2000;
    double[] start = new Random(1).doubles(n).map(u -> Math.pow(10, -6 * u)).toArray();
    double[] best = Arrays.stream(start).map(c -> c - Math.log(c) * Math.log(c) - 0.01).toArray();
    DifferentiableObjective f =
        (p, g) -> {
          Arrays.setAll(g, i -> p[i] - best[i]);
          return Vectors.dot(g, g) / 2;
        };
    assertEndsWithin(3 * 4 + CONFIRMING, 0, 1e-9, gradient(f, start));
  }

  @Test
  void scalesAreCheckedAndCopied() {
    Problem problem = Problem.minimize(p -> 0);
    double[] scales = {1, 2};
    Problem scaled = problem.scaledBy(scales).from(0, 0).using(Runnable::run);
    scales[0] = 9;
    assertThat(scaled.scales().orElseThrow()).containsExactly(1, 2);
    assertThatThrownBy(() -> problem.scaledBy(1, -2))
        .hasMessageContaining("scales[1] must be positive");
    assertThatThrownBy(() -> problem.scaledBy(1).from(0, 0))
        .hasMessageContaining("number of scales");
    assertThatThrownBy(() -> problem.within(Bounds.cube(3, 0, 1)).scaledBy(1))
        .hasMessageContaining("must be 3");
  }

  /** The loss is strictly convex, so Newton's method gives its least value. */
  /**
   * Conjugate gradients need one step for each stiff direction and some 25 for the rest, whose
   * condition is 10. A memory that forgets the stiff ones takes thousands.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 8})
  void theMemoryGrowsToHoldStiffDirections(int count) {
    int n = 3000;
    Random random = new Random(count);
    double[] weights = random.doubles(n, 1, 10).toArray();
    double[] least = random.doubles(n, -2, 2).toArray();
    double[][] stiff = new double[count][];
    Arrays.setAll(stiff, k -> random.doubles(n, -6.0 * (k + 1), 6.0 * (k + 1)).toArray());
    DifferentiableObjective f =
        (x, g) -> {
          double[] off = Vectors.difference(x, least);
          Arrays.setAll(g, i -> (weights[i] + off[i] * off[i] / 5) * off[i]);
          double sum = 0;
          for (int i = 0; i < n; i++) {
            sum += (weights[i] + off[i] * off[i] / 10) * off[i] * off[i] / 2;
          }
          for (double[] direction : stiff) {
            double along = Vectors.dot(direction, off);
            sum += along * along / 2;
            Vectors.addScaled(g, along, direction, g);
          }
          return sum;
        };
    assertEndsWithin(300, 0, 1e-5, gradient(f, new double[n]).variants(2));
  }

  /**
   * When convergence is slow, the decrease in the last steps does not bound the decrease that
   * remains.
   */
  @Test
  void aSlowTailIsFollowedToTheAnswer() {
    Problem chain = LargeProblems.named("singular chain");
    assertEndsWithin(
        250,
        0,
        1e-5,
        gradient((DifferentiableObjective) chain.objective(), chain.start().orElseThrow())
            .variants(12));
  }

  @Test
  @Tag("sweep")
  void scalesMakeUpForAStartAtZero() {
    int n = 100;
    Random random = new Random(1);
    double[] units = vector(n, i -> Math.pow(10, -2 + 4.0 * i / (n - 1)));
    double[] truth = vector(n, i -> random.nextGaussian() / 10 / units[i]);
    double[][] rows = new double[20_000][];
    for (int k = 0; k < rows.length; k++) {
      double common = random.nextGaussian() / 2;
      rows[k] = vector(n, i -> units[i] * (common + random.nextGaussian()));
      boolean label = random.nextDouble() < 1 / (1 + Math.exp(-Vectors.dot(rows[k], truth)));
      Vectors.scale(label ? 1 : -1, rows[k], rows[k]);
    }
    DifferentiableObjective loss =
        (w, g) -> {
          double sum = 0;
          for (double[] row : rows) {
            double margin = Vectors.dot(row, w);
            sum += Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
            Vectors.addScaled(g, -1 / (1 + Math.exp(margin)) / rows.length, row, g);
          }
          return sum / rows.length;
        };
    double least =
        Descent.builder()
            .direction(Directions.newton())
            .stopWhen(Stop.iterations(6))
            .build()
            .minimize(loss, new double[n])
            .value();
    assertEndsWithin(
        3 * 9 + CONFIRMING,
        least,
        1e-12,
        gradient(loss, new double[n]).scaledBy(vector(n, i -> 1 / units[i])).variants(2));
  }
}
