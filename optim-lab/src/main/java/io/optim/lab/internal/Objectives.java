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

/**
 * Finds what an objective offers beyond its values: its formula, the names of its variables, and
 * its stationary points.
 */
public final class Objectives {
  /** The signs and sizes of the eigenvalues classify a point, so a few digits are enough. */
  private static final int EIGENVALUE_DIGITS = 4;

  private Objectives() {}

  /** Returns the objective's formula, if it is a formula or a test function that has one. */
  public static Optional<Formula> formula(Objective f) {
    if (f instanceof TestFunction known) {
      return known.formula();
    }
    return f instanceof Formula formula ? Optional.of(formula) : Optional.empty();
  }

  /**
   * Returns the name of the variable with index i, which is x1, x2 and so on if there is no
   * formula.
   */
  public static String variable(Objective f, int i) {
    return formula(f).map(formula -> formula.variables().get(i)).orElse("x" + (i + 1));
  }

  /** Finds the stationary points in a box, with the default limit on work. */
  public static StationaryPoints stationaryPoints(Objective f, Bounds box) {
    return stationaryPoints(f, box, Limits.none());
  }

  /**
   * Finds the stationary points in a box, within the limits. The formula is used if there is one,
   * since only then can the list be proved complete.
   */
  public static StationaryPoints stationaryPoints(Objective f, Bounds box, Limits limits) {
    return StationaryPoints.find(formula(f).map(Objective.class::cast).orElse(f), box, limits);
  }

  /** Returns the kind of a stationary point as it is written in tables and JSON. */
  public static String kind(StationaryPoint point) {
    return point.kind().name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a table with a row for each point, whose coordinates have this many significant digits.
   */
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
