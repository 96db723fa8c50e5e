package io.optim.genetic;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.internal.Checks;
import java.util.random.RandomGenerator;

/**
 * The operator of a genetic algorithm that changes a member at random. The algorithm moves any gene
 * that ends up outside the bounds back inside them.
 */
@FunctionalInterface
public interface Mutation {
  /**
   * Overwrites {@code genes}, which is a copy of a member's genes, with the genes of the mutant.
   */
  void mutate(double[] genes, Bounds box, RandomGenerator random);

  /**
   * Returns the mutation that chooses one gene at random, and draws it anew uniformly between its
   * bounds.
   */
  static Mutation uniformGene() {
    return (genes, box, random) -> {
      int i = random.nextInt(genes.length);
      genes[i] = box.interpolate(i, random.nextDouble());
    };
  }

  /**
   * Returns the mutation that adds a normal deviate to one random gene. Its standard deviation is
   * the given fraction of the gene's range.
   */
  static Mutation gaussian(double sigma) {
    Checks.positive(literal("sigma"), sigma);
    return (genes, box, random) -> {
      int i = random.nextInt(genes.length);
      genes[i] += sigma * (box.upper(i) - box.lower(i)) * random.nextGaussian();
    };
  }

  /**
   * Returns polynomial mutation (Deb and Goyal 1996). It moves one random gene by δ times its
   * range, where δ has the density (η + 1)(1 − |δ|)^η / 2.
   */
  static Mutation polynomial(double eta) {
    double exponent = 1 / (Checks.nonNegative(literal("eta"), eta) + 1);
    return (genes, box, random) -> {
      int i = random.nextInt(genes.length);
      double u = 2 * random.nextDouble() - 1;
      genes[i] +=
          Math.copySign(1 - StrictMath.pow(Math.abs(u), exponent), u)
              * (box.upper(i) - box.lower(i));
    };
  }
}
