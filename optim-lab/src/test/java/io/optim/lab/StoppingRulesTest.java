package io.optim.lab;

import static io.optim.lab.Subject.Trait.COMPOSED;
import static io.optim.lab.Subject.Trait.NEEDS_RESIDUALS;
import static io.optim.lab.Subject.Trait.NEVER_SETTLES;
import static io.optim.lab.Subject.Trait.TAKES_GRADIENT_RULES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.auto.Optim;
import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.interop.CommonsMath;
import io.optim.derivativefree.NelderMead;
import io.optim.genetic.DifferentialEvolution;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunctions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts every stopping rule against every method, directly and through Commons Math. */
class StoppingRulesTest {
  /** A curved valley, whose minimum of 3 is that of the bowl, at (1, −0.5). */
  private static final Residuals VALLEY =
      Residuals.of(
          3,
          (x, r) -> {
            r[0] = 2 * (x[1] + 0.5 - (x[0] - 1) * (x[0] + 1) / 4);
            r[1] = x[0] - 1;
            r[2] = Math.sqrt(3);
          });

  /** The run that a rule is expected to give. */
  private enum Expected {
    /** It converges at the minimum. */
    MINIMUM,
    /** It converges at some point where f is at most 3.1. */
    NEAR_MINIMUM,
    /** It reaches a limit on iterations. */
    ITERATION_LIMIT,
    EVALUATION_LIMIT,
    TIME_LIMIT,
    STOPPED,
    /** The optimizer cannot be built, because the rule needs a gradient. */
    REFUSED
  }

  /** States the outcome of each rule for each method. */
  static Stream<Arguments> rulesAndMethods() {
    return Subjects.methods()
        .flatMap(
            method -> {
              Expected tolerance =
                  method.has(NEVER_SETTLES) ? Expected.ITERATION_LIMIT : Expected.MINIMUM;
              Expected gradient =
                  method.has(TAKES_GRADIENT_RULES) ? Expected.MINIMUM : Expected.REFUSED;
              Expected stagnation =
                  method.has(NEVER_SETTLES) ? Expected.NEAR_MINIMUM : Expected.MINIMUM;
              return Stream.of(
                  Arguments.of(method, Stop.converged(), tolerance),
                  Arguments.of(method, Stop.valueChange(1e-12), tolerance),
                  Arguments.of(method, Stop.relativeValueChange(1e-12), tolerance),
                  Arguments.of(method, Stop.stepSize(1e-7), tolerance),
                  Arguments.of(
                      method, Stop.stepSize(1e-6).and(Stop.valueChange(1e-9)).inARow(2), tolerance),
                  Arguments.of(method, Stop.stagnation(8, 1e-11), stagnation),
                  Arguments.of(method, Stop.gradientNorm(1e-5), gradient),
                  Arguments.of(method, Stop.textbook(1e-5, 1e-8, 10_000), gradient),
                  Arguments.of(method, Stop.targetValue(3.1), Expected.NEAR_MINIMUM),
                  Arguments.of(method, Stop.iterations(1), Expected.ITERATION_LIMIT),
                  Arguments.of(method, Stop.evaluations(2), Expected.EVALUATION_LIMIT),
                  Arguments.of(method, Stop.time(Duration.ZERO), Expected.TIME_LIMIT),
                  Arguments.of(
                      method,
                      Stop.when("told", Status.STOPPED, at -> at.index() == 1),
                      Expected.STOPPED));
            });
  }

  @ParameterizedTest
  @MethodSource("rulesAndMethods")
  void aRuleMeansTheSameForEveryMethod(Subject method, StopRule rule, Expected expected) {
    if (expected == Expected.REFUSED) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.with().apply(rule))
          .withMessageContaining("needs a gradient");
      return;
    }
    List<Result> results = new ArrayList<>();
    results.add(method.with().apply(rule).solve(method.minimizing(VALLEY)));
    if (!method.has(NEEDS_RESIDUALS) && expected == Expected.MINIMUM) {
      Objective f = method.sees(VALLEY);
      Problem hill = Problem.maximize(x -> 6 - f.value(x)).from(method.point(2.9, 2.2));
      results.add(method.forMaximum().apply(rule).solve(method.boxed(hill)));
    }
    for (Result result : results) {
      if (expected == Expected.MINIMUM || expected == Expected.NEAR_MINIMUM) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isCloseTo(3, within(expected == Expected.MINIMUM ? 1e-8 : 0.1));
      } else {
        assertThat(result.status().name()).as("%s", result).isEqualTo(expected.name());
      }
    }
  }

  static Stream<Subject> constrained() {
    return Subjects.methods()
        .filter(method -> method.honoursConstraints() && !method.has(NEVER_SETTLES));
  }

  /** With x ≥ 2 the bowl has its minimum of 4.1 at (2, −0.5). */
  @ParameterizedTest
  @MethodSource("constrained")
  void aToleranceIsMetOnlyAtTheConstrainedMinimum(Subject method) {
    Problem problem =
        method.posed(Problem.minimize(Subjects.BOWL)).subjectTo(Constraint.atLeast(x -> x[0], 2));
    for (StopRule rule :
        List.of(Stop.valueChange(1e-8), Stop.stepSize(1e-7), Stop.stagnation(3, 1e-9))) {
      Result result = method.with().apply(rule).solve(problem);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.value()).as("%s", result).isCloseTo(4.1, within(1e-5));
    }
  }

  static Stream<Subject> takingPlainFunctions() {
    return Subjects.methods().filter(method -> !method.has(NEEDS_RESIDUALS));
  }

  /**
   * The method's own rule is one that never holds, so only the checker can end the run. A method
   * that never settles spends its generations, which Commons Math counts as success.
   */
  @ParameterizedTest
  @MethodSource("takingPlainFunctions")
  void aCheckerIsSatisfiedOnlyAtTheMinimum(Subject method) {
    List<OptimizationData> data =
        new ArrayList<>(
            List.of(
                MaxEval.unlimited(),
                new ObjectiveFunction(method.sees(VALLEY)::value),
                new InitialGuess(method.point(3, 2))));
    if (method.getsBox()) {
      data.add(new SimpleBounds(method.point(-4, -4), method.point(4, 4)));
    }
    for (ConvergenceChecker<PointValuePair> checker :
        List.of(
            new SimpleValueChecker(1e-12, 1e-30),
            new SimplePointChecker<PointValuePair>(1e-7, 1e-30))) {
      boolean[] accepted = {false};
      PointValuePair answer =
          CommonsMath.optimizer(
                  method.with().apply(Stop.targetValue(0)),
                  (k, before, after) -> accepted[0] = checker.converged(k, before, after))
              .optimize(data.toArray(OptimizationData[]::new));
      assertThat(answer.getValue()).isCloseTo(3, within(method.has(NEVER_SETTLES) ? 0.1 : 1e-8));
      if (!method.has(COMPOSED)) {
        assertThat(accepted[0]).isEqualTo(!method.has(NEVER_SETTLES));
      }
    }
  }

  @Test
  void theSimplexPassesTheFloorOfRosenbrocksValley() {
    Objective rosenbrock = TestFunctions.named("rosenbrock")::value;
    Objective swapped = x -> rosenbrock.value(new double[] {x[1], x[0]});
    for (double shift : new double[] {0, 0.01, -0.1, 0.3}) {
      for (Objective f : List.of(rosenbrock, swapped)) {
        double[] start =
            f == swapped ? new double[] {1, shift - 1.2} : new double[] {shift - 1.2, 1};
        Result tight =
            NelderMead.builder().stopWhen(Stop.valueChange(1e-12)).build().minimize(f, start);
        Result loose =
            NelderMead.builder().stopWhen(Stop.valueChange(1e-5)).build().minimize(f, start);
        assertThat(tight.converged()).isTrue();
        assertThat(tight.value()).isLessThan(1e-11);
        assertThat(loose.value()).isLessThan(1e-4);
        assertThat(loose.evaluations()).isLessThan(tight.evaluations());
        assertThat(
                CommonsMath.optimizer(
                        NelderMead.builder().build(), new SimpleValueChecker(1e-10, 1e-30))
                    .optimize(
                        new MaxEval(10_000),
                        new ObjectiveFunction(f::value),
                        new InitialGuess(start))
                    .getValue())
            .isLessThan(1e-11);
      }
    }
  }

  @Test
  void aPopulationOnAPlateauMeetsNoTolerance() {
    Problem level = Problem.minimize(x -> 1).within(Subjects.BOX);
    assertThat(
            DifferentialEvolution.builder()
                .seed(1)
                .stopWhen(Stop.valueChange(1).or(Stop.iterations(20)))
                .build()
                .solve(level)
                .status())
        .isEqualTo(Status.ITERATION_LIMIT);
    assertThat(
            DifferentialEvolution.builder()
                .seed(1)
                .stopWhen(Stop.stagnation(5, 0))
                .build()
                .solve(level)
                .cause())
        .contains(Cause.PLATEAU);
  }

  @Test
  void aGlobalSearchMeetsNoToleranceInItsFirstLocalMinimum() {
    Problem wells =
        Problem.minimize(Formula.parse("-exp(-(x-0.2)^2-y^2)-2exp(-(x-3)^2-(y+3)^2)"))
            .within(Subjects.BOX);
    for (StopRule rule :
        List.of(
            Stop.valueChange(1e-6),
            Stop.stepSize(1e-6).inARow(2),
            Stop.stagnation(3, 1e-6),
            Stop.gradientNorm(1e-9))) {
      Result result = Optim.builder().stopWhen(rule).build().solve(wells);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.value()).isCloseTo(-2, within(1e-6));
    }
  }

  @Test
  void theAutomaticMethodMeetsARuleOnTheGradient() {
    Optimizer auto = Optim.builder().stopWhen(Stop.gradientNorm(1e-6)).build();
    // The method's own test ignores the scale of f, and so leaves a far larger gradient here.
    Formula steep = Formula.parse("1e20 (x^4 + (y - x)^4)");
    for (double shift : new double[] {0, 0.1, -0.3}) {
      Result result = auto.minimize(steep, 1 + shift, 3);
      double[] g = new double[2];
      steep.valueAndGradient(result.point(), g);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(Math.hypot(g[0], g[1])).isLessThan(1e-6);
    }
    assertThat(auto.minimize(VALLEY, 3, 2).converged()).isTrue();
    assertThat(auto.minimize(Formula.parse("x^2 - y^2 + y^4"), 0, 0).value())
        .isCloseTo(-0.25, within(1e-9));

    Result kink =
        auto.minimize((Objective) x -> Math.max(x[0] - 1, 3 - 3 * x[0]) + x[1] * x[1], 3, 2);
    assertThat(kink.cause()).as("%s", kink).contains(Cause.RULE_NOT_MET);
    assertThat(kink.value()).isCloseTo(0, within(1e-6));
  }

  @Test
  void underConstraintsTheGradientIsThatOfTheLagrangian() {
    Optimizer auto = Optim.builder().stopWhen(Stop.gradientNorm(1e-6)).build();
    Problem disc =
        Problem.maximize(Formula.parse("x + y")).subjectTo(Constraint.parse("x^2 + y^2 <= 2"));
    for (Problem problem :
        List.of(disc.from(0.1, -0.5), disc.from(-3, 2), disc.within(Bounds.cube(2, -2, 3)))) {
      Result result = auto.solve(problem);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-5));
    }
  }

  /** The minimum of (x − 2)² + (y − 0.2)² + |x| + |y| is at (1.5, 0), or at (1, 0) if x ≤ 1. */
  @Test
  void anL1TermChangesNoRule() {
    Problem lasso =
        Problem.minimize(Formula.parse("(x - 2)^2 + (y - 0.2)^2")).plusL1(1, 1).from(3, 3);
    Optimizer auto = Optim.builder().stopWhen(Stop.gradientNorm(1e-6)).build();
    Optimizer evolution =
        DifferentialEvolution.builder().seed(1).stopWhen(Stop.valueChange(1e-10)).build();
    for (Result result : List.of(auto.solve(lasso), evolution.solve(lasso.within(Subjects.BOX)))) {
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(new double[] {1.5, 0}, within(1e-4));
    }
    Result bounded = auto.solve(lasso.subjectTo(Constraint.atMost(x -> x[0], 1)));
    assertThat(bounded.converged()).as("%s", bounded).isTrue();
    assertThat(bounded.point()).containsExactly(new double[] {1, 0}, within(1e-5));
  }
}
