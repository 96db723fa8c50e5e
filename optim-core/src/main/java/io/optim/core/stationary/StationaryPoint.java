package io.optim.core.stationary;

import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import io.optim.core.internal.linear.Spectrum;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Locale;

/** A point, classified by the eigenvalues of the Hessian there. Immutable. */
public final class StationaryPoint {
  /** What the second-order test says. */
  public enum Kind {
    /** Every eigenvalue is positive. */
    MINIMUM,
    /** Every eigenvalue is negative. */
    MAXIMUM,
    /** There are eigenvalues of both signs. */
    SADDLE,
    /** An eigenvalue is zero to rounding, or the Hessian does not exist: the test cannot decide. */
    DEGENERATE
  }

  private final double[] point;
  private final double value;
  private final double[] eigenvalues;
  private final Kind kind;

  /** {@code doubt} is how far x may be from the true point, in each coordinate. */
  StationaryPoint(Derivatives derivatives, double[] x, double doubt) {
    point = x;
    value = derivatives.f().value(x.clone());
    double[][] hessian = derivatives.hessian(x);
    eigenvalues = spectrum(hessian, Vectors.filled(x.length, 1));
    // Scaling rows and columns alike keeps the signs (Sylvester), and takes the variables' units
    // out.
    double[] scale =
        Arrays.stream(hessian)
            .mapToDouble(row -> Vectors.maxAbs(row) > 0 ? 1 / Math.sqrt(Vectors.maxAbs(row)) : 1)
            .toArray();
    double[] scaled = spectrum(hessian, scale);
    double zero = derivatives.accuracy();
    if (doubt > 0) {
      double[] beside =
          spectrum(
              derivatives.hessian(
                  Arrays.stream(x).map(c -> c + doubt * Math.max(1, Math.abs(c))).toArray()),
              scale);
      Arrays.setAll(
          scaled, i -> Math.abs(beside[i] - scaled[i]) < Math.abs(scaled[i]) / 2 ? scaled[i] : 0);
    }
    long positive = Arrays.stream(scaled).filter(lambda -> lambda > zero).count();
    long negative = Arrays.stream(scaled).filter(lambda -> lambda < -zero).count();
    kind =
        positive == x.length
            ? Kind.MINIMUM
            : negative == x.length
                ? Kind.MAXIMUM
                : positive > 0 && negative > 0 ? Kind.SADDLE : Kind.DEGENERATE;
  }

  /**
   * Classifies a point that is stationary to about six digits; that it is, is not checked. An
   * eigenvalue whose sign so small an error could change counts as zero.
   */
  public static StationaryPoint classify(Objective f, double... point) {
    Checks.present("f", f).checkDimension(point.length);
    return new StationaryPoint(new Derivatives(f), Checks.finiteCopy("point", point), 1e-6);
  }

  /** The coordinates. */
  public double[] point() {
    return point.clone();
  }

  /** The function's value. */
  public double value() {
    return value;
  }

  /** The Hessian's eigenvalues, from the lowest; NaN if the Hessian is not finite. */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** The kind of point. */
  public Kind kind() {
    return kind;
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT)
        + " "
        + Numbers.format(value)
        + " at "
        + Numbers.format(point);
  }

  private static double[] spectrum(double[][] hessian, double[] scale) {
    int n = scale.length;
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = (hessian[i][j] / 2 + hessian[j][i] / 2) * scale[i] * scale[j];
        a[j][i] = a[i][j];
      }
    }
    return Vectors.isFinite(a) ? Spectrum.eigenvalues(a) : Vectors.filled(n, Double.NaN);
  }
}
