package io.optim.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private static final Residuals.WithJacobian ROSENBROCK =
      (x, r, jacobian) -> {
        r[0] = 10 * (x[1] - x[0] * x[0]);
        r[1] = 1 - x[0];
        jacobian[0][0] = -20 * x[0];
        jacobian[0][1] = 10;
        jacobian[1][0] = -1;
      };

  /**
   * Returns the residuals of formulas in x and y, or in x1 to x4, with their Jacobian and without.
   */
  private static List<Residuals> both(int n, List<String> texts) {
    String[] names =
        Arrays.copyOf(n <= 2 ? new String[] {"x", "y"} : new String[] {"x1", "x2", "x3", "x4"}, n);
    List<Formula> terms = texts.stream().map(text -> Formula.parse(text, names)).toList();
    return both(
        terms.size(),
        (x, r, jacobian) -> Arrays.setAll(r, i -> terms.get(i).valueAndGradient(x, jacobian[i])));
  }

  private static List<Residuals> both(int count, Residuals.WithJacobian f) {
    return List.of(
        Residuals.of(count, f),
        Residuals.of(count, (x, r) -> f.write(x, r, new double[count][x.length])));
  }

  private static List<String> terms(int count, String pattern) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> pattern.replace("#", "(" + i + ")"))
        .toList();
  }

  @Test
  void solvesRosenbrock() {
    for (Residuals f : both(2, ROSENBROCK)) {
      Result result = LeastSquares.standard().minimize(f, -1.2, 1);
      assertThat(result.converged()).isTrue();
      assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-8));
    }
  }

  /**
   * The minima are Moré, Garbow and Hillstrom's. Plain Levenberg–Marquardt needs hundreds of steps.
   */
  @Test
  void convergesQuicklyWhenTheResidualsAreLarge() {
    for (Residuals f :
        both(4, terms(20, "(x1 + #/5*x2 - exp(#/5))^2 + (x3 + x4*sin(#/5) - cos(#/5))^2"))) {
      Result result = LeastSquares.standard().minimize(f, 25, 5, -5, -1);
      assertThat(result.converged()).isTrue();
      assertThat(result.value()).isCloseTo(85822.2016, within(1e-3));
      assertThat(result.iterations()).isLessThan(50);
    }
    for (Residuals f : both(2, terms(10, "2 + 2*# - exp(#*x) - exp(#*y)"))) {
      Result result = LeastSquares.standard().minimize(f, 0.3, 0.4);
      assertThat(result.converged()).isTrue();
      assertThat(result.point()).containsExactly(new double[] {0.2578252, 0.2578252}, within(1e-6));
    }
  }

  @Test
  void followsANarrowCurvedValleyInLongSteps() {
    for (Residuals f : both(2, List.of("1e5*(y - x^2)", "1 - x"))) {
      Trace trace = new Trace();
      Result result = LeastSquares.standard().solve(Problem.minimize(f).from(-1.2, 1.44), trace);
      assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-7));
      assertThat(result.iterations()).isLessThan(150);
      assertThat(trace.iterations())
          .anyMatch(row -> row.details().notes().contains("corrected for a curved valley"));
    }
  }

  @Test
  void takesAJacobianOfAnyRank() {
    for (Residuals f : both(2, List.of("x + y - 1", "x + y - 3"))) {
      Result result = LeastSquares.standard().minimize(f, 5, 7);
      assertThat(result.converged()).isTrue();
      assertThat(result.reason()).contains("not be unique");
      assertThat(result.point()[0] + result.point()[1]).isCloseTo(2, within(1e-8));
    }
    for (Residuals f : both(2, List.of("x^2 + y^2 - 4"))) {
      assertThat(LeastSquares.standard().minimize(f, 3, 1).value()).isLessThan(1e-18);
    }
  }

  /** At (1, 0) J has full rank and J'r = 0, yet f = y² + (1 − y²)² is least at y² = ½. */
  @Test
  void leavesASaddleThatTheJacobianDoesNotShow() {
    for (Residuals f : both(2, List.of("x - 1", "y", "1 - y^2"))) {
      Result result = LeastSquares.standard().minimize(f, 3, 0);
      assertThat(result.converged()).isTrue();
      assertThat(result.value()).isCloseTo(0.75, within(1e-12));
    }
  }

  @Test
  void saysSoWhenTheBestValueLiesAtInfinityOrTheJacobianIsWrong() {
    for (Residuals f : both(1, List.of("1 + exp(-x)"))) {
      assertThat(LeastSquares.standard().minimize(f, 1).status()).isEqualTo(Status.NO_PROGRESS);
    }
    Residuals wrong =
        Residuals.of(
            2,
            (x, r, jacobian) -> {
              ROSENBROCK.write(x, r, jacobian);
              jacobian[0][1] = -10;
            });
    Result result = LeastSquares.standard().minimize(wrong, -1.2, 1);
    assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
    assertThat(result.reason()).contains("gradient");
  }

  @Test
  void noiseInTheResidualsDoesNotSpoilTheirDifferences() {
    Residuals noisy =
        Residuals.of(
            2,
            (x, r) -> {
              Random random = new Random(Arrays.hashCode(x));
              r[0] = Math.exp(x[0]) - 2 + 1e-7 * random.nextGaussian();
              r[1] = x[0] * x[1] - 3 + 1e-7 * random.nextGaussian();
            });
    assertThat(LeastSquares.standard().minimize(noisy, 2, 2).point())
        .containsExactly(new double[] {Math.log(2), 3 / Math.log(2)}, within(1e-4));
  }

  /** A point is the least of a convex function in a box if and only if no slope leads inwards. */
  @Property(seed = "14")
  void meetsTheConditionsOfALinearProblemInABoxInAnyUnits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n) {
    Random random = new Random(seed);
    double[] units = random.ints(n, -8, 9).mapToDouble(k -> Math.pow(10, k)).toArray();
    double[][] a = new double[n + 3][];
    Arrays.setAll(a, i -> random.doubles(n + 1, -1, 1).toArray());
    Residuals.WithJacobian linear =
        (x, r, jacobian) -> {
          for (int i = 0; i < r.length; i++) {
            double[] row = a[i];
            Arrays.setAll(jacobian[i], j -> row[j] / units[j]);
            r[i] = Vectors.dot(jacobian[i], x) - 3 * row[n];
          }
        };
    Bounds box = Bounds.of(Arrays.stream(units).map(unit -> -unit).toArray(), units);
    for (Residuals f : both(a.length, linear)) {
      Result result =
          LeastSquares.standard()
              .solve(
                  Problem.minimize(f)
                      .from(Arrays.stream(units).map(unit -> unit / 2).toArray())
                      .within(box));
      assertThat(result.converged()).isTrue();
      double[] x = result.point();
      double[] g = new double[n];
      ((DifferentiableObjective) Residuals.of(a.length, linear)).valueAndGradient(x, g);
      for (int j = 0; j < n; j++) {
        assertThat(x[j] == (g[j] > 0 ? box.lower(j) : box.upper(j)) ? 0 : g[j] * units[j])
            .isCloseTo(0, within(1e-6));
      }
    }
  }

  /** From (−1.2, 1) the equations J d = −r give x = 1 and y = 1.44 − 2.4 · 2.2. */
  @Test
  void gaussNewtonIsItsFormula() {
    Trace trace = new Trace();
    Result result =
        GaussNewton.builder()
            .build()
            .solve(Problem.minimize(Residuals.of(2, ROSENBROCK)).from(-1.2, 1), trace);
    assertThat(trace.iterations().get(1).point())
        .containsExactly(new double[] {1, -3.84}, within(1e-12));
    assertThat(trace.iterations().get(2).point())
        .containsExactly(new double[] {1, 1}, within(1e-12));
    assertThat(result.converged()).isTrue();
  }

  /** Newton's iteration for arctan diverges from 2. */
  @Test
  void halvingSavesGaussNewtonFromDivergence() {
    Residuals f = both(1, List.of("atan(x)")).get(0);
    Run whole = GaussNewton.builder().build().start(Problem.minimize(f).from(2));
    whole.step();
    assertThat(whole.current().orElseThrow().point()[0])
        .isCloseTo(2 - 5 * Math.atan(2), within(1e-12));
    Trace trace = new Trace();
    Result halved =
        GaussNewton.builder().halvingSteps().build().solve(Problem.minimize(f).from(2), trace);
    assertThat(trace.iterations().get(1).point()[0])
        .isCloseTo(2 - 2.5 * Math.atan(2), within(1e-12));
    assertThat(halved.converged()).isTrue();
    assertThat(halved.point()[0]).isCloseTo(0, within(1e-9));
  }
}
