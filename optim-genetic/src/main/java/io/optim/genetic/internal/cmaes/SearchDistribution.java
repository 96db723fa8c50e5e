package io.optim.genetic.internal.cmaes;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The normal search distribution m + σ N(0, C) of one run of CMA-ES, with the active covariance
 * update. The constants and their names are those of Hansen's tutorial. Samples are drawn through
 * the Cholesky factor of C, and only the upper triangle of C is kept.
 */
final class SearchDistribution {
  final double[] mean;
  private final int n;

  /**
   * The recombination weights by rank. The first μ are positive, and the negative ones serve the
   * active update.
   */
  private final double[] weights;

  private final int mu;

  /** The variance effective selection mass of the positive weights. */
  private final double muEff;

  private final double cSigma;
  private final double dSigma;
  private final double cC;
  private final double c1;
  private final double cMu;

  /** An approximation of the expected length of a standard normal vector. */
  private final double expectedNorm;

  private final double[] sigmaPath;
  private final double[] covariancePath;
  private final double[][] c;
  private final Cholesky factor;
  private double sigma;
  private int generation;
  private boolean positiveDefinite = true;

  /**
   * Creates the distribution with C = I for a population of size λ. The mean is updated in place.
   */
  SearchDistribution(double[] mean, double sigma, int lambda) {
    this.mean = mean;
    this.sigma = sigma;
    n = mean.length;
    mu = lambda / 2;
    weights =
        IntStream.rangeClosed(1, lambda)
            .mapToDouble(i -> StrictMath.log((lambda + 1) / 2.0) - StrictMath.log(i))
            .toArray();
    double positiveSum = Arrays.stream(weights, 0, mu).sum();
    double negativeSum = -Arrays.stream(weights, mu, lambda).sum();
    muEff = positiveSum * positiveSum / Vectors.dot(weights, weights, 0, mu);
    cSigma = (muEff + 2) / (n + muEff + 5);
    dSigma = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma;
    cC = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
    c1 = 2 / ((n + 1.3) * (n + 1.3) + muEff);
    cMu = Math.min(1 - c1, 2 * (0.25 + muEff + 1 / muEff - 2) / ((n + 2.0) * (n + 2) + muEff));
    double negativeMuEff = negativeSum * negativeSum / Vectors.dot(weights, weights, mu, lambda);
    double negativeScale =
        Math.min(
            Math.min(1 + c1 / cMu, 1 + 2 * negativeMuEff / (muEff + 2)),
            (1 - c1 - cMu) / (n * cMu));
    Arrays.setAll(
        weights, i -> weights[i] * (i < mu ? 1 / positiveSum : negativeScale / negativeSum));
    expectedNorm = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
    sigmaPath = new double[n];
    covariancePath = new double[n];
    c = new double[n][n];
    IntStream.range(0, n).forEach(j -> c[j][j] = 1);
    factor = new Cholesky(n);
    factor.factor(c, 0);
  }

  double sigma() {
    return sigma;
  }

  /** Converts a standard normal vector z into a step y with the covariance C. */
  double[] transform(double[] z) {
    return factor.colour(z);
  }

  /**
   * Returns the vector z that corresponds to a step which was not drawn from the distribution. It
   * is shortened, if necessary, to a length that a drawn one could plausibly have.
   */
  double[] whiten(double[] y) {
    double[] z = factor.whiten(y);
    Vectors.scale(Math.min(1, (Math.sqrt(n) + 2.0 * n / (n + 2)) / Vectors.norm(z)), z, z);
    return z;
  }

  /**
   * Returns the standard deviation of variable j, or 0 once rounding error has made C indefinite.
   */
  double deviation(int j) {
    return positiveDefinite ? sigma * Math.sqrt(c[j][j]) : 0;
  }

  /**
   * Reduces σ, if necessary, so that the standard deviation of variable j does not exceed the
   * limit.
   */
  void limitDeviation(int j, double maxDeviation) {
    sigma = Math.min(sigma, maxDeviation / Math.sqrt(c[j][j]));
  }

  /**
   * Updates the mean, the evolution paths, C and σ from one generation.
   *
   * @param z the standard normal vector of each member
   * @param y the step of each member
   * @param order the indices of the members, from the best to the worst
   */
  void update(double[][] z, double[][] y, int[] order) {
    double[] meanZ = new double[n];
    double[] meanY = new double[n];
    for (int i = 0; i < mu; i++) {
      Vectors.addScaled(meanZ, weights[i], z[order[i]], meanZ);
      Vectors.addScaled(meanY, weights[i], y[order[i]], meanY);
    }
    Vectors.addScaled(mean, sigma, meanY, mean);
    // Each evolution path follows p⁺ = (1 − c) p + √(c (2 − c) μ_eff) times the mean step.
    Vectors.scale(1 - cSigma, sigmaPath, sigmaPath);
    Vectors.addScaled(sigmaPath, Math.sqrt(cSigma * (2 - cSigma) * muEff), meanZ, sigmaPath);
    double length = Vectors.norm(sigmaPath);
    boolean hSigma =
        length / Math.sqrt(1 - StrictMath.pow(1 - cSigma, 2.0 * ++generation))
            < (1.4 + 2.0 / (n + 1)) * expectedNorm;
    Vectors.scale(1 - cC, covariancePath, covariancePath);
    Vectors.addScaled(
        covariancePath, hSigma ? Math.sqrt(cC * (2 - cC) * muEff) : 0, meanY, covariancePath);
    // The rank-one and rank-μ updates give C⁺ = (1 − c1 − cμ Σ w) C + c1 pp' + cμ Σ w yy'.
    double decay = 1 - c1 * (hSigma ? 1 : 1 - cC * (2 - cC)) - cMu * Arrays.stream(weights).sum();
    for (double[] row : c) {
      Vectors.scale(decay, row, row);
    }
    addOuterToUpperTriangle(c1, covariancePath);
    for (int i = 0; i < weights.length; i++) {
      double squaredNorm = Vectors.dot(z[order[i]], z[order[i]]);
      addOuterToUpperTriangle(
          cMu * weights[i] * (weights[i] < 0 && squaredNorm > 0 ? n / squaredNorm : 1),
          y[order[i]]);
    }
    sigma *= StrictMath.exp(Math.min(1, cSigma / dSigma * (length / expectedNorm - 1)));
    // With many variables C changes slowly, and factoring it costs O(n³), so that is done less
    // often.
    if (generation % (1 + n / 20) == 0) {
      positiveDefinite = factor.factor(c, 0);
    }
  }

  private void addOuterToUpperTriangle(double weight, double[] v) {
    for (int i = 0; i < n; i++) {
      double[] row = c[i];
      double scaled = weight * v[i];
      for (int j = i; j < n; j++) {
        row[j] += scaled * v[j];
      }
    }
  }
}
