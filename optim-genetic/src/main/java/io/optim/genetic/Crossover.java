package io.optim.genetic;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import java.util.random.RandomGenerator;

/**
 * The operator of a genetic algorithm that makes two children from two parents. The algorithm moves
 * any gene that ends up outside the bounds back inside them.
 */
@FunctionalInterface
public interface Crossover {
  /**
   * Overwrites {@code a} and {@code b}, which are copies of the parents' genes, with the genes of
   * the children.
   */
  void cross(double[] a, double[] b, RandomGenerator random);

  /**
   * Returns arithmetic crossover, whose children are c a + (1 − c) b and (1 − c) a + c b for one c
   * drawn uniformly from (0, 1). Children lie between their parents, so the population drifts
   * towards its centre.
   */
  static Crossover arithmetic() {
    return line(0);
  }

  /**
   * Returns line crossover, which is arithmetic crossover with c drawn from (−α, 1 + α). Children
   * can lie beyond their parents, and can follow a valley at any angle (Mühlenbein and
   * Schlierkamp-Voosen 1993).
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
   * Returns blend crossover, BLX-α (Eshelman and Schaffer 1993). Each gene is drawn uniformly from
   * the interval between the parents' genes, extended on both sides by α times its length.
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
   * Returns simulated binary crossover (Deb and Agrawal 1995). With probability ½, the parents'
   * values of a gene are exchanged and spread about their mean by a random factor β. The larger η
   * is, the closer β stays to 1.
   */
  static Crossover simulatedBinary(double eta) {
    double exponent = 1 / (Checks.nonNegative(literal("eta"), eta) + 1);
    return (a, b, random) -> {
      for (int i = 0; i < a.length; i++) {
        if (a[i] != b[i] && random.nextBoolean()) {
          double u = random.nextDouble();
          double beta = StrictMath.pow(u <= 0.5 ? 2 * u : 1 / (2 * (1 - u)), exponent);
          double mean = a[i] / 2 + b[i] / 2;
          double half = beta * (a[i] - b[i]) / 2;
          a[i] = mean - half;
          b[i] = mean + half;
        }
      }
    };
  }

  /**
   * Returns a crossover that applies the other one to a pair with the given probability, and this
   * one otherwise.
   */
  default Crossover or(Crossover other, double probability) {
    Checks.present("other", other);
    Checks.fraction(literal("probability"), probability);
    return (a, b, random) -> (random.nextDouble() < probability ? other : this).cross(a, b, random);
  }
}
