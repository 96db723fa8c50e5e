package io.optim.quasinewton.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Chunks;
import io.optim.testfunctions.TestFunctions;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Compares each tuned loop with its plain form in Commons Math. */
class KernelsTest {
  @Property(seed = "10")
  void correctionsAndProductsMatchPlainMatrices(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int n, @ForAll boolean symmetric) {
    Random random = new Random(seed);
    DenseInverseHessian tuned = new DenseInverseHessian(n, symmetric);
    tuned.setIdentity();
    RealMatrix plain = MatrixUtils.createRealIdentityMatrix(n);
    for (int round = 0; round < 4; round++) {
      double[] u = random.doubles(n, -1, 1).toArray();
      double[] v = random.doubles(n, -1, 1).toArray();
      double[] w = random.doubles(n, -1, 1).toArray();
      double[] product = plain.operate(w);
      tuned.correction().add(0.5, u, u);
      plain = plain.add(outer(0.5, u, u));
      if (round % 2 == 0) {
        tuned.correction().add(-2, u, v).add(symmetric ? -2 : 3, v, u).add(1, v, v);
        plain = plain.add(outer(-2, u, v)).add(outer(symmetric ? -2 : 3, v, u)).add(outer(1, v, v));
      }
      assertThat(new Array2DRowRealMatrix(tuned.toArray()).subtract(plain).getNorm())
          .isLessThan(1e-11);
      tuned.correction().updateProduct(w, product);
      assertThat(product).containsExactly(plain.operate(w), within(1e-11));
      if (round < 2) {
        tuned.multiply(w, product);
      } else {
        tuned.multiplyTransposed(w, product);
      }
      assertThat(product)
          .containsExactly(round < 2 ? plain.operate(w) : plain.preMultiply(w), within(1e-11));
    }
  }

  @Property(seed = "11")
  void choleskySolvesExactlyWhenTheShiftedMatrixIsPositiveDefinite(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int n) {
    double[][] a = new double[n][n];
    TestFunctions.conditionedQuadratic(n, 100, seed).hessian(new double[n], a);
    double[] g = new Random(seed).doubles(n, -1, 1).toArray();
    double[] x = new double[n];
    Cholesky cholesky = new Cholesky(n);
    assertThat(cholesky.factor(a, -1.01)).isFalse();
    assertThat(cholesky.factor(a, -0.5)).isTrue();
    cholesky.solveNegated(g, x);
    assertThat(
            new Array2DRowRealMatrix(a)
                .operate(new ArrayRealVector(x))
                .combine(-1, 0.5, new ArrayRealVector(x))
                .toArray())
        .containsExactly(g, within(1e-11));
  }

  @Property(seed = "12", tries = 30)
  void chunkedDotsMatchThePlainSum(@ForAll @IntRange(min = 1, max = 200_000) int n) {
    double[] a = new Random(n).doubles(n, -1, 1).toArray();
    double[] b = new Random(-n).doubles(n, -1, 1).toArray();
    assertThat(new Chunks(n, Runnable::run).dot(a, b))
        .isCloseTo(new ArrayRealVector(a).dotProduct(new ArrayRealVector(b)), within(1e-10));
  }

  private static RealMatrix outer(double c, double[] u, double[] v) {
    return new ArrayRealVector(u).outerProduct(new ArrayRealVector(v)).scalarMultiply(c);
  }
}
