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

/** A point, classified by the eigenvalues of the Hessian there. Immutable. */
public final class StationaryPoint extends Facade<Localizable> {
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

  /** {@code doubt} is how far x may be from the true point, in each coordinate. */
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
   * The same point, of which it is proved that so many eigenvalues are positive and the rest
   * negative.
   */
  StationaryPoint proved(int positive) {
    Kind proved = kindOf(positive, point.length - positive, point.length);
    return new StationaryPoint(
        point, value, eigenvalues, proved, StationaryMessages.PROVED.with(name(proved)));
  }

  /** The same point, standing for all those that it hangs together with. */
  StationaryPoint asNonIsolated() {
    return new StationaryPoint(
        point,
        value,
        eigenvalues,
        kind,
        () -> StationaryMessages.NOT_ISOLATED.with(Message.of(this)));
  }

  /**
   * Classifies a point that is stationary to about six digits; that it is, is not checked. An
   * eigenvalue whose sign so small an error could change counts as zero.
   */
  public static StationaryPoint classify(Objective f, double... point) {
    Checks.present("f", f).checkDimension(point.length);
    return of(
        new ObjectiveDerivatives(f),
        Checks.finiteCopy(literal("point"), point),
        ASSUMED_POINT_ERROR);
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
