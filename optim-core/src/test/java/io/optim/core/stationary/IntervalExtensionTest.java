package io.optim.core.stationary;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.formula.Formula;
import io.optim.core.formula.RandomFormulas;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.Jet;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalExtensionTest {
  @Property(seed = "14", tries = 3000)
  void jetsEncloseValuesAndDerivatives(@ForAll long seed) {
    Random random = new Random(seed);
    Formula f = RandomFormulas.of(random, random.nextBoolean());
    double width = Math.pow(10, random.nextDouble(-8, 1));
    Box box =
        Box.of(
            2,
            i ->
                Interval.of(random.nextInt(4) == 0 ? 0 : random.nextDouble(-3, 3))
                    .plus(new Interval(0, width)));
    Jet jet = new IntervalExtension(f).over(box, IntervalExtension.Order.HESSIAN);
    for (int k = 0; k < 5; k++) {
      double[] x =
          IntStream.range(0, 2)
              .mapToDouble(i -> random.nextDouble(box.side(i).lo(), box.side(i).hi()))
              .toArray();
      double[] gradient = new double[2];
      double[][] hessian = new double[2][2];
      double value = f.valueAndGradient(x, gradient);
      f.hessian(x, hessian);
      // Floating point may give a finite value past a pole or an overflow, where the real function
      // has none.
      if (Double.isFinite(value)
          && new IntervalExtension(f).over(Box.at(x), IntervalExtension.Order.VALUE).isSmooth()
          && !jet.value().isEmpty()) {
        assertHolds(jet.value(), value, f);
        for (int i = 0; i < 2; i++) {
          assertHolds(jet.gradient(i), gradient[i], f);
          assertHolds(jet.isSmooth() ? jet.hessian(i, 1) : Interval.ALL, hessian[i][1], f);
          assertHolds(jet.isSmooth() ? jet.hessian(i, 0) : Interval.ALL, hessian[i][0], f);
        }
      }
    }
  }

  /** Asserts containment with some slack, because the number being checked is itself rounded. */
  private static void assertHolds(Interval enclosure, double number, Formula f) {
    double slack = 1e-12 * (1 + Math.abs(number));
    assertThat(
            !Double.isFinite(number)
                || (enclosure.lo() - slack <= number && number <= enclosure.hi() + slack))
        .as("%s in %s for %s", number, enclosure, f)
        .isTrue();
  }

  @Property(seed = "15", tries = 1000)
  void arithmeticRoundsOutwards(@ForAll long seed) {
    Random random = new Random(seed);
    double a = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-60, 60));
    double b = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-60, 60));
    BigDecimal exactA = new BigDecimal(a);
    BigDecimal exactB = new BigDecimal(b);
    assertExact(Interval.of(a).plus(Interval.of(b)), exactA.add(exactB));
    assertExact(Interval.of(a).times(b), exactA.multiply(exactB));
    assertExact(
        Interval.of((float) a).times((float) b),
        new BigDecimal((float) a).multiply(new BigDecimal((float) b)));
    assertExact(IntervalMath.power(Interval.of(a), 3), exactA.pow(3));
    assertExact(IntervalMath.power(Interval.of(a), 4), exactA.pow(4));
    assertExact(Interval.of(a).reciprocal(), BigDecimal.ONE.divide(exactA, new MathContext(80)));
    assertExact(IntervalMath.power(Interval.of(a), 5), exactA.pow(5));
  }

  private static void assertExact(Interval enclosure, BigDecimal exact) {
    assertThat(exact).isBetween(new BigDecimal(enclosure.lo()), new BigDecimal(enclosure.hi()));
    assertThat(enclosure.width()).isLessThan(1e-14 * enclosure.magnitude());
  }

  @ParameterizedTest
  @CsvSource({
    "ln(x), -2, 0, true",
    "ln(x), -2, 0.1, false",
    "sqrt(x), -2, -1, true",
    "sqrt(x), -2, 0, false",
    "asin(x), 2, 3, true",
    "1/x, 0, 0, true",
    "x^0.5, -2, -1, true",
    "x^x, -3, -1, false",
    "x^-2, -1, 1, false"
  })
  void aValueIsEmptyOnlyWhereNothingIsDefined(String text, double lo, double hi, boolean empty) {
    assertThat(
            new IntervalExtension(Formula.parse(text))
                .over(Box.of(1, i -> new Interval(lo, hi)), IntervalExtension.Order.HESSIAN)
                .value()
                .isEmpty())
        .isEqualTo(empty);
  }
}
