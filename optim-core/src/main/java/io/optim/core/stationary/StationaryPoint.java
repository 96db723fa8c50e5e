package io.optim.core.stationary;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.proof.Inertia;
import java.util.Arrays;

/** A stationary point, classified by the eigenvalues of the Hessian there. It is immutable. */
public final class StationaryPoint extends Facade<Localizable> {
  /** The outcome of the second-derivative test. */
  public enum Kind {
    /** Every eigenvalue is positive. */
    MINIMUM,
    /** Every eigenvalue is negative. */
    MAXIMUM,
    /** There are eigenvalues of both signs. */
    SADDLE,
    /**
     * The test cannot decide, because an eigenvalue is zero to within its error or the Hessian does
     * not exist.
     */
    DEGENERATE
  }

  /**
   * The relative error assumed of a point that was not proved, which is right to about six digits.
   */
  static final double ASSUMED_POINT_ERROR = 1e-6;

  private final double[] point;
  private final double value;
  private final double[] eigenvalues;
  private final Kind kind;

  private StationaryPoint(
      double[] point, double value, double[] eigenvalues, Kind kind, Localizable verdict) {
    super(verdict);
    this.point = point;
    this.value = value;
    this.eigenvalues = eigenvalues;
    this.kind = kind;
  }

  /**
   * Classifies x by the eigenvalues of the equilibrated Hessian. The true stationary point may
   * differ from x by the relative error {@code pointError} in each coordinate. An eigenvalue that
   * such a shift changes by half or more counts as zero.
   */
  static StationaryPoint of(ObjectiveDerivatives derivatives, double[] x, double pointError) {
    double value = derivatives.f().value(x.clone());
    double[][] hessian = derivatives.hessian(x);
    double[] eigenvalues = scaledEigenvalues(hessian, Vectors.filled(x.length, 1));
    double[] scale = Inertia.equilibrate(hessian);
    double[] scaled = scaledEigenvalues(hessian, scale);
    double threshold = derivatives.accuracy();
    if (pointError > 0) {
      double[] perturbed =
          scaledEigenvalues(
              derivatives.hessian(
                  Arrays.stream(x).map(c -> c + pointError * Vectors.magnitude(c, 1)).toArray()),
              scale);
      Arrays.setAll(
          scaled,
          i -> Math.abs(perturbed[i] - scaled[i]) < Math.abs(scaled[i]) / 2 ? scaled[i] : 0);
    }
    long positive = Arrays.stream(scaled).filter(lambda -> lambda > threshold).count();
    long negative = Arrays.stream(scaled).filter(lambda -> lambda < -threshold).count();
    Kind kind = kindOf(positive, negative, x.length);
    // Sampling the neighbourhood calls f many times, so it waits until the verdict is asked for.
    Localizable verdict =
        kind == Kind.DEGENERATE
            ? () ->
                StationaryMessages.BY_VALUES.with(new SphereSampling(derivatives.f(), x).classify())
            : StationaryMessages.BY_HESSIAN.with(name(kind));
    return new StationaryPoint(x, value, eigenvalues, kind, verdict);
  }

  private static Kind kindOf(long positive, long negative, int n) {
    return positive == n
        ? Kind.MINIMUM
        : negative == n
            ? Kind.MAXIMUM
            : positive > 0 && negative > 0 ? Kind.SADDLE : Kind.DEGENERATE;
  }

  private static MessageKey name(Kind kind) {
    return switch (kind) {
      case MINIMUM -> StationaryMessages.MINIMUM;
      case MAXIMUM -> StationaryMessages.MAXIMUM;
      case SADDLE -> StationaryMessages.SADDLE;
      case DEGENERATE -> StationaryMessages.DEGENERATE;
    };
  }

  /**
   * Returns a copy whose kind is proved, given that this many eigenvalues are positive and the rest
   * negative.
   */
  StationaryPoint proved(int positive) {
    Kind proved = kindOf(positive, point.length - positive, point.length);
    return new StationaryPoint(
        point, value, eigenvalues, proved, StationaryMessages.PROVED.with(name(proved)));
  }

  /** Returns a copy that represents a whole curve or surface of stationary points. */
  StationaryPoint asNonIsolated() {
    return new StationaryPoint(
        point,
        value,
        eigenvalues,
        kind,
        () -> StationaryMessages.NOT_ISOLATED.with(Message.of(this)));
  }

  /**
   * Classifies a point that the caller knows to be stationary to about six digits. It does not
   * check that the gradient vanishes. An eigenvalue counts as zero if so small an error in the
   * point could change its sign.
   */
  public static StationaryPoint classify(Objective f, double... point) {
    Checks.present("f", f).checkDimension(point.length);
    return of(
        new ObjectiveDerivatives(f),
        Checks.finiteCopy(literal("point"), point),
        ASSUMED_POINT_ERROR);
  }

  /** Returns a copy of the coordinates. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the value of the function at the point. */
  public double value() {
    return value;
  }

  /**
   * Returns the eigenvalues of the Hessian in ascending order. They are NaN if the Hessian is not
   * finite.
   */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** Returns whether the point is a minimum, a maximum, a saddle or degenerate. */
  public Kind kind() {
    return kind;
  }

  /**
   * Returns a description of the point that says whether its kind is proved. For a degenerate point
   * it describes what the nearby values show, and calls the function to find them. The wording may
   * change between releases.
   */
  public String verdict() {
    return Message.of(this).toString();
  }

  @Override
  public String toString() {
    return summary().toString();
  }

  /** Returns the kind, the value and the coordinates, as one line. */
  Message summary() {
    return StationaryMessages.POINT.with(name(kind), value, point);
  }

  /**
   * Returns the eigenvalues of the symmetric part of the Hessian with its rows and columns scaled.
   */
  private static double[] scaledEigenvalues(double[][] hessian, double[] scale) {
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
