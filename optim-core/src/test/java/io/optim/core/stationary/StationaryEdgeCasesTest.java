package io.optim.core.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.formula.Formula;
import io.optim.core.internal.message.MessageRenderer;
import io.optim.core.internal.message.Numbers;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks the search for stationary points on the faces of a box, at extreme magnitudes, with
 * undefined regions and underflow, in unbounded boxes, and at degenerate points.
 */
class StationaryEdgeCasesTest {
  private static final Limits BRIEF = Limits.none().withIterations(4000);

  private static StationaryPoints find(String text, double radius) {
    Formula f = Formula.parse(text);
    return StationaryPoints.find(f, Bounds.cube(f.variables().size(), -radius, radius), BRIEF);
  }

  @ParameterizedTest
  @CsvSource({
    "cos(x), 3.141592653589793, 3, -3.141592653589793",
    "sin(3x), 0.5235987755982988, 2, -0.5235987755982988",
    "(x-1)^2+(y-2)^2, 1e40, 1, 1",
    "x^3-3x, 1e12, 2, 1",
    "x^3-3e-24x, 1, 2, 1e-12",
    "cbrt(x)*(x+4), 5, 1, -1",
    "x*exp(-x^2), 50, 2, -0.7071067811865476",
    "-e^(-(x-3)^2)/2, 1000, 1, 3",
    "1 - (x-2)^2/exp(x), 900, 2, 4",
    "x^(2*1)+x, 5, 1, -0.5",
    "x^(6/3)+x^(0.1*10), 5, 1, -0.5",
    "(1e-7(x-1))^2+(x-1)*y+(1e7y)^2, 2, 1, 1",
    "(x^2+y-11)^2+(x+y^2-7)^2, Infinity, 9, 3",
    "x^3+y^3-3x*y, Infinity, 2, 1",
    "x*exp(-x^2), Infinity, 2, -0.7071067811865476",
    "(x-1e20)^2/4-(-y)^3*0+(y-1e-20)^2, Infinity, 1, 1e20"
  })
  void theListAndTheKindsAreProved(String text, double radius, int count, double firstMinimum) {
    StationaryPoints found = find(text, radius);
    assertThat(found.complete()).as("%s", found).isTrue();
    assertThat(found.undefined()).isEmpty();
    assertThat(found.points()).hasSize(count).allMatch(point -> point.verdict().endsWith("proved"));
    assertThat(found.points().get(0).kind()).isEqualTo(StationaryPoint.Kind.MINIMUM);
    assertThat(found.points().get(0).point()[0]).isCloseTo(firstMinimum, withinPercentage(1e-10));
  }

  @Test
  void saysWhereNothingIsDefined() {
    assertThat(find("x^(1/3)*(x+4)", 5))
        .hasToString(
            "0 stationary points, proved to be all; f is not defined within from (-5) to (0)");
    assertThat(find("ln(1-x^2-y^2)", 2).undefined())
        .anyMatch(gap -> gap.contains(-1.5, 0.3))
        .noneMatch(gap -> gap.contains(0, 0));
  }

  @Test
  void whatLiesFarOffIsLeftOpenUnlessItIsExcluded() {
    StationaryPoints waves = StationaryPoints.find(Formula.parse("sin(x)"));
    assertThat(waves.complete()).isFalse();
    assertThat(waves.provedWithin().orElseThrow().upper(0)).isEqualTo(100);
    assertThat(waves.points()).hasSize(2 * (int) (100 / Math.PI + 0.5));
    assertThat(waves.undecided()).anyMatch(region -> region.contains(1e300));
    assertThat(find("tanh(x) + y^2", 2000).points()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "x^4+y^4, 'a minimum,'",
    "(x-2)^4+(x-2y)^2, 'a minimum,'",
    "5-x^6-y^2, 'a maximum,'",
    "x^3-3x*y^2, neither",
    "x^2+y^3, neither",
    "(y-x^2)(y-2x^2), neither",
    "(x-y)^2, 'one of a curve or surface of stationary points: a minimum, but not a strict one'",
    "-(y-sin(x))^2, 'one of a curve or surface of stationary points: a maximum, but not'"
  })
  void aDegeneratePointGetsAVerdictAsEvidence(String text, String words) {
    StationaryPoints found = find(text, 5);
    assertThat(found.undecided()).hasSize(1);
    assertThat(found.points()).hasSize(1);
    assertThat(found.points().get(0).kind()).isEqualTo(StationaryPoint.Kind.DEGENERATE);
    assertThat(found.points().get(0).verdict()).startsWith(words).endsWith("(evidence, not proof)");
  }

  @Test
  void verdictsKeepTheirKeys() {
    MessageRenderer russian = MessageRenderer.of("ru");
    StationaryPoints saddle = find("x*y", 1);
    assertThat(russian.render(saddle)).startsWith("1 стационарная точка; доказано");
    assertThat(russian.render(saddle.points().get(0))).isEqualTo("седло, доказано");
    assertThat(russian.render(StationaryPoint.classify(Formula.parse("x^3"), 0)))
        .startsWith("не экстремум, судя по значениям");
  }

  @Test
  void aLimitLeavesTheRestUndecided() {
    for (Limits limits :
        new Limits[] {Limits.none().withIterations(2), Limits.none().withTime(Duration.ZERO)}) {
      StationaryPoints found =
          StationaryPoints.find(Formula.parse("sin(x)"), Bounds.cube(1, -50, 50), limits);
      assertThat(found.undecided()).anyMatch(region -> region.contains(15.5 * Math.PI));
    }
  }

  /**
   * Every term is of second order in u and v, which vanish at the planted point, so it is
   * stationary.
   */
  @Property(seed = "1", tries = 60)
  @Tag("sweep")
  void aPlantedPointIsListedOrUndecided(@ForAll long seed) {
    Random random = new Random(seed);
    String[] terms = {
      "U^2", "V^2", "U*V", "U^3", "U^2*V", "cos(V)", "U*sin(V)", "V^2*exp(U)", "U^4", "ln(1+V^2)"
    };
    double[] x =
        IntStream.range(0, 2)
            .mapToDouble(i -> random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-20, 21)))
            .toArray();
    StringBuilder text = new StringBuilder("0x + 0y");
    for (int k = 0; k < 4; k++) {
      text.append(" + (")
          .append(random.nextInt(-5, 6))
          .append(")*")
          .append(terms[random.nextInt(terms.length)]);
    }
    Formula f =
        Formula.parse(
            text.toString()
                .replace("U", "(x/(" + Numbers.exact(x[0]) + ") - 1)")
                .replace("V", "(y/(" + Numbers.exact(x[1]) + ") - 1)"));
    double[][] sides = new double[2][2];
    for (int k = 0; k < 4; k++) {
      double radius = new double[] {0, 1, 3, 1e10}[random.nextInt(4)] * Math.abs(x[k % 2]);
      sides[k / 2][k % 2] = x[k % 2] + (k < 2 ? -radius : radius);
    }
    StationaryPoints found =
        StationaryPoints.find(f, Bounds.of(sides[0], sides[1]), Limits.none().withIterations(300));
    boolean listed =
        found.points().stream()
            .anyMatch(
                point ->
                    IntStream.range(0, 2)
                        .allMatch(i -> Math.abs(point.point()[i] / x[i] - 1) < 1e-12));
    boolean open =
        found.undecided().stream()
            .anyMatch(
                region ->
                    IntStream.range(0, 2)
                        .allMatch(i -> Math.abs(region.clamp(i, x[i]) - x[i]) <= Math.ulp(x[i])));
    assertThat(listed || open).as("%s at %s: %s", f, Numbers.format(x), found).isTrue();
  }
}
