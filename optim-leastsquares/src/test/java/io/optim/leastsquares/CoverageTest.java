package io.optim.leastsquares;

import static io.optim.leastsquares.SyntheticData.even;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks that, over many seeded data sets, a 95% interval holds the truth 95% of the time. */
class CoverageTest {
  private static final int TRIALS = 1000;

  /** This is three standard deviations of the fraction of the trials that cover the truth. */
  private static final double SAMPLING_TOLERANCE = 3 * Math.sqrt(0.95 * 0.05 / TRIALS);

  private static double truth(double x) {
    return 5 * Math.exp(-0.4 * x) + 1;
  }

  /** With 8 rows, a normal quantile in place of Student's would cover 89%. */
  @ParameterizedTest
  @CsvSource({"none, 8", "true, 8", "relative, 8", "huber, 200", "soft-l1, 200"})
  @Tag("sweep")
  void intervalsAndBandsCover(String kind, int rows) {
    double[] x = even(0, 10, rows);
    double[] sigmas =
        Arrays.stream(x)
            .map(at -> kind.matches("true|relative") ? 0.03 + 0.01 * at : 0.05)
            .toArray();
    boolean robust = rows > 8;
    Random random = new Random(14);
    Map<String, Integer> hits = new TreeMap<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] y = new double[rows];
      Arrays.setAll(
          y,
          i ->
              truth(x[i])
                  + sigmas[i]
                      * random.nextGaussian()
                      * (robust && random.nextInt(10) == 0 ? 20 : 1));
      FitBuilder builder =
          Fit.model("a*exp(-b*x) + c")
              .column("x", x)
              .observed(y)
              .start("a", 4)
              .start("b", 0.5)
              .start("c", 0.5);
      Fit fit =
          (switch (kind) {
                case "true" -> builder.sigmas(sigmas);
                case "relative" ->
                    builder.relativeSigmas(Arrays.stream(sigmas).map(sigma -> 7 * sigma).toArray());
                case "huber" -> builder.loss(Loss.huber(0.07));
                case "soft-l1" -> builder.loss(Loss.softL1(0.07));
                default -> builder;
              })
              .solve();
      Map<String, Boolean> covered = new HashMap<>();
      covered.put("a", fit.interval("a", 0.95).contains(5));
      covered.put("b", fit.interval("b", 0.95).contains(0.4));
      covered.put("c", fit.interval("c", 0.95).contains(1));
      covered.put("curve", fit.at(2).confidenceBand(0.95).contains(truth(2)));
      if (!robust) {
        double sigma = kind.equals("none") ? 1 : kind.equals("true") ? 0.05 : 7 * 0.05;
        covered.put(
            "new row",
            fit.at(2)
                .predictionBand(0.95, sigma)
                .contains(truth(2) + 0.05 * random.nextGaussian()));
      }
      if (kind.equals("none")) {
        covered.put("profile of b", fit.profile("b", 0.95).contains(0.4));
      }
      covered.forEach((name, hit) -> hits.merge(name, hit ? 1 : 0, Integer::sum));
    }
    hits.forEach(
        (name, count) ->
            assertThat((double) count / TRIALS)
                .as(name)
                .isCloseTo(0.95, within(SAMPLING_TOLERANCE)));
  }
}
