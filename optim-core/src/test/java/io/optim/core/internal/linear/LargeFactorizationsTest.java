package io.optim.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.CancellationToken;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class LargeFactorizationsTest {
  private static final int N = 210;

  /** Spectra in decreasing order: distinct, repeated with zeros, graded, and all zero. */
  private static final List<IntToDoubleFunction> SPECTRA =
      List.of(
          k -> 1 - (double) k / N,
          k -> k < 70 ? 1 : k < 140 ? 0.5 : 0,
          k -> Math.pow(0.8, k),
          k -> 0);

  /** Returns Q diag(λ) Q', where Q is the orthogonal matrix of the discrete sine transform. */
  private static double[][] withSpectrum(IntToDoubleFunction lambda) {
    double[][] a = new double[N][N];
    for (int k = 0; k < N; k++) {
      double angle = Math.PI * (k + 1) / (N + 1);
      double[] q = new double[N];
      Arrays.setAll(q, i -> Math.sqrt(2.0 / (N + 1)) * Math.sin(angle * (i + 1)));
      for (int i = 0; i < N; i++) {
        Vectors.addScaled(a[i], lambda.applyAsDouble(k) * q[i], q, a[i]);
      }
    }
    return a;
  }

  private static void assertMaps(double[][] a, double[] v, double factor, double[] u) {
    double[] error = new double[N];
    Arrays.setAll(error, i -> Vectors.dot(a[i], v) - factor * u[i]);
    assertThat(Vectors.norm(error)).isLessThan(1e-12);
    assertThat(Vectors.norm(v)).isCloseTo(1, within(1e-12));
  }

  @Test
  void findsEigenvaluesAndSingularValues() {
    for (IntToDoubleFunction lambda : SPECTRA) {
      double[][] a = withSpectrum(lambda);
      SymmetricEigen eigen = SymmetricEigen.of(a);
      JacobiSvd svd = new JacobiSvd(Vectors.copy(a));
      for (int k = 0; k < N; k++) {
        assertThat(eigen.value(k)).isCloseTo(lambda.applyAsDouble(k), within(1e-12));
        assertThat(svd.values()[k]).isCloseTo(lambda.applyAsDouble(k), within(1e-12));
        assertMaps(a, eigen.vector(k), eigen.value(k), eigen.vector(k));
        assertMaps(a, svd.rightVectors()[k], svd.values()[k], svd.leftVectors()[k]);
      }
    }
  }

  @Test
  void eachFactorisationEndsAtACheckpointInItsMidst() {
    double[][] a = withSpectrum(SPECTRA.get(0));
    List<Runnable> factorisations =
        List.of(
            () -> new Cholesky(N).factor(a, 0),
            () -> IncrementalQr.addRows(new double[N][N], a),
            () -> SymmetricEigen.of(a),
            () -> SymmetricEigen.byRotations(a),
            () -> new JacobiSvd(Vectors.copy(a)));
    for (Runnable factorisation : factorisations) {
      CancellationToken soon =
          new CancellationToken() {
            private int asked;

            @Override
            public void checkpoint() {
              if (++asked == N / 4) {
                throw new CancellationException();
              }
            }

            @Override
            public boolean isFirstCall() {
              return false;
            }
          };
      assertThatThrownBy(() -> soon.runAsCurrent(factorisation))
          .isInstanceOf(CancellationException.class);
    }
  }
}
