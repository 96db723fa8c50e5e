package io.optim.genetic.internal.population;

import java.util.random.RandomGenerator;

/**
 * Draws the same numbers from a seed on every JDK. The JDK does not fix the algorithms behind
 * {@link RandomGenerator}, and has changed its normal deviates between releases.
 *
 * <p>The bits come from SplitMix64 (Steele, Lea and Flood 2014), and normal deviates from the
 * ziggurat of Marsaglia and Tsang (2000) in the form of Doornik (2005).
 */
final class PortableRandom implements RandomGenerator {
  /** The increment of the state, which is 2⁶⁴ divided by the golden ratio. */
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  /** The ziggurat covers exp(−x²/2), for x ≥ 0, with this many layers of equal area. */
  private static final int LAYERS = 256;

  private static final double LAYER_AREA = 4.92867323399e-3;

  /** The abscissa at which the tail of the lowest layer begins. */
  private static final double TAIL_START = 3.654152885361009;

  /** The width of each layer from the lowest, and the density at each of those abscissas. */
  private static final double[] WIDTHS = new double[LAYERS + 1];

  private static final double[] DENSITIES = new double[LAYERS + 1];

  static {
    WIDTHS[0] = LAYER_AREA / density(TAIL_START);
    WIDTHS[1] = TAIL_START;
    for (int i = 1; i < LAYERS - 1; i++) {
      WIDTHS[i + 1] = Math.sqrt(-2 * StrictMath.log(LAYER_AREA / WIDTHS[i] + density(WIDTHS[i])));
    }
    for (int i = 0; i <= LAYERS; i++) {
      DENSITIES[i] = density(WIDTHS[i]);
    }
  }

  private long state;

  PortableRandom(long seed) {
    state = seed;
  }

  private static double density(double x) {
    return StrictMath.exp(-x * x / 2);
  }

  @Override
  public long nextLong() {
    state += GAMMA;
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  @Override
  public int nextInt() {
    state += GAMMA;
    long z = (state ^ (state >>> 33)) * 0x62a9d9ed799705f5L;
    return (int) (((z ^ (z >>> 28)) * 0xcb24d0a5c88c35b3L) >>> 32);
  }

  /** Draws a remainder, and rejects the last, incomplete run of remainders. */
  @Override
  public int nextInt(int bound) {
    if (bound <= 0) {
      return RandomGenerator.super.nextInt(bound);
    }
    if (Integer.bitCount(bound) == 1) {
      return nextInt() & (bound - 1);
    }
    while (true) {
      int bits = nextInt() >>> 1;
      int remainder = bits % bound;
      if (bits - remainder <= Integer.MAX_VALUE - (bound - 1)) {
        return remainder;
      }
    }
  }

  @Override
  public boolean nextBoolean() {
    return nextInt() < 0;
  }

  @Override
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  @Override
  public double nextExponential() {
    return -StrictMath.log(1 - nextDouble());
  }

  @Override
  public double nextGaussian() {
    while (true) {
      // The low bits choose the layer, and the high ones a signed abscissa in it.
      long bits = nextLong();
      int layer = (int) bits & (LAYERS - 1);
      double x = (bits >> 11) * 0x1p-52 * WIDTHS[layer];
      if (Math.abs(x) < WIDTHS[layer + 1]) {
        return x;
      }
      if (layer == 0) {
        return Math.copySign(nextInTail(), x);
      }
      double height = DENSITIES[layer] + nextDouble() * (DENSITIES[layer + 1] - DENSITIES[layer]);
      if (height < density(x)) {
        return x;
      }
    }
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return deviation < 0
        ? RandomGenerator.super.nextGaussian(mean, deviation)
        : mean + deviation * nextGaussian();
  }

  /** Draws from the normal tail by Marsaglia's (1964) rejection from an exponential one. */
  private double nextInTail() {
    while (true) {
      double excess = nextExponential() / TAIL_START;
      if (2 * nextExponential() > excess * excess) {
        return TAIL_START + excess;
      }
    }
  }
}
