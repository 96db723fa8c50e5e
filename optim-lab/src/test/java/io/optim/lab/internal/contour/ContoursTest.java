package io.optim.lab.internal.contour;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContoursTest {
  private static Contours of(String text, double halfWidth) {
    Formula f = Formula.parse(text, "x", "y");
    return new Contours(
        (x, y) -> f.value(new double[] {x, y}), Bounds.cube(2, -halfWidth, halfWidth), 260);
  }

  @Test
  void linesLieOnTheirLevelAndCrowdTowardsTheOptimum() {
    Contours contours = of("x^2 + y^2", 2);
    assertThat(contours.segments(1))
        .hasSizeGreaterThan(200)
        .allMatch(s -> Math.abs(Math.hypot(s[0], s[1]) - 1) < 1e-4);
    assertThat(contours.levels(false)[0]).isLessThanOrEqualTo(0.02);
    assertThat(contours.levels(true)[0]).isGreaterThan(7);
  }

  @ParameterizedTest
  @CsvSource({"100(y-x^2)^2 + (1-x)^2, 0", "1e-9(x^2 + y^2), 0", "x^2 + y^2 + 1e6, 1e6"})
  void levelsAreRound(String text, double offset) {
    assertThat(Arrays.stream(of(text, 2).levels(false)).boxed())
        .hasSize(16)
        .isSorted()
        .allMatch(
            level ->
                BigDecimal.valueOf(level)
                        .subtract(BigDecimal.valueOf(offset))
                        .stripTrailingZeros()
                        .precision()
                    <= 2);
  }

  /** Each level is one closed curve around a narrow valley, or ridge, within the window. */
  @ParameterizedTest
  @CsvSource({
    "500(y-x^2)^2 + (1-x)^2, 1",
    "1e4(y-0.37x)^2 + x^2, 4",
    "1e4(y+x-0.003)^2 + x^2, 4",
    "-1e4(y-sin x)^2 - x^2, -9",
    "50abs(y-3x) + y^2, 9"
  })
  void aNarrowValleyHasNoSpecks(String text, double level) {
    Map<List<Double>, List<Double>> joined = new HashMap<>();
    for (double[] s : of(text, 5).segments(level)) {
      joined.put(root(joined, List.of(s[0], s[1])), root(joined, List.of(s[2], s[3])));
    }
    assertThat(joined).hasSizeGreaterThan(100);
    assertThat(joined.keySet().stream().map(end -> root(joined, end)).distinct()).hasSize(1);
  }

  private static List<Double> root(Map<List<Double>, List<Double>> joined, List<Double> end) {
    List<Double> next = joined.getOrDefault(end, end);
    return next.equals(end) ? end : root(joined, next);
  }
}
