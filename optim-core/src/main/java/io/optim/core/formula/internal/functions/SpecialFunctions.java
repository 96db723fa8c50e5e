package io.optim.core.formula.internal.functions;

import static io.optim.core.formula.internal.functions.Builtin.square;
import static io.optim.core.formula.internal.functions.Builtin.unary;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The built-in error and gamma functions. Commons Math states no bound on their errors, so their
 * enclosures use only what is certain. For erf and erfc that is the range and the derivatives, and
 * for the gamma functions only the positions of the poles.
 */
final class SpecialFunctions {
  /** The Bernoulli numbers B₂, B₄, ..., B₁₀, for the asymptotic series of ψ and ψ′. */
  private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66};

  /**
   * The asymptotic series are used from this argument on, where the first omitted term is below the
   * rounding error.
   */
  private static final double MIN_ASYMPTOTIC_ARGUMENT = 20;

  /**
   * Above this magnitude Γ is computed from its logarithm. An intermediate power in Commons Math
   * overflows near 142, although Γ itself is finite up to 171.
   */
  private static final double MAX_DIRECT_GAMMA = 140;

  static final List<Builtin> ALL =
      List.of(
          unary(
              "erf",
              SpecialFunctions::erf,
              (a, v) -> erfDerivative(a),
              (a, v) -> -2 * a * erfDerivative(a),
              a -> erfEnclosure(IntervalMath.UNIT, a, 1)),
          unary(
              "erfc",
              Erf::erfc,
              (a, v) -> -erfDerivative(a),
              (a, v) -> 2 * a * erfDerivative(a),
              a -> erfEnclosure(new Interval(0, 2), a, -1)),
          unary(
                  "gamma tgamma",
                  SpecialFunctions::gamma,
                  (a, v) -> v * digamma(a),
                  (a, v) -> v * (square(digamma(a)) + trigamma(a)),
                  SpecialFunctions::gammaEnclosure)
              .printedAs("Γ"),
          unary(
              "lgamma gammaln",
              SpecialFunctions::lnGamma,
              (a, v) -> digamma(a),
              (a, v) -> trigamma(a),
              SpecialFunctions::gammaEnclosure));

  private SpecialFunctions() {}

  private static double erfDerivative(double a) {
    return 2 / Math.sqrt(Math.PI) * Math.exp(-a * a);
  }

  /**
   * Returns erf a. A tiny argument takes the linear term, since Commons Math's a² would underflow.
   */
  private static double erf(double a) {
    return 1 + a * a == 1 ? a * erfDerivative(0) : Erf.erf(a);
  }

  private static double gamma(double a) {
    return Math.abs(a) <= MAX_DIRECT_GAMMA
        ? Gamma.gamma(a)
        : Math.exp(lnGamma(a)) * (a > 0 ? 1 : Math.signum(sinPi(a)));
  }

  /**
   * Returns ln |Γ(a)|. A negative argument uses the reflection formula Γ(a) Γ(1 − a) = π / sin πa.
   */
  private static double lnGamma(double a) {
    return a > 0
        ? Gamma.logGamma(a)
        : Math.log(Math.PI / Math.abs(sinPi(a))) - Gamma.logGamma(1 - a);
  }

  /**
   * Returns ψ(a), by the recurrence ψ(a) = ψ(a + 1) − 1/a and the series ψ(z) ≈ ln z − 1/(2z) − Σ
   * B₂ₖ/(2k z²ᵏ). The version in Commons Math has only eight digits, and recurses once for each
   * unit of a negative argument.
   */
  private static double digamma(double a) {
    if (a < 0) {
      return digamma(1 - a) - Math.PI * sinPi(a + 0.5) / sinPi(a);
    }
    if (a < MIN_ASYMPTOTIC_ARGUMENT) {
      return digamma(a + 1) - 1 / a;
    }
    double sum = Math.log(a) - 0.5 / a;
    for (int k = 1; k <= BERNOULLI.length; k++) {
      sum -= BERNOULLI[k - 1] / (2 * k * Math.pow(a, 2 * k));
    }
    return sum;
  }

  /**
   * Returns ψ′(a), by the recurrence ψ′(a) = ψ′(a + 1) + 1/a² and the series ψ′(z) ≈ 1/z + 1/(2z²)
   * + Σ B₂ₖ/z²ᵏ⁺¹.
   */
  private static double trigamma(double a) {
    if (a < 0) {
      return square(Math.PI / sinPi(a)) - trigamma(1 - a);
    }
    if (a < MIN_ASYMPTOTIC_ARGUMENT) {
      return trigamma(a + 1) + 1 / (a * a);
    }
    double sum = 1 / a + 0.5 / (a * a);
    for (int k = 1; k <= BERNOULLI.length; k++) {
      sum += BERNOULLI[k - 1] / Math.pow(a, 2 * k + 1);
    }
    return sum;
  }

  /** Returns sin πa, which is exactly 0 at the integers. */
  private static double sinPi(double a) {
    double nearest = Math.rint(a);
    return (nearest % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * (a - nearest));
  }

  private static Partials erfEnclosure(Interval range, Interval a, int sign) {
    Interval slope =
        IntervalMath.exp(a.squared().negate())
            .times(IntervalMath.sqrt(IntervalMath.PI).reciprocal())
            .times(2 * sign);
    return Partials.unary(range, slope, a.times(slope).times(-2), true);
  }

  /**
   * Returns unbounded enclosures, which are smooth unless a contains a pole: 0, −1, −2 and so on.
   */
  private static Partials gammaEnclosure(Interval a) {
    return Partials.unary(
        Interval.ALL, Interval.ALL, Interval.ALL, Math.ceil(a.lo()) > Math.min(0, a.hi()));
  }
}
