package io.optim.lab.internal;

import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.internal.message.Numbers;
import io.optim.core.stationary.StationaryPoint;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.study.Table;
import io.optim.testfunctions.TestFunction;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What can be told about an objective beyond its values. */
public final class Objectives {
  /** The signs and sizes of the eigenvalues classify a point, so a few digits are enough. */
  private static final int EIGENVALUE_DIGITS = 4;

  private Objectives() {}

  /** The objective as a formula, if it is one or has one. */
  public static Optional<Formula> formula(Objective f) {
    if (f instanceof TestFunction known) {
      return known.formula();
    }
    return f instanceof Formula formula ? Optional.of(formula) : Optional.empty();
  }

  /** The name of variable i. */
  public static String variable(Objective f, int i) {
    return formula(f).map(formula -> formula.variables().get(i)).orElse("x" + (i + 1));
  }

  /** The stationary points, through the formula where there is one, so that they can be proved. */
  public static StationaryPoints stationaryPoints(Objective f, Bounds box) {
    return stationaryPoints(f, box, Limits.none());
  }

  /** The same within limits. */
  public static StationaryPoints stationaryPoints(Objective f, Bounds box, Limits limits) {
    return StationaryPoints.find(formula(f).map(Objective.class::cast).orElse(f), box, limits);
  }

  /** A kind of point as it is written in tables and JSON. */
  public static String kind(StationaryPoint point) {
    return point.kind().name().toLowerCase(Locale.ROOT);
  }

  /** One row a point. */
  public static Table table(StationaryPoints found, int digits) {
    return Table.of(
        List.of("kind", "point", "f", "eigenvalues of the Hessian"),
        found.points().stream()
            .map(
                point ->
                    List.of(
                        kind(point),
                        Numbers.format(point.point(), digits),
                        Numbers.format(point.value()),
                        Numbers.format(point.eigenvalues(), EIGENVALUE_DIGITS)))
            .toList());
  }
}
