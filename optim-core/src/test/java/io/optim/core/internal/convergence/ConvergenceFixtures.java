package io.optim.core.internal.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** Problems, evaluators and candidate points for the tests of this package. */
final class ConvergenceFixtures {
  /** The highest derivative that a test's function gives. The others are differenced. */
  enum Derivatives {
    NONE,
    GRADIENT,
    HESSIAN
  }

  private record NoSteps(Point current) implements Stepper {
    @Override
    public Optional<Verdict> step() {
      throw new AssertionError("the run is limited to no steps");
    }

    @Override
    public double stepSize() {
      return 0;
    }
  }

  private ConvergenceFixtures() {}

  /** Returns the problem of minimising a formula that gives only the stated derivatives. */
  static Problem minimize(String text, Derivatives given) {
    Formula formula = Formula.parse(text);
    return Problem.minimize(
        switch (given) {
          case NONE -> (Objective) formula::value;
          case GRADIENT -> (DifferentiableObjective) formula::valueAndGradient;
          case HESSIAN -> formula;
        });
  }

  /** Returns x'Bx / 2 with its gradient. */
  static DifferentiableObjective quadratic(double[][] b) {
    return (x, gradient) -> {
      Arrays.setAll(gradient, i -> Vectors.dot(b[i], x));
      return Vectors.dot(x, gradient) / 2;
    };
  }

  /** Runs a test inside a run of the problem, and fails unless the test gets to its end. */
  static void withEvaluator(Problem problem, Consumer<Evaluator> test) {
    boolean[] finished = {false};
    Method method =
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            test.accept(f);
            finished[0] = true;
            return new NoSteps(f.best());
          }

          @Override
          public boolean honoursBounds() {
            return true;
          }
        };
    Optimizer.of(method, Limits.none().withIterations(0)).solve(problem);
    assertThat(finished[0]).as("the test ran to its end").isTrue();
  }

  /** Evaluates a point, with the accurate gradient that a method has before a check. */
  static Point pointAt(Evaluator f, double... x) {
    Point point = f.newPoint();
    point.moveTo(x);
    point.refineGradient();
    return point;
  }

  /** Returns x as the candidate of a run in which f has decreased by 1. */
  static CandidatePoint candidate(Evaluator f, double... x) {
    Point at = pointAt(f, x);
    return new CandidatePoint(f, at, f.newPoint(), at.value() + 1, Optional.empty());
  }
}
