package io.optim.linesearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LineSearchesTest {
  private static final double FAR = Double.POSITIVE_INFINITY;

  static Stream<IntervalSearch> intervalSearches() {
    return Stream.of(
        LineSearches.goldenSection(),
        LineSearches.cubicInterpolation(),
        LineSearches.quadraticInterpolation());
  }

  /**
   * The intervals, worked by hand, are [0, 10] → [0, 6.18] → [0, 3.82] → [1.46, 3.82] → [2.36,
   * 3.82] → [2.36, 3.26].
   */
  @Test
  void goldenSectionFollowsTheHandCalculation() {
    LineMinimum found =
        LineSearches.goldenSection().on(0, 10).tolerance(1).minimize(t -> 2 * t * t - 12 * t);
    assertThat(found.point()).isCloseTo(2.8115, within(1e-4));
    assertThat(found.toString()).endsWith("after 7 evaluations");
  }

  @ParameterizedTest
  @MethodSource("intervalSearches")
  void anIntervalIsRespected(IntervalSearch search) {
    assertThat(search.on(-5, -1).minimize(t -> Math.cosh(t + 2.2)).point())
        .isCloseTo(-2.2, within(1e-6));
    assertThat(search.on(1, 2).minimize(t -> t * t).point()).isCloseTo(1, within(1e-6));
    assertThat(search.on(1, 2).minimize(t -> -t * t).point()).isCloseTo(2, within(1e-6));
    assertThat(search.on(0, 2).minimize(t -> t - 0.1 * Math.log(t)).point())
        .isCloseTo(0.1, within(1e-6));
    assertThat(search.on(1, 2).start().search(parabola(0.1))).isNaN();
    assertThat(search.on(0, 1).tolerance(0.1).start().search(parabola(1e-4)))
        .isCloseTo(1e-4, within(1e-4));
    assertThatThrownBy(() -> search.on(2, 1)).hasMessageContaining("above its start 2");
  }

  /**
   * Uses functions 1 and 2 of Moré and Thuente (1994). The expected figures are those of SciPy's
   * DCSRCH.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 1e-3, 1.365, 6",
    "1, 1e-1, 1.4413720790892741, 3",
    "1, 10, 10, 1",
    "1, 1000, 36.88760696396662, 4",
    "2, 1e-3, 1.596, 12",
    "2, 1e-1, 1.596, 8",
    "2, 10, 1.596, 8",
    "2, 1000, 1.596, 11"
  })
  void strongWolfeIsMoreThuente(int function, double first, double step, int evaluations) {
    TestLine line =
        function == 1
            ? new TestLine(
                t -> -t / (t * t + 2), t -> (t * t - 2) / Math.pow(t * t + 2, 2), first, FAR)
            : new TestLine(
                t -> Math.pow(t + 0.004, 4) * (t + 0.004 - 2),
                t -> Math.pow(t + 0.004, 3) * (5 * (t + 0.004) - 8),
                first,
                FAR);
    assertThat(LineSearches.strongWolfe(function == 1 ? 1e-3 : 0.1, 0.1).start().search(line))
        .isCloseTo(step, within(1e-6));
    assertThat(line.tried()).hasSize(evaluations + 1);
  }

  @Property(seed = "4", tries = 300)
  void strongWolfeMeetsBothConditions(@ForAll long seed) {
    Random random = new Random(seed);
    double ripple = random.nextDouble(1, 30);
    double c2 = random.nextDouble(0.01, 0.9);
    TestLine line =
        new TestLine(
            t -> (t - 3) * (t - 3) + Math.cos(ripple * t),
            t -> 2 * (t - 3) - ripple * Math.sin(ripple * t),
            Math.pow(10, random.nextDouble(-4, 4)),
            FAR);
    double t = LineSearches.strongWolfe(1e-3, c2).start().search(line);
    assertThat(line.value(t)).isLessThanOrEqualTo(10 - 6e-3 * t);
    assertThat(Math.abs(line.slope(t))).isLessThanOrEqualTo(6 * c2);
  }

  /**
   * With φ' = (t − a)(t − b)(t − c), the first minimum is at a, however much deeper the one at c
   * is.
   */
  @Property(seed = "5", tries = 300)
  void analyticStopsAtTheFirstMinimum(@ForAll long seed) {
    Random random = new Random(seed);
    double a = random.nextDouble(0.01, 3);
    double b = a * random.nextDouble(1.2, 3);
    double c = b * random.nextDouble(1.1, 5);
    DoubleUnaryOperator phi =
        t -> t * (t * (t * (t / 4 - (a + b + c) / 3) + (a * b + b * c + a * c) / 2) - a * b * c);
    assertThat(LineSearches.analytic().minimize(phi, t -> (t - a) * (t - b) * (t - c)).point())
        .isCloseTo(a, withinPercentage(1e-10));
    double k = random.nextDouble(1, 50);
    assertThat(
            LineSearches.analytic()
                .minimize(t -> Math.cos(k * t + 0.5), t -> -k * Math.sin(k * t + 0.5))
                .point())
        .isCloseTo((Math.PI - 0.5) / k, within(1e-12));
  }

  @Test
  void slopesLeadWhereRoundingHidesTheValues() {
    TestLine hidden = new TestLine(t -> 1e20 + (t - 0.3) * (t - 0.3), t -> 2 * (t - 0.3), 1, FAR);
    for (LineSearch search :
        List.of(
            LineSearches.strongWolfe(1e-4, 0.1),
            LineSearches.cubicInterpolation(),
            LineSearches.analytic())) {
      assertThat(search.start().search(hidden)).isCloseTo(0.3, within(1e-9));
    }
    TestLine level = new TestLine(t -> 0, t -> t - 0.3, 1, FAR);
    assertThat(LineSearches.strongWolfe().start().search(level)).isNaN();
    assertThat(level.tried()).hasSize(4);
  }

  @Test
  void strongWolfeSettlesForADecreaseAtAKinkAndStopsAtABound() {
    assertThat(
            LineSearches.strongWolfe()
                .start()
                .search(new TestLine(t -> Math.abs(t - 0.3), t -> t < 0.3 ? -1 : 1, 1, FAR)))
        .isCloseTo(0.3, within(1e-8));
    assertThat(LineSearches.strongWolfe().start().search(new TestLine(t -> -t, t -> -1, 1, 7)))
        .isEqualTo(7);
    assertThat(
            LineSearches.strongWolfe(1e-4, 0.1)
                .start()
                .search(new TestLine(t -> (t - 0.6) * (t - 0.6), t -> 2 * (t - 0.6), 1, 1)))
        .isCloseTo(0.6, within(1e-12));
  }

  @Test
  void aloneASearchLeavesAMaximumAndReportsAFailure() {
    assertThat(LineSearches.goldenSection().minimize(t -> Math.cos(t), t -> -Math.sin(t)).point())
        .isCloseTo(Math.PI, within(1e-7));
    assertThat(
            LineSearches.goldenSection()
                .minimize(t -> t * t * t + t * t * t * t, t -> t * t * (3 + 4 * t))
                .point())
        .isCloseTo(-0.75, within(1e-7));
    assertThat(LineSearches.backtracking().minimize(t -> t, t -> -1).toString())
        .startsWith("f(0) = 0")
        .endsWith("not converged");
    assertThat(
            LineSearches.goldenSection()
                .minimize(t -> t > 1 ? Double.NEGATIVE_INFINITY : -t)
                .converged())
        .isFalse();
    assertThat(
            LineSearches.cubicInterpolation()
                .on(-1, 2)
                .tolerance(1e-9)
                .minimize(t -> t - Math.log(t))
                .point())
        .isCloseTo(1, within(1e-8));
    assertThat(LineSearches.goldenSection().on(0, 1).tolerance(0.1))
        .hasToString("golden section on [0, 1] to 0.1");
    assertThat(
            LineSearches.goldenSection()
                .on(5, 6)
                .start()
                .search(new TestLine(t -> -t, t -> -1, 1, 2)))
        .isEqualTo(2);
  }

  @Test
  void inexactSearchesFollowTheirRules() {
    assertThat(LineSearches.backtracking().start().search(parabola(0.1))).isEqualTo(0.125);
    assertThat(LineSearches.fletcher().start().search(parabola(0.3))).isCloseTo(0.3, within(1e-15));
    assertThat(LineSearches.fletcher().start().search(parabola(0.06))).isEqualTo(0.1);
    LineSearch.State shrinking = LineSearches.shrinking(1, 2, 0.2).start();
    assertThat(shrinking.search(parabola(0.15))).isEqualTo(0.25);
    assertThat(shrinking.search(parabola(9))).isEqualTo(0.25);
    assertThat(shrinking.search(parabola(0.01))).isNaN();
  }

  @Test
  void badSettingsAreNamed() {
    assertThatThrownBy(() -> LineSearches.strongWolfe(0.5, 0.1)).hasMessageContaining("c2");
    assertThatThrownBy(() -> LineSearches.strongWolfe(0, 0.1)).hasMessageContaining("c1");
    assertThatThrownBy(() -> LineSearches.backtracking(0.1, 1)).hasMessageContaining("factor");
    assertThatThrownBy(() -> LineSearches.backtracking(1, 0.5)).hasMessageContaining("c must");
    assertThatThrownBy(() -> LineSearches.constant(-1)).hasMessageContaining("-1");
    assertThatThrownBy(() -> LineSearches.shrinking(1, 0.5)).hasMessageContaining("0.5");
    assertThatThrownBy(() -> LineSearches.shrinking(1, 2, 3)).hasMessageContaining("floor");
  }

  private static TestLine parabola(double minimum) {
    return new TestLine(t -> (t - minimum) * (t - minimum), t -> 2 * (t - minimum), 1, FAR);
  }
}
