package io.optim.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.stopping.Stop;
import io.optim.testfunctions.internal.ConstrainedProblems;
import io.optim.testfunctions.internal.PlantedKktProblem;
import io.optim.testfunctions.internal.ProblemGenerator.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the augmented Lagrangian and the textbook's methods to a true status. */
class ManyVariablesTest {
  private static final int N = 401;

  private static final List<Optimizer> METHODS =
      List.of(
          Constrained.standard(),
          Constrained.exteriorPenalty().build(),
          Constrained.methodOfMultipliers().build());

  /** Returns sign × ‖x − centre‖². */
  private static DifferentiableObjective bowl(double[] centre, double sign) {
    return (x, gradient) -> {
      double[] d = Vectors.difference(x, centre);
      Vectors.scale(2 * sign, d, gradient);
      return sign * Vectors.dot(d, d);
    };
  }

  private static DifferentiableObjective linear(double[] a) {
    return (x, gradient) -> {
      System.arraycopy(a, 0, gradient, 0, a.length);
      return Vectors.dot(a, x);
    };
  }

  /** Returns the numbers j mod 5, with the variables permuted by the shift. */
  private static double[] centre(int n, int shift) {
    return IntStream.range(0, n).mapToDouble(j -> (j + shift) % n % 5).toArray();
  }

  /** Returns (x + 2y)² − x plus the squares of the others but z, where x is at the given index. */
  private static DifferentiableObjective valley(int first) {
    return (x, gradient) -> {
      double u = x[first] + 2 * x[first + 1];
      double[] others = x.clone();
      Arrays.fill(others, first, first + 3, 0);
      Vectors.scale(2, others, gradient);
      gradient[first] = 2 * u - 1;
      gradient[first + 1] = 4 * u;
      return u * u - x[first] + Vectors.dot(others, others);
    };
  }

  /** Returns 4x + 4y + z. */
  private static DifferentiableObjective plane(int first) {
    double[] a = new double[N];
    System.arraycopy(new double[] {4, 4, 1}, 0, a, first, 3);
    return linear(a);
  }

  /** The nearest point of a ball of radius 20 is ‖centre‖ − 20 away. */
  @ParameterizedTest
  @CsvSource({
    "401, 1e5, 0, 0, 1",
    "401, 1e5, 0.1, 7, 1",
    "401, -3e7, 1, 123, -1",
    "450, 1e3, 0.5, 1, -1",
    "1200, 1e5, 0.01, 2, 1"
  })
  void aDistantStartReachesTheMinimum(int n, double far, double scatter, int shift, int sign) {
    double[] centre = centre(n, shift);
    double[] start =
        new SplittableRandom(shift).doubles(n).map(u -> far * (1 + scatter * u)).toArray();
    DifferentiableObjective f = bowl(centre, sign);
    Problem problem =
        (sign > 0 ? Problem.minimize(f) : Problem.maximize(f))
            .from(start)
            .subjectTo(Constraint.atMost(bowl(new double[n], 1), 400));
    double distance = Vectors.norm(centre) - 20;
    Result result = Constrained.standard().solve(problem);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isCloseTo(sign * distance * distance, withinPercentage(1e-6));
    assertThat(result.multipliers().orElseThrow()[0])
        .isCloseTo(-sign * distance / 20, withinPercentage(1e-3));
    assertThat(result.evaluations()).isLessThan(1000);
  }

  /** Returns g(x / units). */
  private static DifferentiableObjective inUnits(DifferentiableObjective g, double[] units) {
    return (x, gradient) -> {
      double value = g.valueAndGradient(Vectors.quotient(x, units), gradient);
      Arrays.setAll(gradient, j -> gradient[j] / units[j]);
      return value;
    };
  }

  /** At the centre of the ball only its curvature shows the scale of the constraint. */
  @ParameterizedTest
  @CsvSource({
    "401, 7, 0, 0, 1800",
    "420, 7, 0, 0, 1800",
    "420, 7, 123, 0, 1800",
    "401, 7, 0, 1e-5, 1800",
    "401, 5, 0, 0, 450"
  })
  void aLevelConstraintInUnevenUnitsTakesFewCalls(
      int n, int decades, int shift, double start, int calls) {
    double[] centre = centre(n, shift);
    double[] units = new double[n];
    Arrays.setAll(units, j -> Math.pow(10, (j + shift) % n % decades - decades / 2));
    Problem problem =
        Problem.minimize(inUnits(bowl(centre, 1), units))
            .from(Vectors.filled(n, start))
            .subjectTo(Constraint.atMost(inUnits(bowl(new double[n], 1), units), 400));
    Result result = Constrained.standard().orStopWhen(Stop.evaluations(calls)).solve(problem);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value())
        .isCloseTo(Math.pow(Vectors.norm(centre) - 20, 2), withinPercentage(1e-6));
  }

  /** So large an r makes the circle a valley too narrow for any descent to follow. */
  @ParameterizedTest
  @ValueSource(doubles = {1e14, 1e18, 1e24})
  void aPenaltyTooStiffToMoveDoesNotConverge(double r) {
    double[] centre = centre(N, 0);
    Problem problem =
        Problem.minimize(bowl(centre, 1))
            .from(Vectors.filled(N, 1e5))
            .subjectTo(Constraint.equalTo(bowl(new double[N], 1), 400));
    double least = Math.pow(Vectors.norm(centre) - 20, 2);
    for (Constrained.Sequence method :
        List.of(Constrained.exteriorPenalty(), Constrained.methodOfMultipliers())) {
      Result result = method.r(r).build().orStopWhen(Stop.evaluations(1000)).solve(problem);
      assertThat(result.converged() && result.value() > least + 1e-4).as("%s", result).isFalse();
    }
  }

  @Test
  void aGradientThatWasNeverWrittenIsFound() {
    DifferentiableObjective f = bowl(centre(N, 0), 1);
    Problem problem =
        Problem.minimize((x, gradient) -> f.value(x))
            .from(Vectors.filled(N, 0.5))
            .subjectTo(Constraint.atMost(bowl(new double[N], 1), 400));
    for (Optimizer method : METHODS) {
      assertThat(method.solve(problem).cause()).hasValue(Cause.WRONG_GRADIENT);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "200, 1.1", "398, -30"})
  void aValleyAlongAConstraintIsSoonUnbounded(int first, double start) {
    Problem problem =
        Problem.minimize(valley(first))
            .from(Vectors.filled(N, start))
            .subjectTo(Constraint.equalTo(plane(first), 1));
    for (Optimizer method : METHODS) {
      Result result = method.solve(problem);
      assertThat(result.status()).as("%s", result).isEqualTo(Status.UNBOUNDED);
      assertThat(result.evaluations()).isLessThan(1000);
    }
  }

  @Test
  void aValleyBetweenConflictingConstraintsIsNotUnbounded() {
    Problem problem =
        Problem.minimize(valley(0))
            .from(Vectors.filled(N, 1))
            .subjectTo(Constraint.atMost(plane(0), 1), Constraint.atLeast(plane(0), 2));
    for (Optimizer method : METHODS) {
      assertThat(method.solve(problem).status()).isEqualTo(Status.NO_PROGRESS);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e13})
  void aDistantAnswerIsNotUnbounded(double far) {
    DifferentiableObjective sum = linear(Vectors.filled(N, 1));
    Problem rising = Problem.maximize(sum).from(Vectors.filled(N, 1));
    Result vertex = Constrained.standard().solve(rising.subjectTo(Constraint.atMost(sum, far)));
    assertThat(vertex.converged()).as("%s", vertex).isTrue();
    assertThat(vertex.value()).isCloseTo(far, withinPercentage(1e-6));
    for (Optimizer method : METHODS) {
      Result corner =
          method.solve(rising.within(Bounds.cube(N, 0, far)).subjectTo(Constraint.atLeast(sum, 1)));
      assertThat(corner.converged()).as("%s", corner).isTrue();
      assertThat(corner.point()).containsOnly(far);
    }
  }

  @Test
  void theTextbookMethodsClaimNoFalseSuccess() {
    for (long seed = 0; seed < 60; seed++) {
      PlantedKktProblem planted = new PlantedKktProblem(seed, 3);
      for (Optimizer method : METHODS.subList(1, 3)) {
        assertThat(ConstrainedProblems.outcome(planted, ConstrainedProblems.solve(method, planted)))
            .as("%s", planted)
            .isNotEqualTo(Outcome.FALSE_SUCCESS);
      }
    }
  }

  /** The Jacobian would take 8 TB, which no heap holds. */
  @Test
  void aJacobianThatCannotFitIsRefusedBeforeAnyCall() {
    int n = 1_000_000;
    double[] zeros = new double[n];
    Objective uncalled =
        x -> {
          throw new AssertionError("called");
        };
    Problem problem = Problem.minimize(uncalled).from(zeros);
    Problem byValues = problem.subjectTo(Constraint.many((x, c) -> {}, zeros, zeros));
    for (Optimizer method : METHODS) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.solve(byValues))
          .withMessageContaining(
              "MB of dense matrices for 1000000 constraints on 1000000 variables");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.subjectTo(Constraint.many((x, c, jacobian) -> {}, zeros, zeros)))
        .withMessageContaining("1000000 constraints on 1000000 variables take");
    double[][] rows = new double[n][];
    Arrays.fill(rows, zeros);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.linear(rows, zeros, zeros))
        .withMessageContaining("1000000 constraints on 1000000 variables take");
  }

  /** One constraint has a small Jacobian, but its differences hold 2n points of n coordinates. */
  @Test
  void differencesCountTowardsTheMemory() {
    Problem problem =
        Problem.minimize(x -> x[0])
            .from(new double[1_000_000])
            .subjectTo(Constraint.atLeast(x -> x[0], 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constrained.standard().solve(problem))
        .withMessageContaining("give every gradient");
  }
}
