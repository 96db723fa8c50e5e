package io.optim.genetic;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import java.util.random.RandomGenerator;

/** Makes two children from two parents. A gene that ends up outside the box is brought back in. */
@FunctionalInterface
public interface Crossover {
  /** Overwrites copies of the parents with their children. */
  void cross(double[] a, double[] b, RandomGenerator random);

  /** c a + (1 − c) b and (1 − c) a + c b, with one c uniform in (0, 1). It drifts to the centre. */
  static Crossover arithmetic() {
    return line(0);
  }

  /**
   * Arithmetic crossover with c in (−α, 1 + α), so that children can lie beyond their parents. It
   * follows a valley at any angle (Mühlenbein and Schlierkamp-Voosen 1993).
   */
  static Crossover line(double alpha) {
    Checks.nonNegative(literal("alpha"), alpha);
    return (a, b, random) -> {
      double c = (1 + 2 * alpha) * random.nextDouble() - alpha;
      for (int i = 0; i < a.length; i++) {
        double shift = c * (a[i] - b[i]);
        double first = b[i] + shift;
        b[i] = a[i] - shift;
        a[i] = first;
      }
    };
  }

  /**
   * BLX-α: each gene uniform in the parents' range, widened by α of it on both sides (Eshelman and
   * Schaffer 1993).
   */
  static Crossover blend(double alpha) {
    Checks.nonNegative(literal("alpha"), alpha);
    return (a, b, random) -> {
      for (int i = 0; i < a.length; i++) {
        double from = a[i];
        double gap = b[i] - from;
        a[i] = from + gap * ((1 + 2 * alpha) * random.nextDouble() - alpha);
        b[i] = from + gap * ((1 + 2 * alpha) * random.nextDouble() - alpha);
      }
    };
  }

  /**
   * Simulated binary crossover (Deb and Agrawal 1995). Each gene, with probability ½, is exchanged
   * and spread about the parents' mean by a factor β, which keeps closer to 1 the larger η is.
   */
  static Crossover simulatedBinary(double eta) {
    double exponent = 1 / (Checks.nonNegative(literal("eta"), eta) + 1);
    return (a, b, random) -> {
      for (int i = 0; i < a.length; i++) {
        if (a[i] != b[i] && random.nextBoolean()) {
          double u = random.nextDouble();
          double beta = Math.pow(u <= 0.5 ? 2 * u : 1 / (2 * (1 - u)), exponent);
          double mean = a[i] / 2 + b[i] / 2;
          double half = beta * (a[i] - b[i]) / 2;
          a[i] = mean - half;
          b[i] = mean + half;
        }
      }
    };
  }

  /** For each pair, the other crossover with the given probability, and otherwise this one. */
  default Crossover or(Crossover other, double probability) {
    Checks.present("other", other);
    Checks.fraction(literal("probability"), probability);
    return (a, b, random) -> (random.nextDouble() < probability ? other : this).cross(a, b, random);
  }
}
