package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Journal;
import io.optim.core.Limits;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.formula.FormulaException;
import io.optim.core.stationary.StationaryPoints;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a proof is of the numbers as typed, and that a limit keeps its best point. */
class ProofDigitsTest {
  private static Proof briefly(Problem problem) {
    return Proof.builder().limits(Limits.none().withIterations(300)).prove(problem);
  }

  private static void assertEncloses(Proof proof, String optimum) {
    BigDecimal exact = new BigDecimal(optimum);
    if (proof.lowerBound() != Double.NEGATIVE_INFINITY) {
      assertThat(new BigDecimal(proof.lowerBound())).isLessThanOrEqualTo(exact);
    }
    if (proof.upperBound() != Double.POSITIVE_INFINITY) {
      assertThat(new BigDecimal(proof.upperBound())).isGreaterThanOrEqualTo(exact);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"K*x + y^2", "x^2 + K*y", "-K*x + y^2"})
  void digitsBeyondADoubleAreProvedWith(String shape) {
    Formula f = Formula.parse(shape.replace("K", "(1.00000000000000001-1)*1e20"));
    for (double start : new double[] {0, 0.01, -0.3}) {
      Proof proof = Proof.of(Problem.minimize(f).within(Bounds.cube(2, -1, 1)).from(start, start));
      assertEncloses(proof, "-1000");
      assertThat(proof.proved()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(1.00000000000000001-1)*1e20*x | -1 | 1 | -1000",
        "(0.49999999999999999999-0.5)*1e20*x | 0 | 1 | -1",
        "(x*1.00000000000000001-x)*1e20 | -1 | 1 | -1000",
        "1e-400*1e300*1e100*x | -1 | 1 | -1",
        "(9007199254740993-9007199254740992)*x | -1 | 1 | -1",
        "sum(i=1..3, (i*2.00000000000000001-2i)*1e17*x) | -1 | 1 | -6",
        "(x - x^1.00000000000000001)*1e17 | 1 | 2 | -1.3862943611198906",
        "(x - x^(1+1e-17))*1e17 | 1 | 2 | -1.3862943611198906",
        "(x - x^(0.10000000000000000001*10))*1e19 | 1 | 2 | -1.3862943611198906",
        "(log(x, 2.00000000000000001) - log(x, 2))*1e17 | 1 | 2 | -0.7213475204444817",
        "x^(6/3) + x^(0.1*20) + x^sqrt(4) + x^2.000000000000000000 | -2 | -1 | 4"
      })
  void theBoundsHoldAlsoForThePrintedFormula(String text, double from, double to, String least) {
    Formula typed = Formula.parse(text);
    for (Formula f : List.of(typed, Formula.parse(typed.toString()))) {
      assertEncloses(briefly(Problem.minimize(f).within(Bounds.cube(1, from, to))), least);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x | x >= (1.00000000000000001-1)*1e17 | 1",
        "x | (1.00000000000000001-1)*1e17 <= x | 1",
        "-x | -1 <= x <= (1.00000000000000001-1)*1e17 | -1",
        "x | 2 >= x >= (1-1.00000000000000001)*1e17 | -1",
        "x | 3 - x >= x >= (1-1.00000000000000001)*1e17 | -1",
        "x | x + (1.00000000000000001-1)*1e17 >= 0 | -1",
        "x | x >= 0.1 | 0.1",
        "x | x >= 0.3 | 0.3",
        "x | x >= (0.1 + 0.2 - 0.3)*1e16 | 0"
      })
  void theLimitsOfConstraintsAreEnclosed(String f, String constraint, String least) {
    Problem problem = Problem.minimize(Formula.parse(f)).within(Bounds.cube(1, -4, 4));
    assertEncloses(briefly(problem.subjectTo(Constraint.parse(constraint))), least);
  }

  @Test
  void nothingIsProvedWhereTheLostDigitsLeaveTheDomain() {
    Formula f = Formula.parse("x + acos(1.00000000000000001)");
    assertThat(briefly(Problem.minimize(f).within(Bounds.cube(1, 0, 1))).proved()).isFalse();
  }

  @Test
  void aLimitThatOnlyRoundsToAnIntegerIsRefused() {
    assertThatThrownBy(() -> Formula.parse("sum(i=1..2.99999999999999999, x^i)"))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("but is 2.99999999999999999");
    assertThat(Formula.parse("sum(i=1..(1.00000000000000001-1)*2e17, i*x)"))
        .hasToString("1*x + 2*x");
  }

  @Test
  void aStationaryPointIsOfTheTypedFormula() {
    StationaryPoints found =
        StationaryPoints.find(Formula.parse("(1.00000000000000001-1)*1e20*x + x^2"));
    assertThat(found.complete()).isTrue();
    assertThat(found.points()).hasSize(1);
    assertThat(found.points().get(0).point()[0]).isCloseTo(-500, within(1e-9));
  }

  @Test
  void aLogarithmToAVariableBaseMayBeAFactor() {
    // The slope rises from below 0 to above it.
    Formula f = Formula.parse("exp(x)*log(x + 1, x + 2) - exp(2)*x");
    assertThat(StationaryPoints.find(f, Bounds.cube(1, 1, 4)).points()).hasSize(1);
  }

  @Test
  void aLooseEnclosureDoesNotHideTheBestPoint() {
    // Intervals know only the range of erf, so they rank the points by cosh y alone.
    Problem problem =
        Problem.minimize(Formula.parse("erf(x) + cosh(y)"))
            .within(Bounds.cube(2, -3, 3))
            .subjectTo(Constraint.parse("x^2 + y^2 <= 4"));
    assertThat(briefly(problem).result().value()).isCloseTo(0.004677735, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x + y <= 9", "x^2 + y^2 <= 17"})
  void aLimitInsideALocalRunKeepsTheBestPoint(String constraint, @TempDir Path folder) {
    Problem free =
        Problem.minimize(Formula.parse("100(y - x^2)^2 + (1 - x)^2"))
            .within(Bounds.cube(2, -4, 4))
            .from(-1.2, 1);
    Problem problem = constraint.isEmpty() ? free : free.subjectTo(Constraint.parse(constraint));
    for (int calls = 1; calls < 30; calls++) {
      Path file = folder.resolve("up to " + calls);
      Proof proof =
          Proof.builder()
              .limits(Limits.none().withEvaluations(calls))
              .prove(problem.recordedIn(file));
      assertThat(Journal.read(file).bestValue()).hasValue(proof.result().value());
      assertThat(proof.upperBound()).isCloseTo(proof.result().value(), within(1e-9));
    }
  }
}
