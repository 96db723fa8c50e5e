package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Quadratic;
import io.optim.derivativefree.NelderMead;
import io.optim.quasinewton.Marquardt;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a journal belongs to one problem, however that is written. */
class EditedJournalTest {
  private static final Optimizer AUTO = Optim.auto();
  private static final Optimizer ONE_CALL = AUTO.orStopWhen(Limits.none().withEvaluations(1));
  private static final Optimizer BY_VALUES = NelderMead.builder().build();

  /** Zero, in so many characters that a header cuts a formula that begins with it. */
  private static final String PADDING = "sum(i=1..60, 0*x) + ";

  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("run.journal");
  }

  private static Problem of(String f, double... start) {
    return Problem.minimize(Formula.parse(f)).from(start);
  }

  private Result record(Optimizer optimizer, Problem problem) throws IOException {
    Files.deleteIfExists(file);
    return optimizer.solve(problem.recordedIn(file));
  }

  private void assertRefused(Optimizer optimizer, Problem before, Problem after)
      throws IOException {
    record(optimizer, before);
    byte[] recorded = Files.readAllBytes(file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> optimizer.solve(after.recordedIn(file)))
        .withMessageContaining("another problem's");
    assertThat(file).hasBinaryContent(recorded);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 49.3, 51, 300})
  void hugeValuesElsewhereExcuseNothing(double start) throws IOException {
    for (Optimizer optimizer : List.of(AUTO, BY_VALUES)) {
      for (String head : List.of("", PADDING)) {
        assertRefused(optimizer, of(head + "exp(x)-2x", start), of(head + "exp(x)-3x", start));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 3, x, y", "3, 3, y, x", "3.1, 2.8, x, y", "2.9, 3.3, y, x"})
  void anEditedConstraintIsRefused(double x, double y, String first, String second)
      throws IOException {
    Problem bowl = Problem.minimize(Formula.parse("(x-1)^2+(y-2)^2", first, second)).from(x, y);
    assertRefused(
        AUTO,
        bowl.subjectTo(Constraint.parse("exp(15x)+y<=5")),
        bowl.subjectTo(Constraint.parse("exp(15x)+2y<=5")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(x-1)^2 | (x-1.000000000001)^2",
        "(x-1)^2 + 1e6 | (x-1.00001)^2 + 1e6",
        "(x-1)^2 | (x-1)^2 + max(0, x-40)",
        "(x-1)^2 | (x-1)^2 + (x-3)^3",
        "(x-1e8)^2 | (x-1e8)^2 + 1e4",
        "(x-1)^2 | (x-1)^2 + 0*sqrt(2-x)",
        "(x-1)^2 + 0*sqrt(2-x) | (x-1)^2",
        "x^2 + erf(x) | x^2 + 1.000001*erf(x)",
        "x^2 + gamma(x) | x^2 + gamma(x + 1e-6)"
      })
  void aSmallOrDistantEditIsRefused(String before, String after) throws IOException {
    for (Optimizer optimizer : List.of(AUTO, ONE_CALL, BY_VALUES)) {
      assertRefused(optimizer, of(before, 3), of(after, 3));
    }
  }

  @Test
  void anEditThatShowsAtOneCallOfManyIsRefused() throws IOException {
    Optimizer optimizer = NelderMead.builder().stopWhen(Limits.none().withEvaluations(150)).build();
    String valley = PADDING + "100(y-x^2)^2 + (1-x)^2";
    record(optimizer, of(valley, -1.2, 1));
    List<String> lines = Files.readAllLines(file);
    String[] cells = lines.get(lines.size() - 139).split(",", -1);
    String spike = " + max(0, 1e-6 - hypot(x - (" + cells[3] + "), y - (" + cells[4] + ")))";
    assertRefused(optimizer, of(valley, -1.2, 1), of(valley + spike, -1.2, 1));
  }

  @Test
  void aJacobianTellsConstraintsApartBesideTheUsersOwn() throws IOException {
    Problem bowl = of("(x-1)^2+(y-2)^2", 1, 0).subjectTo(Constraint.atMost(x -> x[0], 9));
    assertRefused(
        ONE_CALL,
        bowl.subjectTo(Constraint.parse("x+y<=1")),
        bowl.subjectTo(Constraint.parse("x+2y<=1")));
    DoubleFunction<Constraint> row =
        a -> Constraint.linear(new double[][] {{1, a}}, new double[] {0}, new double[] {1});
    assertRefused(ONE_CALL, bowl.subjectTo(row.apply(1)), bowl.subjectTo(row.apply(1 + 1e-9)));
  }

  @Test
  void quadraticsAndTestFunctionsAreToldApart() throws IOException {
    DoubleFunction<Problem> quadratic =
        b -> Problem.minimize(Quadratic.of(new double[][] {{2}}, new double[] {b}, 0)).from(1e15);
    assertRefused(AUTO, quadratic.apply(-2), quadratic.apply(-3));
    TestFunction f = TestFunctions.named("rosenbrock");
    assertRefused(AUTO, f.shifted(1).problem(), f.shifted(2).problem());
  }

  @Test
  void aHessianThatDiffersIsNotReplayed() throws IOException {
    DoubleFunction<Problem> quadratic =
        a -> Problem.minimize(Quadratic.of(new double[][] {{a}}, new double[] {-2}, 0)).from(0);
    Optimizer newton = Marquardt.builder().build();
    record(newton, quadratic.apply(2));
    List<String> lines = Files.readAllLines(file);
    int hessian =
        lines.indexOf(
            lines.stream().filter(line -> line.contains(",h,")).findFirst().orElseThrow());
    Files.write(file, lines.subList(0, hessian + 1));
    Optimizer oneStep = newton.orStopWhen(Limits.none().withIterations(1));
    assertThat(oneStep.solve(quadratic.apply(4).recordedIn(file)).point())
        .containsExactly(oneStep.solve(quadratic.apply(4)).point());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(x-1)^2 + (y-2)^2 + x*y/7 | y*x/7 + (2-y)*(2-y) + (x-1)^2",
        "exp(x) - 2x + y^4/10 + y | y + 0.1*y*y*y*y - x - x + e^x",
        "1e6 + cosh(x-1) + (x-y)^2 | (y-x)^2 + cosh(1-x) + 1e6",
        "(x-1)^2 + (y-2)^2 + erf(x) | erf(x) + (b-2)^2 + (x-1)^2"
      })
  void anotherOrderOfOperationsMakesNoCallAgain(String before, String after) throws IOException {
    for (Optimizer optimizer : List.of(AUTO, BY_VALUES)) {
      Result first = record(optimizer, of(before, 3, 3));
      byte[] recorded = Files.readAllBytes(file);
      Formula f = Formula.parse(after, "x", after.contains("b") ? "b" : "y");
      Result resumed = optimizer.solve(Problem.minimize(f).from(3, 3).recordedIn(file));
      assertThat(resumed.point()).containsExactly(first.point());
      assertThat(file).hasBinaryContent(recorded);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x^2 - 2x + 1 | (x-1)^2",
        "x^4 - 4x^3 + 6x^2 - 4x + 1 | (x-1)^4",
        "(x-1)^2 + 1e12 - 1e12 | (x-1)^2",
        "ln(1 + (x-1)^2) | log1p((1-x)^2)",
        "ln(exp(300(x-1)^2 + 1)) | 300(x-1)^2 + 1",
        "max(x-1, 1-x) | abs(x-1)"
      })
  void cancellationAndOverflowAreTheSameFunction(String one, String other) throws IOException {
    for (List<String> pair : List.of(List.of(one, other), List.of(other, one))) {
      for (Optimizer optimizer : List.of(AUTO, BY_VALUES)) {
        record(optimizer, of(pair.get(0), 3));
        Problem after = of(pair.get(1), 3);
        Result resumed = optimizer.solve(after.recordedIn(file));
        if (resumed.status() != Status.NOT_FINITE) {
          assertThat(resumed.value())
              .isCloseTo(after.objective().value(resumed.point()), within(1e-13));
        }
      }
    }
  }

  @Test
  void formulasThatAgreeInTheBoxAreTheSameFunction() throws IOException {
    Bounds box = Bounds.cube(1, 0, 5);
    Result first = record(AUTO, of("x^2 - abs(x)", 3).within(box));
    assertThat(AUTO.solve(of("x^2 - x", 3).within(box).recordedIn(file)).value())
        .isEqualTo(first.value());
  }

  @Test
  void aRewrittenConstraintSparesTheUsersFunction() throws IOException {
    int[] calls = {0};
    Formula bowl = Formula.parse("(x-1)^2+(y-2)^2");
    DifferentiableObjective slow =
        (x, g) -> {
          calls[0]++;
          return bowl.valueAndGradient(x, g);
        };
    Problem problem = Problem.minimize(slow).from(3, 3);
    Result first = record(AUTO, problem.subjectTo(Constraint.parse("x^2 + y^2/3 + x*y <= 1")));
    AUTO.solve(problem.subjectTo(Constraint.parse("y*(x + y/3) + x*x <= 1")).recordedIn(file));
    assertThat((long) calls[0]).isEqualTo(first.evaluations());
  }
}
