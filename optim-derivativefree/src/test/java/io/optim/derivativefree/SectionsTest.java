package io.optim.derivativefree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SectionsTest {
  private final Trace trace = new Trace();

  private static List<Sections.Builder> all() {
    return List.of(Sections.golden(), Sections.dichotomy(), Sections.fibonacci());
  }

  private Result solve(Sections.Builder method, String f, double a, double b) {
    return method
        .build()
        .solve(Problem.minimize(Formula.parse(f)).within(Bounds.cube(1, a, b)), trace);
  }

  private double[] detailsAt(int k, String... names) {
    return Stream.of(names)
        .mapToDouble(name -> trace.iterations().get(k).details().number(name).orElseThrow())
        .toArray();
  }

  @Test
  void goldenSectionByHand() {
    Result result = solve(Sections.golden().width(0.3), "x^4-14x^3+60x^2-70x", 0, 2);
    assertThat(detailsAt(0, "y", "z")).containsExactly(new double[] {0.764, 1.236}, within(1e-4));
    assertThat(detailsAt(4, "a", "b")).containsExactly(new double[] {0.6525, 0.9443}, within(1e-4));
    assertThat(result.iterations()).isEqualTo(4);
    assertThat(result.evaluations()).as("two, one for each later cut, and the middle").isEqualTo(6);
  }

  @Test
  void dichotomyByHand() {
    Result result = solve(Sections.dichotomy().width(1).offset(0.2), "2x^2-12x", 0, 10);
    assertThat(detailsAt(0, "y", "z")).containsExactly(new double[] {4.9, 5.1}, within(1e-12));
    assertThat(detailsAt(2, "a", "b")).containsExactly(new double[] {2.45, 5.1}, within(1e-12));
    assertThat(detailsAt(4, "a", "b")).containsExactly(new double[] {2.45, 3.2625}, within(1e-12));
    assertThat(result.point()[0]).isCloseTo(2.85625, within(1e-12));
  }

  /** F_6 = 13 is the first to reach 10, so the points are thirteenths of the interval. */
  @Test
  void fibonacciByHand() {
    Result result = solve(Sections.fibonacci().width(1).offset(0.01), "2x^2-12x", 0, 10);
    assertThat(detailsAt(0, "y", "z"))
        .containsExactly(new double[] {50 / 13.0, 80 / 13.0}, within(1e-12));
    assertThat(detailsAt(4, "y", "z"))
        .containsExactly(new double[] {40 / 13.0, 40 / 13.0 + 0.01}, within(1e-12));
    assertThat(detailsAt(5, "a", "b"))
        .containsExactly(new double[] {30 / 13.0, 40 / 13.0 + 0.01}, within(1e-12));
    assertThat(result.evaluations()).isEqualTo(7);
  }

  @Property(seed = "1")
  void theMiddleIsWithinTheWidthOfTheOptimum(
      @ForAll @DoubleRange(min = -4, max = 4) double peak,
      @ForAll @DoubleRange(min = 0.01, max = 8) double width) {
    for (Sections.Builder method : all()) {
      Result result =
          method
              .width(width)
              .build()
              .solve(
                  Problem.maximize(x -> -Math.abs(x[0] - peak - 1e-3))
                      .within(Bounds.cube(1, -3, 3)));
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()[0])
          .isCloseTo(Math.max(-3, Math.min(3, peak + 1e-3)), within(0.55 * width + 1e-12));
    }
  }

  @Test
  void saysWhatItCannotDo() {
    for (Sections.Builder method : all()) {
      assertThat(solve(method, "0x", 0, 1).status()).isEqualTo(Status.NO_PROGRESS);
      assertThat(solve(method, "0x", 0, 1).cause()).contains(Cause.PLATEAU);
      assertThat(solve(method, "sqrt(-1-x)", 0, 1).status()).isEqualTo(Status.NOT_FINITE);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.build().minimize(x -> 0, 1))
          .withMessageContaining("finite bounds");
      Result tooFine = solve(method.width(1e-30), "abs(x-1.3)", 1, 2);
      assertThat(tooFine.reason()).contains("cannot part");
      assertThat(tooFine.cause()).contains(Cause.RULE_NOT_MET);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> solve(method.offset(1), "x", 0, 1))
          .withMessageContaining("offset");
    }
  }
}
