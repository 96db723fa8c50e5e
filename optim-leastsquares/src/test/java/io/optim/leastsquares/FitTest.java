package io.optim.leastsquares;

import static io.optim.leastsquares.SyntheticData.errors;
import static io.optim.leastsquares.SyntheticData.even;
import static io.optim.leastsquares.SyntheticData.noisy;
import static io.optim.leastsquares.SyntheticData.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.Bounds;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.MessageRenderer;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private static final double[] X = even(0, 10, 40);
  private static final double[] Y = noisy("5exp(-0.4x) + 1", X, 0.05, 1);
  private static final String DECAY = "a*exp(-b*x) + c";
  private static final Model CODED = (x, p) -> p[0] * Math.exp(-p[1] * x[0]) + p[2];

  private static FitBuilder decay() {
    return Fit.model(DECAY).column("x", X).observed(Y);
  }

  @Test
  void aLineHasTheFiguresOfLinearRegression() {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, X.length).forEach(i -> line.addData(X[i], Y[i]));
    Fit fit = Fit.model("y = mx+b").column("x", X).observed(Y).solve();
    assertThat(fit.parameters()).containsExactly("b", "m");
    assertThat(values(fit))
        .containsExactly(new double[] {line.getIntercept(), line.getSlope()}, within(1e-12));
    assertThat(errors(fit))
        .containsExactly(
            new double[] {line.getInterceptStdErr(), line.getSlopeStdErr()}, within(1e-12));
    assertThat(fit.rSquared()).isCloseTo(line.getRSquare(), within(1e-12));
    assertThat(fit.aic())
        .isCloseTo(40 * Math.log(line.getSumSquaredErrors() / 40) + 4, within(1e-10));
    assertThat(fit.residuals()[3]).isCloseTo(Y[3] - line.predict(X[3]), within(1e-12));
    // For a linear model the profile is the symmetric interval.
    for (Range range : List.of(fit.interval("m", 0.9), fit.profile("m", 0.9))) {
      assertThat(range.lower())
          .isCloseTo(line.getSlope() - line.getSlopeConfidenceInterval(0.1), within(1e-8));
      assertThat(range.upper())
          .isCloseTo(line.getSlope() + line.getSlopeConfidenceInterval(0.1), within(1e-8));
    }
    assertThat(fit.toString())
        .contains(
            "y = m*x + b", "CONVERGED", " ± ", "40 rows, 38 degrees of freedom", "b with m -0.86");
    assertThat(fit.warnings()).singleElement().asString().contains("the model misses a pattern");
    assertThat(decay().solve().warnings()).isEmpty();
  }

  @Test
  void severalColumnsHaveTheCovarianceOfMultipleRegression() {
    double[] t = noisy("3", X, 1, 2);
    OLSMultipleLinearRegression plane = new OLSMultipleLinearRegression();
    plane.newSampleData(
        Y,
        IntStream.range(0, X.length)
            .mapToObj(i -> new double[] {X[i], t[i]})
            .toArray(double[][]::new));
    Fit fit =
        Fit.model("a + bx + c time")
            .column("time", t)
            .column("unused", X)
            .column("x", X)
            .observed(Y)
            .solve();
    assertThat(fit.columns()).containsExactly("time", "x");
    double[] beta = plane.estimateRegressionParameters();
    assertThat(fit.at(2, 7).value()).isCloseTo(beta[0] + 7 * beta[1] + 2 * beta[2], within(1e-12));
    for (int i = 0; i < 3; i++) {
      double[] expected =
          Arrays.stream(plane.estimateRegressionParametersVariance()[i])
              .map(v -> v * plane.estimateErrorVariance())
              .toArray();
      assertThat(fit.covariance()[i]).containsExactly(expected, within(1e-12));
    }
  }

  /**
   * Each model is differentiated in reverse mode as a formula, and by differences as a function.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        DECAY,
        "a/(1 + (x/b)^c)",
        "a*e^(-x/b) - c^2",
        "(a - x)/(b + c*x^3)",
        "a*(b + x)^-c",
        "-(b*x - a)^3 + c^x",
        "a*atan(b*x) + hypot(c, x)",
        "a*(x*b)^1.5/(x + 1)^2 + c*sqrt(x)",
        "1/(a + x)/(b + x^c)"
      })
  void aFormulaAndAFunctionInJavaAgree(String model) {
    Formula f = Formula.parse(model, "a", "b", "c", "x");
    double[] y =
        noisy(
            model
                .replaceAll("\\ba\\b", "2")
                .replaceAll("\\bb\\b", "0.7")
                .replaceAll("\\bc\\b", "1.2"),
            X,
            1e-3,
            3);
    List<Fit> fits =
        Stream.of(
                Fit.model(model),
                Fit.model((x, p) -> f.value(new double[] {p[0], p[1], p[2], x[0]}), "a", "b", "c"))
            .map(
                fit ->
                    fit.column("x", X)
                        .observed(y)
                        .start("a", 2)
                        .start("b", 0.7)
                        .start("c", 1.2)
                        .solve())
            .toList();
    assertThat(fits).allMatch(Fit::converged);
    assertThat(fits.get(0).sumOfSquares())
        .isCloseTo(fits.get(1).sumOfSquares(), withinPercentage(1e-6));
    assertThat(fits.get(0).error("c")).isCloseTo(fits.get(1).error("c"), withinPercentage(1e-4));
    assertThat(fits.get(0).at(3.3).error())
        .isCloseTo(fits.get(1).at(3.3).error(), withinPercentage(1e-4));
  }

  @Test
  void aFixedParameterIsANumberInTheModel() {
    Fit fixed = decay().fix("c", 1).solve();
    Fit written = Fit.model("a*exp(-b*x) + 1").column("x", X).observed(Y).solve();
    assertThat(Arrays.copyOf(errors(fixed), 2)).containsExactly(errors(written), within(1e-9));
    assertThat(fixed.standing("c")).isEqualTo(Fit.Standing.FIXED);
    assertThat(fixed.error("c")).isNaN();
    assertThat(fixed.profile("c", 0.95).lower()).isNaN();
    assertThat(fixed.degreesOfFreedom()).isEqualTo(38);
    assertThat(fixed.toString()).contains("(fixed)");
  }

  @Test
  void aFunctionInJavaIsCalledWithinItsBoundsAndNeedsNoStart() {
    Bounds box =
        Bounds.of(new double[] {0, 0.5, -1}, new double[] {Double.POSITIVE_INFINITY, 3, 2});
    Fit fit =
        Fit.model(
                (x, p) -> {
                  assertThat(box.contains(p)).isTrue();
                  return CODED.value(x, p);
                },
                "a",
                "b",
                "c")
            .column("x", X)
            .observed(Y)
            .bound("a", 0, Double.POSITIVE_INFINITY)
            .bound("b", 0.5, 3)
            .bound("c", -1, 2)
            .solve();
    assertThat(fit.standing("b")).isEqualTo(Fit.Standing.ON_BOUND);
    assertThat(fit.result().reason()).contains("b = 0.5");
    assertThat(values(fit)).containsExactly(values(decay().fix("b", 0.5).solve()), within(1e-7));
    assertThat(
            decay()
                .bound("b", 0.39, 0.5)
                .fix("a", 5)
                .fix("c", 1)
                .solve()
                .profile("b", 1 - 1e-9)
                .lower())
        .isEqualTo(0.39);
  }

  /** y = exp(a + bx) with sigmas of 10% is a line in ln y with sigmas of 0.1. */
  @Test
  void aLeftSideIsAppliedToTheObservedValuesAndTheirSigmas() {
    Fit applied =
        Fit.model("ln(y) = a + bx")
            .column("x", X)
            .observed(Y)
            .sigmas(Arrays.stream(Y).map(y -> y / 10).toArray())
            .solve();
    Fit plain =
        Fit.model("a + bx")
            .column("x", X)
            .observed(Arrays.stream(Y).map(Math::log).toArray())
            .sigmas(Vectors.filled(40, 0.1))
            .solve();
    assertThat(values(applied)).containsExactly(values(plain), within(1e-12));
    assertThat(errors(applied)).containsExactly(errors(plain), within(1e-12));
    assertThat(plain.at(5).predictionBand(0.95).upper() - plain.at(5).value())
        .isCloseTo(1.959964 * Math.hypot(0.1, 0.1 / Math.sqrt(40)), within(1e-6));
  }

  @Test
  void threadsChangeNoBitAndNoArrayIsShared() {
    double[] x = even(0, 10, 30_000);
    double[] y = noisy("5exp(-0.4x) + 1", x, 0.05, 4);
    List<FitBuilder> builders =
        Stream.of(Fit.model(DECAY).loss(Loss.softL1(0.1)), Fit.model(CODED, "a", "b", "c"))
            .map(
                builder ->
                    builder.column("x", x).observed(y).start("a", 3).start("b", 0.7).start("c", 0))
            .toList();
    Arrays.fill(x, 0);
    Arrays.fill(y, 0);
    ExecutorService threads = Executors.newFixedThreadPool(3);
    for (FitBuilder builder : builders) {
      Fit alone = builder.solve();
      Fit shared = builder.using(threads).solve();
      assertThat(values(shared))
          .containsExactly(values(alone))
          .containsExactly(new double[] {5, 0.4, 1}, within(0.01));
      assertThat(shared.covariance()).isDeepEqualTo(alone.covariance());
    }
    threads.shutdown();
  }

  /** The peak covers some twenty of the rows, and a sample of them has one or none. */
  @Test
  void aSampleThatMissesAFeatureDoesNotSpoilAGoodStart() {
    double[] x = even(0, 100, 40_000);
    for (int seed = 0; seed < 5; seed++) {
      Fit fit =
          Fit.model("a*exp(-((x - m)/s)^2) + c")
              .column("x", x)
              .observed(noisy("exp(-((x - 3" + seed + ")/0.02)^2) + 2", x, 0.1, seed))
              .start("a", 0.5)
              .start("m", 30.01 + seed)
              .start("s", 0.03)
              .start("c", 1.9)
              .solve();
      assertThat(fit.value("m")).isCloseTo(30 + seed, within(0.005));
      assertThat(fit.warnings()).isEmpty();
    }
  }

  @Test
  void anotherOptimizerOrALimitIsObeyed() {
    FitBuilder builder = decay().start("a", 4).start("b", 0.5).start("c", 0.5);
    double[] expected = values(builder.solve());
    assertThat(values(builder.solvedBy(GaussNewton.builder().build()).solve()))
        .containsExactly(expected, within(1e-6));
    Fit cut =
        builder.solvedBy(LeastSquares.builder().stopWhen(Stop.evaluations(2)).build()).solve();
    assertThat(cut.result().status()).isEqualTo(Status.EVALUATION_LIMIT);
    assertThat(errors(cut)).containsOnly(Double.NaN);
    assertThat(cut.warnings()).singleElement().asString().contains("not converged");
    Thread.currentThread().interrupt();
    Fit stopped = decay().solve();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped.result().status()).isEqualTo(Status.STOPPED);
  }

  @Test
  void aModelThatIsNowhereFiniteIsAFailureAndNotAnException() {
    Fit fit =
        Fit.model("a*sqrt(-1 - (b*x)^2)").column("x", X).observed(Y).loss(Loss.huber(1)).solve();
    assertThat(fit.result().status()).isEqualTo(Status.NOT_FINITE);
    assertThat(fit.toString()).contains("NOT_FINITE", "no errors");
  }

  @Test
  void aWarningKeepsItsKeyForTranslation() {
    Fit fit = Fit.model("a*b*x").column("x", 1, 2, 3, 4).observed(2.1, 3.9, 6.1, 7.9).solve();
    assertThat(MessageRenderer.of("ru").render(fit.warnings()))
        .contains("данные не определяют a, b");
  }

  @Test
  void misuseIsRefusedWithItsCause() {
    Map<String, Supplier<Object>> cases = new LinkedHashMap<>();
    cases.put("uses no column", () -> Fit.model("a*t + b").column("x", X).observed(Y).solve());
    cases.put("on both sides", () -> Fit.model("y = a*y + x").column("x", X).observed(Y).solve());
    cases.put("at character 3", () -> Fit.model("a*)x").column("x", X).observed(Y).solve());
    cases.put("number of parameters", () -> Fit.model("2x").column("x", X).observed(Y).solve());
    cases.put("needs the observed", () -> Fit.model(DECAY).column("x", X).solve());
    cases.put("needs a column", () -> Fit.model(DECAY).observed(Y).solve());
    cases.put("length of column x", () -> decay().column("x", 1, 2).solve());
    cases.put("observed[1]", () -> decay().observed(1, Double.NaN));
    cases.put("sigmas[1] must be positive", () -> decay().sigmas(1, 0));
    cases.put(
        "'k' is no parameter of the model; the parameters are a, b, c",
        () -> decay().start("k", 1).solve());
    cases.put("'x' is a column", () -> decay().fix("x", 1).solve());
    cases.put("bounds of b hold no number", () -> decay().bound("b", 2, 1));
    cases.put("nothing to fit", () -> decay().fix("a", 1).fix("b", 1).fix("c", 1).solve());
    cases.put(
        "has no value at the observed value -1",
        () -> Fit.model("ln y = ax").column("x", 1, 2).observed(1, -1).solve());
    cases.put("names must differ", () -> Fit.model(CODED, "a", "a"));
    cases.put("such as 0.95", () -> decay().solve().interval("a", 95));
    cases.put("the number of values", () -> decay().solve().at(1, 2));
    cases.put("scale of a loss", () -> Loss.cauchy(0));
    cases.forEach(
        (cause, misuse) ->
            assertThatIllegalArgumentException()
                .isThrownBy(misuse::get)
                .withMessageContaining(cause));
    assertThatThrownBy(() -> decay().loss(Loss.huber(1)).solve().profile("a", 0.95))
        .hasMessageContaining("plain least squares");
  }
}
