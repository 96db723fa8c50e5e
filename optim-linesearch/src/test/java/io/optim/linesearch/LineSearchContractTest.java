package io.optim.linesearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the behaviour that every line search must have. */
class LineSearchContractTest {
  private enum Promise {
    EXACT,
    DECREASE,
    UNTESTED
  }

  private record Entry(LineSearch search, Promise promise) {}

  private static final List<Entry> ALL =
      List.of(
          new Entry(LineSearches.goldenSection(), Promise.EXACT),
          new Entry(LineSearches.cubicInterpolation(), Promise.EXACT),
          new Entry(LineSearches.quadraticInterpolation(), Promise.EXACT),
          new Entry(LineSearches.analytic(), Promise.EXACT),
          new Entry(LineSearches.strongWolfe(), Promise.DECREASE),
          new Entry(LineSearches.backtracking(), Promise.DECREASE),
          new Entry(LineSearches.fletcher(), Promise.DECREASE),
          new Entry(LineSearches.shrinking(1, 10), Promise.DECREASE),
          new Entry(LineSearches.constant(0.25), Promise.UNTESTED),
          new Entry(LineSearches.analytic((x, d) -> 0.5 * d[0] - x[0]), Promise.UNTESTED));

  static Stream<LineSearch> all() {
    return ALL.stream().map(Entry::search);
  }

  static Stream<LineSearch> decreasing() {
    return ALL.stream().filter(entry -> entry.promise() != Promise.UNTESTED).map(Entry::search);
  }

  static Stream<LineSearch> exact() {
    return ALL.stream().filter(entry -> entry.promise() == Promise.EXACT).map(Entry::search);
  }

  @ParameterizedTest
  @MethodSource("all")
  void worksAloneAndCountsItsCalls(LineSearch search) {
    AtomicInteger calls = new AtomicInteger();
    LineMinimum found =
        search.minimize(
            t -> {
              calls.incrementAndGet();
              return Math.cosh(t - 2);
            });
    assertThat(found.converged()).isTrue();
    assertThat(found.value()).isEqualTo(Math.cosh(found.point() - 2)).isLessThan(Math.cosh(2));
    assertThat(found.evaluations()).isEqualTo(calls.get());
    assertThat(search.toString()).doesNotContain("@", "Lambda");
  }

  @ParameterizedTest
  @MethodSource("all")
  void staysWithinTheLongestStep(LineSearch search) {
    TestLine line = new TestLine(t -> (t - 5) * (t - 5), t -> 2 * (t - 5), 0.1, 0.2);
    assertThat(search.start().search(line)).isBetween(0.1, 0.2);
    assertThat(line.tried()).allMatch(t -> t >= 0 && t <= 0.2);
  }

  @ParameterizedTest
  @MethodSource("decreasing")
  void backsOffFromUndefinedAndHugeValues(LineSearch search) {
    for (double wall : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e300}) {
      LineMinimum found =
          search.minimize(
              t -> t > 3e-3 ? wall : (t - 1e-3) * (t - 1e-3),
              t -> t > 3e-3 ? wall : 2 * (t - 1e-3));
      assertThat(found.value()).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("decreasing")
  void failsOnASlopeThatLies(LineSearch search) {
    assertThat(search.start().search(new TestLine(t -> t, t -> -1, 1, Double.POSITIVE_INFINITY)))
        .isNaN();
  }

  /** The sum 1e17 + φ rounds to multiples of 16, so the first trial cannot show a change. */
  @ParameterizedTest
  @MethodSource("exact")
  void aFirstStepTooShortToShowIsLengthened(LineSearch search) {
    TestLine line =
        new TestLine(
            t -> 1e17 + 1e-3 * t * (t - 2e4),
            t -> 2e-3 * (t - 1e4),
            1e-3,
            Double.POSITIVE_INFINITY);
    assertThat(search.start().search(line)).isCloseTo(1e4, within(200.0));
  }

  @ParameterizedTest
  @MethodSource("exact")
  void aKinkOrTheEdgeOfTheDomainIsApproached(LineSearch search) {
    assertThat(search.minimize(t -> Math.abs(t - 0.3), t -> t < 0.3 ? -1 : 1).point())
        .isCloseTo(0.3, within(1e-7));
    assertThat(search.minimize(t -> t > 0.7 ? Double.NaN : -t).point()).isBetween(0.7 - 1e-5, 0.7);
  }

  @ParameterizedTest
  @MethodSource("exact")
  void findsTheMinimumAtAnyScaleAndOnEitherSide(LineSearch search) {
    for (double size : new double[] {1e-6, 1, -3, 1e6}) {
      assertThat(
              search
                      .minimize(
                          t -> Math.exp(t / size) - 2 * t / size,
                          t -> (Math.exp(t / size) - 2) / size)
                      .point()
                  / size)
          .isCloseTo(Math.log(2), within(1e-7));
    }
    assertThat(search.minimize(t -> t * t).point()).isZero();
    assertThat(search.minimize(t -> -t).converged()).isFalse();
    assertThat(search.start().search(new TestLine(t -> -t, t -> -1, 1, 7))).isEqualTo(7);
  }
}
