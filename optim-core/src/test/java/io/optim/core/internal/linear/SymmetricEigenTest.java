package io.optim.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.formula.Formula;
import io.optim.core.stationary.StationaryPoint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetricEigenTest {
  /** c (I + 11') has the eigenvalues c, ..., c and c (n + 1); c 11' has 0, ..., 0 and c n. */
  @ParameterizedTest
  @CsvSource({"3, 1e160", "3, 1e-170", "5, 1e300", "5, -1e300", "201, 1e200", "4, 0"})
  void eigenvaluesHoldAtAnyScale(int n, double c) {
    for (int identity = 0; identity <= 1; identity++) {
      double[][] a = new double[n][];
      for (int i = 0; i < n; i++) {
        a[i] = Vectors.filled(n, c);
        a[i][i] += identity * c;
      }
      double[] expected = Vectors.filled(n, identity * c);
      expected[c > 0 ? n - 1 : 0] += n * c;
      assertThat(SymmetricEigen.eigenvalues(a))
          .containsExactly(expected, within(1e-13 * n * Math.abs(c)));
    }
  }

  /** The small eigenvalue is the determinant over the large one. */
  @Test
  void aSmallEigenvalueKeepsItsDigitsBesideAHugeOne() {
    assertThat(StationaryPoint.classify(Formula.parse("1e17x^2+y^2"), 0, 0).eigenvalues())
        .containsExactly(2, 2e17);
    assertThat(SymmetricEigen.eigenvalues(new double[][] {{1e200, 1}, {1, 2e-200}})[0])
        .isCloseTo(1e-200, withinPercentage(1e-12));
  }

  @Test
  void bothMethodsGiveEigenvectors() {
    double[][] a = {{1, 0.5, -1}, {0.5, 0, 0.25}, {-1, 0.25, -1}};
    for (SymmetricEigen spectrum : List.of(SymmetricEigen.of(a), SymmetricEigen.byRotations(a))) {
      for (int k = 0; k < a.length; k++) {
        double[] q = spectrum.vector(k);
        assertThat(Vectors.norm(q)).isCloseTo(1, within(1e-14));
        for (int i = 0; i < a.length; i++) {
          assertThat(Vectors.dot(a[i], q)).isCloseTo(spectrum.value(k) * q[i], within(1e-14));
        }
      }
    }
  }
}
