package io.optim.leastsquares;

import static io.optim.leastsquares.SyntheticData.even;
import static io.optim.leastsquares.SyntheticData.noisy;
import static io.optim.leastsquares.SyntheticData.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks that a fit with no start recovers the parameters that made the data, in canonical form.
 */
class NoStartTest {
  private static String filled(String model, String truth) {
    String formula = model;
    for (String pair : truth.split(" ")) {
      formula =
          formula.replaceAll("\\b" + pair.split("=")[0] + "\\b", "(" + pair.split("=")[1] + ")");
    }
    return formula;
  }

  private static double[] observed(String model, String truth, double[] x) {
    DoubleSummaryStatistics range =
        Arrays.stream(noisy(filled(model, truth), x, 0, 0)).summaryStatistics();
    return noisy(filled(model, truth), x, 0.003 * (range.getMax() - range.getMin()), 14);
  }

  private static void assertFinds(Fit fit, String truth) {
    assertThat(fit.converged()).as("%s", fit).isTrue();
    for (String pair : truth.split(" ")) {
      String name = pair.split("=")[0];
      double value = Double.parseDouble(pair.split("=")[1]);
      assertThat(fit.value(name))
          .as("%s in %s", name, fit)
          .isCloseTo(value, within(4 * fit.error(name)))
          .isCloseTo(value, withinPercentage(25));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a*exp(-x/t1) + b*exp(-x/t2) | 0 | 2e-8 | a=3e6 t1=6e-9 b=2e6 t2=7e-10",
        "a*exp(-((x-m)/s)^2) + b*exp(-((x-n)/w)^2) + c | 400 | 700 | a=1 m=480 s=6 b=-0.3 n=610"
            + " w=15 c=2",
        "a*g/((x-m)^2 + g^2) | 1700000000 | 1700000100 | a=5 g=2 m=1700000033",
        "a*exp(-g*x)*cos(2*pi*f*x + p) | 0 | 0.01 | a=2 g=150 f=2300 p=-2.5",
        "a*sin(w*x + p) + b*sin(v*x + q) | 0 | 10 | a=4 w=2 p=1 b=0.3 v=17 q=3",
        "d + (a-d)/(1 + 10^((x-g)*h)) | -9 | -3 | a=100 d=10 g=-6.2 h=1.4",
        "V*x/(10^K + x) | 0 | 1e-4 | V=7 K=-5",
        "A*exp(-E/(8.314*x)) | 280 | 400 | A=3e8 E=5e4",
        "A/sqrt((w^2 - x^2)^2 + (g*x)^2) | 1000 | 9000 | A=1e7 w=4200 g=300",
        "a*(T - x)^b | 280 | 330 | a=2 T=331 b=0.35",
        "4*D*((s/x)^12 - (s/x)^6) | 3e-10 | 8e-10 | D=1.6e-21 s=3.4e-10",
        "K/(1 + (K/N - 1)*exp(-r*x)) | 0 | 30 | K=4e5 N=3e3 r=0.35",
        "a*b^x + c | 0 | 20 | a=3 b=0.8 c=1",
        "1/(a + b*x) | 0 | 1e4 | a=2e-3 b=1e-6"
      })
  void aFormulaIsFoundInAnyUnits(String model, double from, double to, String truth) {
    double[] x = even(from, to, 120);
    FitBuilder builder = Fit.model(model).column("x", x).observed(observed(model, truth, x));
    Fit fit = builder.solve();
    assertFinds(fit, truth);
    assertThat(fit.evaluations()).isLessThan(5000);
    assertThat(values(builder.solve())).containsExactly(values(fit));
  }

  @Test
  void aFunctionInJavaIsFoundAtItsLowestFrequency() {
    double[] x = even(0, 4e4, 60);
    String truth = "a=2 w=7e-4 p=0.7 c=5";
    assertFinds(
        Fit.model((at, p) -> p[0] * Math.sin(p[1] * at[0] + p[2]) + p[3], "a", "w", "p", "c")
            .column("x", x)
            .observed(observed("a*sin(w*x + p) + c", truth, x))
            .solve(),
        truth);
  }

  /** The sample has fewer rows than the table has cycles. */
  @Test
  void aLongTableIsSearchedOnASample() {
    double[] x = even(0, 1, 20_000);
    String truth = "a=1 f=2345.6 p=1";
    String model = "a*sin(2*pi*f*x + p)";
    assertFinds(Fit.model(model).column("x", x).observed(observed(model, truth, x)).solve(), truth);
  }

  @Test
  void aStartOrBoundsChooseAmongMinima() {
    double[] x = even(0, 100, 200);
    double[] y = noisy("3exp(-((x - 20)/3)^2) + exp(-((x - 70)/3)^2)", x, 0.01, 1);
    Supplier<FitBuilder> peak = () -> Fit.model("a*exp(-((x - m)/s)^2)").column("x", x).observed(y);
    assertThat(peak.get().solve().value("m")).isCloseTo(20, within(0.1));
    assertThat(peak.get().start("m", 69).start("s", 2).solve().value("m"))
        .isCloseTo(70, within(0.1));
    assertThat(
            peak.get()
                .bound("m", 50, 100)
                .bound("s", 0.1, 10)
                .bound("a", 0, Double.POSITIVE_INFINITY)
                .solve()
                .value("m"))
        .isCloseTo(70, within(0.1));
  }

  @Test
  void outliersTallerThanThePeakDoNotMisleadARobustFit() {
    double[] x = even(0, 100, 100);
    double[] y = noisy("2exp(-((x - 60)/6)^2) + 1", x, 0.02, 1);
    IntStream.of(7, 23, 24, 81).forEach(i -> y[i] += 50);

    assertFinds(
        Fit.model("a*exp(-((x - m)/s)^2) + c")
            .column("x", x)
            .observed(y)
            .loss(Loss.cauchy(0.05))
            .solve(),
        "a=2 m=60 s=6 c=1");
  }
}
