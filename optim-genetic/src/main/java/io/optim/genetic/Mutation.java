package io.optim.genetic;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.internal.Checks;
import java.util.random.RandomGenerator;

/** Changes a member at random. A gene that ends up outside the box is brought back in. */
@FunctionalInterface
public interface Mutation {
  /** Overwrites a copy of the member with its mutant. */
  void mutate(double[] genes, Bounds box, RandomGenerator random);

  /** One gene, chosen uniformly, is drawn again in its range. */
  static Mutation uniformGene() {
    return (genes, box, random) -> {
      int i = random.nextInt(genes.length);
      genes[i] = box.interpolate(i, random.nextDouble());
    };
  }

  /** One gene moves by a normal deviate whose σ is the given fraction of its range. */
  static Mutation gaussian(double sigma) {
    Checks.positive(literal("sigma"), sigma);
    return (genes, box, random) -> {
      int i = random.nextInt(genes.length);
      genes[i] += sigma * (box.upper(i) - box.lower(i)) * random.nextGaussian();
    };
  }

  /**
   * One gene moves by δ times its range, where δ has the density (η + 1)(1 − |δ|)^η / 2 (Deb and
   * Goyal 1996).
   */
  static Mutation polynomial(double eta) {
    double exponent = 1 / (Checks.nonNegative(literal("eta"), eta) + 1);
    return (genes, box, random) -> {
      int i = random.nextInt(genes.length);
      double u = random.nextDouble(-1, 1);
      genes[i] +=
          Math.copySign(1 - Math.pow(Math.abs(u), exponent), u) * (box.upper(i) - box.lower(i));
    };
  }
}
