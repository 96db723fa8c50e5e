package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Spectrum;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The model from the whole Hessian B. It is scaled to A = DBD with a unit diagonal, so that units
 * do not matter, and split as A = Σ λ q q'.
 */
final class DenseModel implements LocalModel {
  private final int n;
  private final double[] diagonalInverse;
  private final List<Mode> modes = new ArrayList<>();
  private final double[] gradient;
  private final double[] influence;
  private final double certain;

  /** A direction v = Dq with its curvature λ = v'Bv. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Mode(double[] v, double lambda) {}

  DenseModel(Evaluator f, Point at) {
    n = f.dimension();
    gradient = at.gradient().clone();
    certain = f.hasHessian() ? 1e-12 : 1e-6;
    int[] free = IntStream.range(0, n).filter(i -> LocalModel.isFree(f, at, i)).toArray();
    double[][] b = new double[n][n];
    if (free.length > 0) {
      f.hessian(at, b);
    }
    for (double[] row : b) {
      Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
    }
    influence = new double[n];
    Arrays.setAll(influence, i -> Math.abs(b[i][i]) * at.x()[i] * at.x()[i]);
    diagonalInverse = new double[n];
    Arrays.setAll(diagonalInverse, i -> squaredScale(f, at, b, i));
    double[][] a = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry =
            b[free[i]][free[j]]
                * Math.sqrt(diagonalInverse[free[i]])
                * Math.sqrt(diagonalInverse[free[j]]);
        a[i][j] = Math.abs(entry) < Vectors.EPSILON || !Double.isFinite(entry) ? 0 : entry;
        a[j][i] = a[i][j];
      }
    }
    if (free.length > 0) {
      split(a, free);
    }
    Arrays.stream(free).forEach(i -> diagonalInverse[i] = 0);
  }

  private void split(double[][] a, int[] free) {
    Spectrum spectrum = new Spectrum(a);
    for (int k = 0; k < free.length; k++) {
      double[] q = spectrum.vector(k);
      double[] v = new double[n];
      for (int i = 0; i < free.length; i++) {
        v[free[i]] = q[i] * Math.sqrt(diagonalInverse[free[i]]);
      }
      modes.add(new Mode(v, spectrum.value(k)));
    }
    modes.sort(Comparator.comparingDouble(Mode::lambda));
  }

  /** D_ii² = 1/|B_ii|; where that is no guide, from the rest of the row, or from the gradient. */
  private static double squaredScale(Evaluator f, Point at, double[][] b, int i) {
    double size = Sizes.coarse(f, at.x(), i);
    double curvature = Math.abs(b[i][i]);
    for (int j = 0; j < b.length; j++) {
      double coupling = Math.abs(b[i][j]);
      if (coupling > 0) {
        curvature =
            Math.max(
                curvature,
                coupling
                    * Math.min(Sizes.coarse(f, at.x(), j) / size, coupling / Math.abs(b[j][j])));
      }
    }
    curvature = curvature > Double.MIN_NORMAL ? curvature : Math.abs(at.gradient()[i]) / size;
    return curvature > Double.MIN_NORMAL ? 1 / curvature : size * size;
  }

  @Override
  public double[] newtonStep() {
    double[] step = new double[n];
    for (Mode mode : modes) {
      Vectors.addScaled(step, -Vectors.dot(mode.v(), gradient) / positive(mode), mode.v(), step);
    }
    return step;
  }

  @Override
  public double certainDecrease() {
    double decrease = 0;
    for (Mode mode : modes) {
      double slope = Vectors.dot(mode.v(), gradient);
      decrease += slope * slope / (2 * (mode.lambda() > certain ? mode.lambda() : 1));
    }
    return decrease;
  }

  @Override
  public List<double[]> doubtfulDirections() {
    return modes.stream().filter(mode -> mode.lambda() <= certain).map(Mode::v).toList();
  }

  @Override
  public double influence(int i) {
    return influence[i];
  }

  @Override
  public Optional<double[]> softestDirection() {
    return modes.stream().findFirst().map(Mode::v);
  }

  @Override
  public Optional<double[][]> inverse() {
    double[][] inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      inverse[i][i] = diagonalInverse[i];
      for (Mode mode : modes) {
        Vectors.addScaled(inverse[i], mode.v()[i] / positive(mode), mode.v(), inverse[i]);
      }
    }
    return Optional.of(inverse).filter(Vectors::isFinite);
  }

  private double positive(Mode mode) {
    return Math.max(Math.abs(mode.lambda()), Math.max(1e-4 * certain, 1e-14));
  }
}
