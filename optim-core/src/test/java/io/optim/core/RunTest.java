package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
  /** A user's own method: steps of −g/4, with everything that a method can report. */
  static final class QuarterStep implements Stepper {
    private final Point point;
    private boolean moved;

    QuarterStep(Evaluator f) {
      point = f.startingPoint();
    }

    @Override
    public Point current() {
      return point;
    }

    @Override
    public Optional<Verdict> step() {
      point.moveTo(point, -0.25, point.gradient().clone());
      moved = true;
      return Optional.empty();
    }

    @Override
    public double stepSize() {
      return 1;
    }

    @Override
    public void describe(Details details) {
      if (moved) {
        details.put("t", 0.25);
        details.put("d", new double[] {-1});
        details.put("H", new double[][] {{2}});
        details.note("=say \"hi\", twice");
      }
    }
  }

  private static final Optimizer TWO_STEPS =
      Optimizer.of(QuarterStep::new, Limits.none().withIterations(2));
  private static final Problem SQUARE = Problem.minimize(Formula.parse("x^2")).from(4);

  @Test
  void aTracePrintsAsATableAndAsCsv() {
    Trace trace = new Trace();
    TWO_STEPS.solve(SQUARE, trace);
    Result result = TWO_STEPS.solve(SQUARE, trace);
    assertThat(trace.toCsv())
        .isEqualTo(
            """
            k,x1,f,g1,t,d1,H1_1,notes
            0,4,16,8,,,,
            1,2,4,4,0.25,-1,2,"'=say ""hi"", twice"
            2,1,1,2,0.25,-1,2,"'=say ""hi"", twice"
            """);
    assertThat(trace.toString())
        .startsWith(
            "k  x    f   g    t     d     H    notes\n"
                + "0  (4)  16  (8)\n"
                + "1  (2)  4   (4)  0.25  (-1)  (2)  =say");
    assertThat(result.toString())
        .startsWith("ITERATION_LIMIT: reached the limit of 2 iterations")
        .endsWith("x = (1)\n  f = 1\n  2 iterations, 3 evaluations");
  }

  @Test
  void aMaximisationIsTracedInTheUsersSign() {
    Run run = TWO_STEPS.start(Problem.maximize(Formula.parse("-x^2")).from(4));
    run.step();
    Iteration row = run.current().orElseThrow();
    run.finish();
    assertThat(row).hasToString("k = 1, x = (2), f = -4");
    assertThat(row.gradient().orElseThrow()).containsExactly(-4);
    assertThat(row.valueChange()).isEqualTo(12);
  }

  @Test
  void aRunThatThrewCannotGoOn() {
    Run run =
        TWO_STEPS.start(
            Problem.minimize(
                    (x, g) -> {
                      g[0] = 1;
                      return 1 / (int) x[0];
                    })
                .from(1));
    assertThatThrownBy(run::step).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(run::step).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aMethodCannotEvaluateOutsideTheBounds() {
    Method trespasser =
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            f.values(new double[] {9});
            return new QuarterStep(f);
          }

          @Override
          public boolean honoursBounds() {
            return true;
          }
        };
    assertThatThrownBy(
            () ->
                Optimizer.of(trespasser, Limits.none()).solve(SQUARE.within(Bounds.cube(1, 0, 5))))
        .hasMessageContaining("outside the bounds");
    assertThatThrownBy(() -> Point.of(new double[1], 0).gradient())
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void infiniteBoundsRestrictNothingAndBadOnesAreNamed() {
    double inf = Double.POSITIVE_INFINITY;
    assertThat(TWO_STEPS.solve(SQUARE.within(Bounds.cube(1, -inf, inf))).value()).isEqualTo(1);
    assertThatThrownBy(() -> Bounds.cube(1, 2, 1))
        .hasMessageContaining("lower[0] is 2 and upper[0] is 1");
    assertThatThrownBy(() -> Bounds.cube(1, inf, inf)).hasMessageContaining("Infinity");
    assertThatThrownBy(() -> Bounds.cube(1, -inf, -inf)).hasMessageContaining("-Infinity");
    assertThatThrownBy(() -> Bounds.of(new double[1], new double[2]))
        .hasMessageContaining("upper bounds");
    assertThatThrownBy(() -> Problem.minimize(x -> 0).from(1).within(Bounds.cube(2, 0, 1)))
        .hasMessageContaining("2 variables");
    assertThatThrownBy(
            () -> TWO_STEPS.solve(Problem.minimize(x -> 0).within(Bounds.cube(1, 0, inf))))
        .hasMessageContaining("needs a start");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.1",
    "-0.0, 0",
    "1e-5, 1e-5",
    "123456789012, 1.23456789e11",
    "1000, 1000",
    "-2.5e-300, -2.5e-300",
    "NaN, NaN"
  })
  void numbersPrintPlainly(double number, String text) {
    assertThat(Numbers.format(number)).isEqualTo(text);
  }

  @Test
  void normsSurviveExtremeScales() {
    assertThat(Vectors.norm(new double[] {3e200, 4e200})).isCloseTo(5e200, withinPercentage(1e-12));
    assertThat(Vectors.norm(new double[] {3e-200, 4e-200}))
        .isCloseTo(5e-200, withinPercentage(1e-12));
  }
}
