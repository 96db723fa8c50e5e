package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.auto.Optim;
import io.optim.auto.Proof;
import io.optim.constrained.Constrained;
import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Iteration;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.NelderMead;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.lab.report.Report;
import io.optim.lab.study.Comparison;
import io.optim.leastsquares.LeastSquares;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.stopping.Stop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class L1TermTest {
  /** With the weight 2, each coordinate of the centre is shrunk by 1 towards 0. */
  private static final Formula BOWL = Formula.parse("(x - 3)^2 + (y - 0.5)^2 + (z + 2)^2");

  private static final Problem SHRUNK = Problem.minimize(BOWL).plusL1(2).from(-1, 4, 1);

  /** The lasso ‖Xw − y‖²/200 + λ‖w‖₁, where y is the sum of five of X's columns, with noise. */
  private static final class Lasso implements DifferentiableObjective {
    private static final int ROWS = 100;

    private final double[][] columns;
    private final double[] y = new double[ROWS];

    Lasso(int n, long seed) {
      Random random = new Random(seed);
      columns = new double[n][ROWS];
      Arrays.stream(columns).forEach(column -> Arrays.setAll(column, i -> random.nextGaussian()));
      Arrays.setAll(y, i -> 0.5 * random.nextGaussian());
      random.ints(0, n).distinct().limit(5).forEach(j -> Vectors.addScaled(y, 1, columns[j], y));
    }

    @Override
    public double valueAndGradient(double[] w, double[] gradient) {
      double[] residuals = y.clone();
      IntStream.range(0, w.length)
          .forEach(j -> Vectors.addScaled(residuals, -w[j], columns[j], residuals));
      Arrays.setAll(gradient, j -> -Vectors.dot(columns[j], residuals) / ROWS);
      return Vectors.dot(residuals, residuals) / (2 * ROWS);
    }

    /** Minimises exactly along one coordinate after another, by soft thresholding. */
    double[] byCoordinateDescent(double lambda) {
      double[] w = new double[columns.length];
      double[] residuals = y.clone();
      for (double change = 1; change > 1e-13; ) {
        change = 0;
        for (int j = 0; j < w.length; j++) {
          double squares = Vectors.dot(columns[j], columns[j]);
          double pull = Vectors.dot(columns[j], residuals) + squares * w[j];
          double next = Math.signum(pull) * Math.max(0, Math.abs(pull) - ROWS * lambda) / squares;
          if (next != w[j]) {
            Vectors.addScaled(residuals, w[j] - next, columns[j], residuals);
            change = Math.max(change, Math.abs(next - w[j]));
            w[j] = next;
          }
        }
      }
      return w;
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 1, 0", "201, 2, 0", "1200, 3, 0", "1200, 4, 0", "1200, 5, 0.01"})
  void theLassoMatchesCoordinateDescentWithTheSameZeros(int n, long seed, double startSize) {
    Lasso lasso = new Lasso(n, seed);
    double[] expected = lasso.byCoordinateDescent(0.1);
    double[] start = new Random(seed).doubles(n, -1, 1).map(u -> startSize * u).toArray();
    Result result = Optim.auto().solve(Problem.minimize(lasso).plusL1(0.1).from(start));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(expected, within(1e-8));
    assertThat(zeros(result.point())).isEqualTo(zeros(expected));
    assertThat(result.value())
        .isCloseTo(
            lasso.value(expected) + 0.1 * Arrays.stream(expected).map(Math::abs).sum(),
            within(1e-12));
    assertThat(result.evaluations()).isLessThanOrEqualTo(300);
  }

  @Test
  void aLargeProblemWithNearlyAsManyNonzerosAsRowsHasTheSameZerosToo() {
    Lasso lasso = new Lasso(1200, 2);
    double[] expected = lasso.byCoordinateDescent(0.02);
    Result result = Optim.auto().solve(Problem.minimize(lasso).plusL1(0.02).from(new double[1200]));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(expected, within(1e-6));
    assertThat(zeros(result.point())).isEqualTo(zeros(expected));
  }

  private static int[] zeros(double[] x) {
    return IntStream.range(0, x.length).filter(j -> x[j] == 0).toArray();
  }

  static Stream<Optimizer> gradientMethods() {
    return Stream.of(
        Optim.auto(),
        Descent.standard(),
        Descent.builder().direction(Directions.bfgs()).build(),
        Descent.builder().stopWhen(Stop.gradientNorm(1e-6)).build(),
        Constrained.standard());
  }

  @ParameterizedTest
  @MethodSource("gradientMethods")
  void eachCoordinateIsSoftThresholded(Optimizer method) {
    Objective negated = x -> -BOWL.value(x);
    for (Problem problem :
        List.of(SHRUNK, Problem.maximize(negated).plusL1(1).plusL1(1, 1, 1).from(0, 0, 0))) {
      Result result = method.solve(problem);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(new double[] {2, 0, -1}, within(1e-6));
      assertThat(result.point()[1]).isZero();
      assertThat(result.value()).isCloseTo(problem.maximizing() ? -8.25 : 8.25, within(1e-10));
    }
  }

  @Test
  void iterationsShowTheUsersVariablesWithTheTerm() {
    Trace trace = new Trace();
    Descent.standard().solve(SHRUNK.from(-1, 0, 0), trace);
    Iteration start = trace.iterations().get(0);
    assertThat(start.point()).containsExactly(-1, 0, 0);
    assertThat(start.value()).isEqualTo(16 + 0.25 + 4 + 2);
    // The smooth gradient is (−8, −1, 4), and the subdifferential of the term is (−2, ±2, ±2).
    assertThat(start.gradient().orElseThrow()).containsExactly(-10, 0, 2);
  }

  @Test
  void boundsAndZeroWeightsAreKept() {
    Bounds box = Bounds.of(new double[] {-5, -1, -9}, new double[] {1.5, 1, -1.5});
    Objective inside =
        x -> {
          assertThat(box.contains(x)).isTrue();
          return BOWL.value(x);
        };
    Problem problem = Problem.minimize(inside).within(box).plusL1(2, 0, 2);
    for (Optimizer method :
        List.of(
            Optim.auto(),
            Descent.standard(),
            DerivativeFree.standard(),
            DifferentialEvolution.builder().seed(1).build())) {
      assertThat(method.solve(problem).point())
          .as("%s", method)
          .containsExactly(new double[] {1.5, 0.5, -1.5}, within(1e-5));
    }
  }

  @Test
  void constraintsKeepTheirMultipliers() {
    // With y = 0, x > 0 and z < 0: 2(x − 3) + 2 = λ = 2(z + 2) − 2 and x + z = 1/2.
    Constraint byValues = Constraint.equalTo(x -> x[0] + x[1] + x[2], 0.5);
    for (Problem problem :
        List.of(
            SHRUNK.subjectTo(Constraint.parse("x + y + z = 0.5")),
            SHRUNK.subjectTo(byValues),
            Problem.minimize(BOWL::value).plusL1(2).from(0, 0, 0).subjectTo(byValues))) {
      Result result = Optim.auto().solve(problem);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(new double[] {1.75, 0, -1.25}, within(1e-6));
      assertThat(result.point()[1]).isZero();
      assertThat(result.multipliers().orElseThrow())
          .containsExactly(new double[] {-0.5}, within(1e-5));
    }
  }

  @Test
  void aLimitReturnsTheBestPointWithTheTermAndAJournalResumes(@TempDir Path folder) {
    List<Double> values = new ArrayList<>();
    Objective watched =
        x -> {
          double value = BOWL.value(x);
          values.add(value + 2 * Arrays.stream(x).map(Math::abs).sum());
          return value;
        };
    Problem problem =
        Problem.minimize(watched).plusL1(2).from(-1, 4, 1).recordedIn(folder.resolve("journal"));
    Result cut = Descent.standard().orStopWhen(Stop.evaluations(12)).solve(problem);
    assertThat(cut.status()).isEqualTo(Status.EVALUATION_LIMIT);
    assertThat(values).hasSize(12);
    assertThat(cut.value())
        .isCloseTo(values.stream().min(Double::compare).orElseThrow(), within(1e-12));
    Result whole = Descent.standard().solve(problem);
    assertThat(whole.converged()).isTrue();
    assertThat(values).hasSize((int) whole.evaluations());
  }

  @Test
  void failuresKeepTheirCauses() {
    assertThat(
            Descent.standard()
                .solve(Problem.minimize(Formula.parse("3x")).plusL1(2).from(1))
                .cause())
        .hasValue(Cause.UNBOUNDED);
    assertThat(
            Descent.standard()
                .solve(Problem.minimize(Formula.parse("3x")).plusL1(4).from(1))
                .point())
        .containsExactly(0);
    assertThat(
            Descent.standard()
                .solve(Problem.minimize(Formula.parse("ln(x)")).plusL1(1).from(-1))
                .cause())
        .hasValue(Cause.NOT_FINITE);
    DifferentiableObjective wrong =
        (x, gradient) -> {
          gradient[0] = 2 * x[0];
          return Math.pow(x[0] - 5, 2);
        };
    assertThat(Descent.standard().solve(Problem.minimize(wrong).plusL1(1).from(1)).cause())
        .hasValue(Cause.WRONG_GRADIENT);
  }

  @Test
  void whatCannotHonourTheTermRefusesIt() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SHRUNK.plusL1(1, -1, 1))
        .withMessageContaining("weights[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SHRUNK.plusL1(1, 1))
        .withMessageContaining("1 or 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Problem.minimize(BOWL).plusL1(1, 1).plusL1(1, 1, 1))
        .withMessageContaining("1 or 2");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Descent.builder().direction(Directions.fletcherReeves()).build().solve(SHRUNK))
        .withMessageContaining("L1 term");
    Problem squares =
        Problem.minimize(Residuals.of(1, (x, r) -> r[0] = x[0] - 3)).plusL1(2).from(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LeastSquares.standard().solve(squares))
        .withMessageContaining("L1 term");
    assertThat(Optim.auto().solve(squares).point()).containsExactly(new double[] {2}, within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proof.builder().prove(SHRUNK.within(Bounds.cube(3, -5, 5))))
        .withMessageContaining("plusL1");
    Problem boxed = SHRUNK.within(Bounds.cube(3, -5, 5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Genetic.builder().feasibleWhen(x -> x[0] >= 0).build().solve(boxed))
        .withMessageContaining("plusL1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NelderMead.builder().steps(1, 1, 1).build().solve(SHRUNK))
        .withMessageContaining("L1 term");
    Comparison comparison =
        Comparison.builder().method("standard", Descent.standard()).problem("bowl", SHRUNK).run();
    assertThat(comparison.trials().get(0).optimalValue()).isCloseTo(8.25, within(1e-10));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Report.of(comparison))
        .withMessageContaining("L1 term");
  }
}
