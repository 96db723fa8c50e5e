package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.formula.Formula;
import io.optim.core.formula.FormulaException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintTest {
  private static final double[] ZERO = {0};
  private static final double[] ONE = {1};

  /** A method that shows its start and stands still. */
  private static Result look(Problem problem, Consumer<Evaluator> check) {
    Method method =
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            Point start = f.startingPoint();
            check.accept(f);
            return new Stepper() {
              @Override
              public Point current() {
                return Point.of(start.x(), start.value());
              }

              @Override
              public Optional<Verdict> step() {
                return Optional.of(Verdict.of(Status.CONVERGED, () -> "still"));
              }

              @Override
              public double stepSize() {
                return 0;
              }
            };
          }

          @Override
          public boolean honoursConstraints() {
            return true;
          }
        };
    return Optimizer.of(method, () -> Iteration::convergence).solve(problem);
  }

  /** The value is at x = 2, y = 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y = 1 | x + y = 1 | 5 | 1 | 1",
        "x+y == 1; | x + y = 1 | 5 | 1 | 1",
        "y ≥ x² | y >= x^2 | -1 | 0 | Infinity",
        "y => x | y >= x | 1 | 0 | Infinity",
        "xy < 0,5 | x*y <= 0.5 | 6 | -Infinity | 0.5",
        "4 ⩾ x + y | 4 >= x + y | -1 | 0 | Infinity",
        "-1 <= x*y ≤ 2^3 | -1 <= x*y <= 2^3 | 6 | -1 | 8",
        "2 > x > 1 | 2 >= x >= 1 | 2 | 1 | 2",
        "$\\frac{x}{y} \\leq 1$ | x/y <= 1 | 0.6666666666666666 | -Infinity | 1",
        "g_1(x, y) = x - y \\ge 0 | x - y >= 0 | -1 | 0 | Infinity",
        "max(x, y) <= 7 | max(x, y) <= 7 | 3 | -Infinity | 7",
        "\\sum_{i=1}^{3} x = 1 | x + x + x = 1 | 6 | 1 | 1"
      })
  void readsText(String text, String plain, double value, double lower, double upper) {
    for (Constraint read :
        List.of(Constraint.parse(text, "x", "y"), Constraint.parse(plain, "x", "y"))) {
      assertThat(read).hasToString(plain);
      assertThat(read.values(2, 3)).containsExactly(value);
      assertThat(new double[] {read.limits().lower(0), read.limits().upper(0)})
          .containsExactly(lower, upper);
    }
  }

  @Test
  void aChainOfFunctionsIsTwoRows() {
    Constraint chain = Constraint.parse("0 <= a <= 2b");
    assertThat(chain.variables()).containsExactly("a", "b");
    assertThat(chain.values(1, 3)).containsExactly(-1, -5);
    assertThat(Constraint.parse("x2 + y2 <= x").warnings())
        .singleElement()
        .asString()
        .contains("x^2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y | 5 | needs =, <= or >=",
        "(x <= 1 | 7 | never closed",
        "x) <= 1 | 1 | closes no bracket",
        "x <= | 4 | expected a number",
        "x != 1 | 2 | not equal",
        "x \\ne 1 | 2 | not equal",
        "0 <= x >= 1 | 7 | point the same way",
        "x = y = 1 | 6 | one sign",
        "sin(x) = y = 1 | 11 | one sign",
        "0 < x < y < 1 | 10 | one sign",
        "x, y >= 0 | 1 | on its own",
        "x >= 0; y >= 0 | 6 | on its own",
        "1 <= 2 | 0 | no variable"
      })
  void refusesWhatIsNoConstraint(String text, int position, String cause) {
    assertThatThrownBy(() -> Constraint.parse(text))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            FormulaException.class, fault -> assertThat(fault.position()).isEqualTo(position));
  }

  @Test
  void namesFollowTheObjective() {
    Problem problem =
        Problem.minimize(Formula.parse("f(r, h) = r*h"))
            .from(2, 3)
            .subjectTo(Constraint.parse("h >= 1"), Constraint.parse("rh <= 9"));
    assertThat(problem.constraints()).map(one -> one.values(2, 3)[0]).containsExactly(3.0, 6.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.subjectTo(Constraint.parse("h >= r", "h", "r")))
        .withMessageContaining("[r, h] and another [h, r]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.subjectTo(Constraint.parse("w >= 0")))
        .withMessageContaining("unknown variable 'w'");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Problem.minimize(x -> x[0]).subjectTo(Constraint.parse("y >= 0")).from(1, 2))
        .withMessageContaining("has 1 variable");
  }

  @Test
  void misuseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.parse("2 <= x <= 1"))
        .withMessageContaining("hold no number");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.equalTo(x -> x[0], Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.linear(new double[][] {{1}, {2}}, ZERO, ONE))
        .withMessageContaining("one for each row");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.linear(new double[][] {{1}, {2, 3}}, ZERO, ONE))
        .withMessageContaining("matrix[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.linear(new double[][] {{1}}, ZERO, ONE).values(1, 2))
        .withMessageContaining("the matrix");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constraint.parse("x >= 0").tolerance(-1))
        .withMessageContaining("tolerance");
  }

  @Test
  void givenGradientsAreKeptAndOthersDifferenced() {
    AtomicInteger joint = new AtomicInteger();
    Problem problem =
        Problem.maximize(x -> x[0] * x[1])
            .from(2, 3)
            .subjectTo(
                Constraint.linear(new double[][] {{4, 5}}, ZERO, ONE),
                Constraint.many(
                    (x, c) -> {
                      joint.incrementAndGet();
                      c[0] = 1e9 * x[0] * x[0];
                      c[1] = 1e-9 * x[1];
                      x[0] = Double.NaN;
                    },
                    new double[2],
                    new double[2]),
                Constraint.many(
                    (x, c, jacobian) -> {
                      c[0] = x[0];
                      jacobian[0] = new double[] {7, 8};
                    },
                    ZERO,
                    ONE));
    Result result =
        look(
            problem,
            f -> {
              Point at = f.points(new double[] {2, 3}).get(0);
              at.refineGradient();
              assertThat(at.constraints()).containsExactly(23, 4e9, 3 * 1e-9, 2);
              assertThat(at.gradient()).containsExactly(new double[] {-3, -2}, within(1e-8));
              assertThat(at.jacobian()[0]).containsExactly(4, 5);
              assertThat(at.jacobian()[1]).containsExactly(new double[] {4e9, 0}, within(1.0));
              assertThat(at.jacobian()[2]).containsExactly(new double[] {0, 1e-9}, within(1e-17));
              assertThat(at.jacobian()[3]).containsExactly(7, 8);
            });
    assertThat(result.evaluations()).isEqualTo(joint.get());
    assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
    assertThat(result.reason()).contains("constraint[1] is violated by 4000000000");
    assertThat(problem.constraints())
        .map(Constraint::toString)
        .containsExactly("0 <= c(x) <= 1", "2 constraints from (0, 0) to (0, 0)", "0 <= c(x) <= 1");
  }

  @Test
  void theBestPointIsFeasibleOrElseLeastViolated() {
    Problem problem =
        Problem.minimize(Formula.parse("x"))
            .from(-5)
            .subjectTo(Constraint.parse("x + 0sqrt(9 - x) >= 1"));
    look(
        problem,
        f -> {
          f.values(new double[] {-7}, new double[] {-1}, new double[] {10});
          assertThat(f.best().violation()).isEqualTo(2);
          f.values(new double[] {4}, new double[] {3}, new double[] {0.999});
          assertThat(f.best().x()).containsExactly(3);
          assertThat(f.best().feasible()).isTrue();
        });
  }

  @ParameterizedTest
  @CsvSource({
    "x = 0.3, 0.30000000000000004, true",
    "x = 0.3, 0.3000001, false",
    "1e-9x <= 0, 1, false",
    "x = 1e12, 1.00000000000001e12, true",
    "x = 1e12, 1.00000000001e12, false"
  })
  void theToleranceFollowsTheSizeOfTheRow(String text, double x, boolean feasible) {
    assertThat(
            look(
                    Problem.minimize(Formula.parse("x")).from(x).subjectTo(Constraint.parse(text)),
                    f -> {})
                .feasible())
        .isEqualTo(feasible);
  }
}
