package io.optim.core.stationary;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.proof.Inertia;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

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

  static final double SIX_DIGITS = 1e-6;

  private final double[] point;
  private final double value;
  private final double[] eigenvalues;
  private final Kind kind;
  private final Supplier<String> verdict;

  private StationaryPoint(StationaryPoint other, Kind kind, Supplier<String> verdict) {
    point = other.point;
    value = other.value;
    eigenvalues = other.eigenvalues;
    this.kind = kind;
    this.verdict = verdict;
  }

  /** {@code doubt} is how far x may be from the true point, in each coordinate. */
  StationaryPoint(Derivatives derivatives, double[] x, double doubt) {
    point = x;
    value = derivatives.f().value(x.clone());
    double[][] hessian = derivatives.hessian(x);
    eigenvalues = spectrum(hessian, Vectors.filled(x.length, 1));
    double[] scale = Inertia.balance(hessian);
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
    kind = kindOf(positive, negative, x.length);
    verdict =
        () ->
            kind() == Kind.DEGENERATE
                ? new Surroundings(derivatives.f(), x).verdict()
                    + ", by the values around it (evidence, not proof)"
                : "a " + name(kind()) + ", by the Hessian in ordinary arithmetic";
  }

  private static Kind kindOf(long positive, long negative, int n) {
    return positive == n
        ? Kind.MINIMUM
        : negative == n
            ? Kind.MAXIMUM
            : positive > 0 && negative > 0 ? Kind.SADDLE : Kind.DEGENERATE;
  }

  private static String name(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  /**
   * The same point, of which it is proved that so many eigenvalues are positive and the rest
   * negative.
   */
  StationaryPoint proved(int positive) {
    Kind proved = kindOf(positive, point.length - positive, point.length);
    return new StationaryPoint(this, proved, () -> "a " + name(proved) + ", proved");
  }

  /** The same point, standing for all those that it hangs together with. */
  StationaryPoint onACurve() {
    return new StationaryPoint(
        this, kind, () -> "one of a curve or surface of stationary points: " + verdict());
  }

  /**
   * Classifies a point that is stationary to about six digits; that it is, is not checked. An
   * eigenvalue whose sign so small an error could change counts as zero.
   */
  public static StationaryPoint classify(Objective f, double... point) {
    Checks.present("f", f).checkDimension(point.length);
    return new StationaryPoint(
        new Derivatives(f), Checks.finiteCopy(literal("point"), point), SIX_DIGITS);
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

  /**
   * What the point is, in words, and whether that is proved. For a degenerate point it says what
   * the values around it show, for which it calls f. The wording may change.
   */
  public String verdict() {
    return verdict.get();
  }

  @Override
  public String toString() {
    return name(kind) + " " + Numbers.format(value) + " at " + Numbers.format(point);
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
    return Vectors.isFinite(a) ? SymmetricEigen.eigenvalues(a) : Vectors.filled(n, Double.NaN);
  }
}
