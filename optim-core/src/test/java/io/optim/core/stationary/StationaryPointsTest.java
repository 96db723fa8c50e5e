package io.optim.core.stationary;

import static io.optim.core.stationary.StationaryPoint.Kind.DEGENERATE;
import static io.optim.core.stationary.StationaryPoint.Kind.MAXIMUM;
import static io.optim.core.stationary.StationaryPoint.Kind.MINIMUM;
import static io.optim.core.stationary.StationaryPoint.Kind.SADDLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class StationaryPointsTest {
  private static final String HIMMELBLAU = "(x1^2 + x2 - 11)^2 + (x1 + x2^2 - 7)^2";

  private static StationaryPoints find(String text, double lo, double hi) {
    Formula f = Formula.parse(text);
    return StationaryPoints.find(f, Bounds.cube(f.variables().size(), lo, hi));
  }

  private static StationaryPoints proved(String text, double lo, double hi, int count) {
    StationaryPoints found = find(text, lo, hi);
    assertThat(found.complete()).as("%s", found).isTrue();
    assertThat(found.points()).hasSize(count);
    return found;
  }

  private static double has(StationaryPoints found, StationaryPoint.Kind kind, double... x) {
    List<StationaryPoint> near =
        found.points().stream().filter(point -> Vectors.distance(point.point(), x) < 1e-7).toList();
    assertThat(near).as("%s", found).extracting(StationaryPoint::kind).containsExactly(kind);
    return near.get(0).value();
  }

  @Test
  void theCourseworkPointsAreProved() {
    StationaryPoints cubic = proved("x1^3 - x1x2 + x2^2 - 2x1 + 3x2 - 4", -5, 5, 2);
    assertThat(has(cubic, MINIMUM, 0.5, -1.25)).isEqualTo(-6.4375);
    assertThat(has(cubic, SADDLE, -1 / 3.0, -5 / 3.0)).isCloseTo(-6.1481481481, within(1e-10));
    StationaryPoints circle = proved("(x2^2 + x1^2 - 1)^2 + (x1 + x2 - 1)^2", -4, 4, 3);
    has(circle, MINIMUM, 0, 1);
    has(circle, MINIMUM, 1, 0);
    assertThat(has(circle, SADDLE, 0.6299605249, 0.6299605249))
        .isCloseTo(0.1101184252, within(1e-10));
    StationaryPoints rosenbrock =
        proved(
            "100(x1^2 - x2)^2 + (x1 - 1)^2 + 100(x2^2 - x3)^2 + (x2 - 1)^2 + 100(x3^2 - x4)^2 + (x3"
                + " - 1)^2",
            -5,
            5,
            3);
    has(rosenbrock, MINIMUM, 1, 1, 1, 1);
    assertThat(has(rosenbrock, MINIMUM, -0.7756592266, 0.6130933655, 0.3820628463, 0.1459720186))
        .isCloseTo(3.7014286104, within(1e-10));
    assertThat(has(rosenbrock, SADDLE, -0.6561246357, 0.4431200410, 0.2043122482, 0.0417434948))
        .isCloseTo(3.7082419966, within(1e-10));
  }

  @Test
  void himmelblauHasNinePointsHoweverItIsGiven() {
    Formula f = Formula.parse(HIMMELBLAU);
    Bounds box = Bounds.cube(2, -6, 6);
    StationaryPoints fromValues = StationaryPoints.find(f::value, box);
    assertThat(fromValues.complete()).isFalse();
    for (StationaryPoints found :
        List.of(
            proved(HIMMELBLAU, -6, 6, 9),
            fromValues,
            StationaryPoints.find((DifferentiableObjective) f::valueAndGradient, box))) {
      assertThat(found.points()).hasSize(9);
      has(found, MINIMUM, 3, 2);
      has(found, MINIMUM, -2.8051180870, 3.1313125183);
      has(found, MINIMUM, -3.7793102534, -3.2831859913);
      has(found, MINIMUM, 3.5844283403, -1.8481265270);
      has(found, MAXIMUM, -0.2708445907, -0.9230385565);
      has(found, SADDLE, -0.1279613467, -1.9537149802);
      has(found, SADDLE, -3.0730257508, -0.0813530443);
      has(found, SADDLE, 3.3851541836, 0.0738518798);
      has(found, SADDLE, 0.0866775046, 2.8842547012);
    }
  }

  @Test
  void pointsOnSplitsAndFacesAreFoundOnce() {
    has(proved("(x^2 - 1)^2 + (y^2 - 1)^2", -2, 2, 9), MAXIMUM, 0, 0);
    has(proved("x^2 + y^2", 0, 1, 1), MINIMUM, 0, 0);
    has(proved("xy", -1, 1, 1), SADDLE, 0, 0);
    proved("sin x + cos y", -10, 10, 42);
    proved("x + y", -1, 1, 0);
    proved("1/x", -1, 1, 0);
    has(proved("x - 0.1 ln x", -1, 2, 1), MINIMUM, 0.1);
    has(proved("1e-9x^2 + 1e9(y - 0.3)^2", -1, 1, 1), MINIMUM, 0, 0.3);
    proved("(x - 1)^2 (x - 1.00001)^2", -5, 5, 3);
  }

  @Test
  void whatCannotBeProvedIsSaid() {
    StationaryPoints flat = find("x^4 + y^2", -1, 2);
    assertThat(flat.undecided())
        .singleElement()
        .matches(region -> region.contains(0, 0) && region.upper(0) < 1e-6);
    has(flat, DEGENERATE, 0, 0);
    StationaryPoints kink = find("|x| + y^2", -1, 2);
    assertThat(kink.points()).isEmpty();
    assertThat(kink.undecided()).anyMatch(region -> region.contains(0, 0));
    StationaryPoints ring = find("(x^2 + y^2 - 1)^2", -2, 2);
    has(ring, MAXIMUM, 0, 0);
    assertThat(ring.points()).noneMatch(point -> point.kind() == MINIMUM || point.kind() == SADDLE);
    for (double angle = 0; angle < 7; angle += 0.1) {
      double[] x = {Math.cos(angle), Math.sin(angle)};
      assertThat(ring.undecided()).anyMatch(region -> region.contains(x));
    }
    assertThat(ring.toString()).contains("undecided");
  }

  @Test
  void oneKnownPointIsClassified() {
    assertThat(StationaryPoint.classify(Formula.parse("x^2 + 4xy + y^2"), 0, 0).eigenvalues())
        .containsExactly(new double[] {-2, 6}, within(1e-12));
    assertThat(StationaryPoint.classify(Formula.parse("x^3"), 1e-9).kind()).isEqualTo(DEGENERATE);
    assertThat(StationaryPoint.classify(Formula.parse("sqrt(x)"), 0).kind()).isEqualTo(DEGENERATE);
    assertThat(StationaryPoint.classify(x -> Math.cos(x[0]), 0)).hasToString("maximum 1 at (0)");
    assertThatThrownBy(
            () -> StationaryPoints.find(x -> x[0], Bounds.cube(1, 0, Double.POSITIVE_INFINITY)))
        .hasMessageContaining("finite box");
  }
}
