package io.optim.examples;

import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.quasinewton.Descent;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Fits a regularised logistic regression with 100,000 sparse features to synthetic data. */
public final class LogisticRegression implements DifferentiableObjective {
  static final int FEATURES = 100_000;

  private static final int SAMPLES = 50_000;
  private static final int FEATURES_A_SAMPLE = 20;
  private static final double PENALTY = 0.1;

  private final int[][] samples = new int[SAMPLES][];
  private final double[] labels = new double[SAMPLES];

  LogisticRegression() {
    SplittableRandom random = new SplittableRandom(1);
    double[] truth = random.doubles(FEATURES, -1, 1).toArray();
    Arrays.setAll(samples, k -> random.ints(FEATURES_A_SAMPLE, 0, FEATURES).toArray());
    Arrays.setAll(labels, k -> Math.copySign(1, score(truth, k)));
  }

  /** Returns the loss Σ ln(1 + e^(−label × score)) + ½ penalty ‖w‖², and writes its gradient. */
  @Override
  public double valueAndGradient(double[] w, double[] gradient) {
    double loss = 0;
    for (int j = 0; j < FEATURES; j++) {
      loss += PENALTY * w[j] * w[j] / 2;
      gradient[j] = PENALTY * w[j];
    }
    for (int k = 0; k < SAMPLES; k++) {
      double odds = Math.exp(-labels[k] * score(w, k));
      loss += Math.log1p(odds);
      for (int j : samples[k]) {
        gradient[j] -= labels[k] * odds / (1 + odds);
      }
    }
    return loss;
  }

  Result fit() {
    return Descent.standard().minimize(this, new double[FEATURES]);
  }

  private double score(double[] w, int sample) {
    double score = 0;
    for (int j : samples[sample]) {
      score += w[j];
    }
    return score;
  }

  /** Prints the fit. */
  public static void main(String[] args) {
    System.out.println(new LogisticRegression().fit());
  }
}
