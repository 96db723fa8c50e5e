package io.optim.genetic.internal.cmaes;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distribution m + σ N(0, C) of one run of CMA-ES, with the active update and the constants of
 * Hansen's tutorial. C is used through its Cholesky factor.
 */
final class Gaussian {
  final double[] mean;
  private final int n;
  private final double[] weights;
  private final int parents;
  private final double mass;
  private final double cSigma;
  private final double damping;
  private final double cPath;
  private final double cOne;
  private final double cMu;
  private final double chi;
  private final double[] sigmaPath;
  private final double[] path;
  private final double[][] c;
  private final Cholesky factor;
  private double sigma;
  private int generation;
  private boolean definite = true;

  Gaussian(double[] mean, double sigma, int size) {
    this.mean = mean;
    this.sigma = sigma;
    n = mean.length;
    parents = size / 2;
    weights =
        IntStream.rangeClosed(1, size)
            .mapToDouble(i -> Math.log((size + 1) / 2.0) - Math.log(i))
            .toArray();
    double good = Arrays.stream(weights, 0, parents).sum();
    double bad = -Arrays.stream(weights, parents, size).sum();
    mass = good * good / Vectors.dot(weights, weights, 0, parents);
    cSigma = (mass + 2) / (n + mass + 5);
    damping = 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1) + cSigma;
    cPath = (4 + mass / n) / (n + 4 + 2 * mass / n);
    cOne = 2 / ((n + 1.3) * (n + 1.3) + mass);
    cMu = Math.min(1 - cOne, 2 * (0.25 + mass + 1 / mass - 2) / ((n + 2.0) * (n + 2) + mass));
    double badMass = bad * bad / Vectors.dot(weights, weights, parents, size);
    double negative =
        Math.min(
            Math.min(1 + cOne / cMu, 1 + 2 * badMass / (mass + 2)), (1 - cOne - cMu) / (n * cMu));
    Arrays.setAll(weights, i -> weights[i] * (i < parents ? 1 / good : negative / bad));
    chi = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
    sigmaPath = new double[n];
    path = new double[n];
    c = new double[n][n];
    IntStream.range(0, n).forEach(j -> c[j][j] = 1);
    factor = new Cholesky(n);
    factor.factor(c, 0);
  }

  double sigma() {
    return sigma;
  }

  /** A step y with the covariance C, from a standard normal z. */
  double[] colour(double[] z) {
    return factor.colour(z);
  }

  /** The z of a step that was not drawn, no longer than a drawn one might be. */
  double[] whiten(double[] y) {
    double[] z = factor.whiten(y);
    Vectors.scale(Math.min(1, (Math.sqrt(n) + 2.0 * n / (n + 2)) / Vectors.norm(z)), z, z);
    return z;
  }

  /** The deviation of variable j; 0 once rounding has spoilt C. */
  double deviation(int j) {
    return definite ? sigma * Math.sqrt(c[j][j]) : 0;
  }

  /** Keeps the deviation of variable j within a limit. */
  void limit(int j, double most) {
    sigma = Math.min(sigma, most / Math.sqrt(c[j][j]));
  }

  /** Learns from the steps, taken in the given order from the best. */
  void update(double[][] z, double[][] y, int[] order) {
    double[] meanZ = new double[n];
    double[] meanY = new double[n];
    for (int i = 0; i < parents; i++) {
      Vectors.addScaled(meanZ, weights[i], z[order[i]], meanZ);
      Vectors.addScaled(meanY, weights[i], y[order[i]], meanY);
    }
    Vectors.addScaled(mean, sigma, meanY, mean);
    // p+ = (1 − c) p + √(c (2 − c) μ) times the mean step
    Vectors.scale(1 - cSigma, sigmaPath, sigmaPath);
    Vectors.addScaled(sigmaPath, Math.sqrt(cSigma * (2 - cSigma) * mass), meanZ, sigmaPath);
    double length = Vectors.norm(sigmaPath);
    boolean steady =
        length / Math.sqrt(1 - Math.pow(1 - cSigma, 2.0 * ++generation))
            < (1.4 + 2.0 / (n + 1)) * chi;
    Vectors.scale(1 - cPath, path, path);
    Vectors.addScaled(path, steady ? Math.sqrt(cPath * (2 - cPath) * mass) : 0, meanY, path);
    // C+ = (1 − c1 − cμ Σ w) C + c1 pp' + cμ Σ w yy'
    double kept =
        1 - cOne * (steady ? 1 : 1 - cPath * (2 - cPath)) - cMu * Arrays.stream(weights).sum();
    for (double[] row : c) {
      Vectors.scale(kept, row, row);
    }
    addUpper(cOne, path);
    for (int i = 0; i < weights.length; i++) {
      double squares = Vectors.dot(z[order[i]], z[order[i]]);
      addUpper(cMu * weights[i] * (weights[i] < 0 && squares > 0 ? n / squares : 1), y[order[i]]);
    }
    sigma *= Math.exp(Math.min(1, cSigma / damping * (length / chi - 1)));
    // C changes slowly in many variables, and its factor costs n³.
    if (generation % (1 + n / 20) == 0) {
      definite = factor.factor(c, 0);
    }
  }

  private void addUpper(double weight, double[] v) {
    for (int i = 0; i < n; i++) {
      double[] row = c[i];
      double part = weight * v[i];
      for (int j = i; j < n; j++) {
        row[j] += part * v[j];
      }
    }
  }
}
