package io.optim.constrained.internal.chart;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.constrained.internal.program.Ranges;
import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Coordinates around a point in which the active constraints are bounds. Each takes the place of
 * one variable, which is then solved from them. The slope of f along a row's coordinate is its
 * multiplier, and its curvature is the Lagrangian's along the constraints. Coordinates that are
 * fixed, or clearly pressed against a bound, are left out; the others are y.
 */
final class VariableElimination {
  /** A row is active within this many of its units from a limit. */
  private static final double TOUCHING = 1e-9;

  /**
   * One that holds the method's step may be as far off as a negligible step, or noise, leaves it.
   */
  private static final double HOLDING = 1e-5;

  /** A pull on a bound is clear from this part of f's change over the variables' sizes. */
  private static final double CLEAR = 1e-6;

  final NonlinearProgram program;
  final NlpPoint origin;
  final ProblemScaling units;
  final Basis basis;

  /** Whether every limit that the origin touches is a bound of the coordinates. */
  final boolean isWhole;

  /** For each variable, the place in the basis of the row that stands for it, or −1. */
  private final int[] places;

  private final double[] centre;
  private final Ranges ranges;
  private final int[] open;

  /** {@code sides} tells the rows, and then the variables, that hold the method's step. */
  VariableElimination(
      NonlinearProgram program, NlpPoint origin, ProblemScaling units, int[] sides, double fall) {
    this.program = program;
    this.origin = origin;
    this.units = units;
    int m = program.limits().size();
    double[] x = origin.x();
    double[] c = origin.rows();
    int[] candidates =
        IntStream.range(0, m)
            .filter(
                i ->
                    program.limits().isFixed(i)
                        || Math.min(room(c, i, 1), room(c, i, -1))
                            <= (sides[i] == 0 ? TOUCHING : HOLDING))
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    i -> sides[i] != 0 ? 0 : program.limits().isFixed(i) ? 1 : 2))
            .mapToInt(i -> i)
            .toArray();
    basis =
        Basis.choose(
            program,
            origin,
            units,
            candidates,
            j ->
                sides[m + j] != 0
                    && x[j]
                        == (sides[m + j] > 0 ? program.box().lower() : program.box().upper())[j]);
    isWhole =
        basis.rows.length == candidates.length
            && Arrays.stream(basis.variables)
                .allMatch(
                    j ->
                        Math.min(x[j] - program.box().lower()[j], program.box().upper()[j] - x[j])
                            > TOUCHING * units.variables()[j]);
    places = new int[x.length];
    Arrays.fill(places, -1);
    centre = x.clone();
    ranges = new Ranges(program.box().lower().clone(), program.box().upper().clone());
    for (int k = 0; k < basis.rows.length; k++) {
      int j = basis.variables[k];
      double below = room(c, basis.rows[k], 1);
      double above = room(c, basis.rows[k], -1);
      boolean fixed = program.limits().isFixed(basis.rows[k]);
      places[j] = k;
      centre[j] = 0;
      ranges.lower()[j] = fixed || below <= above ? 0 : -below;
      ranges.upper()[j] = fixed || above < below ? 0 : above;
    }
    for (int j = 0; j < x.length; j++) {
      double reach = program.horizon() * (places[j] < 0 ? units.variables()[j] : 1);
      ranges.lower()[j] = Math.max(ranges.lower()[j], centre[j] - reach);
      ranges.upper()[j] = Math.min(ranges.upper()[j], centre[j] + reach);
    }
    double[] slopes = allSlopes(origin, basis.multipliers(origin.gradient()));
    double clear = CLEAR * Math.max(fall, units.change(origin.gradient()));
    open =
        IntStream.range(0, x.length)
            .filter(
                j ->
                    !ranges.isFixed(j)
                        && !(centre[j] == (slopes[j] > 0 ? ranges.lower() : ranges.upper())[j]
                            && Math.abs(slopes[j]) * (places[j] < 0 ? units.variables()[j] : 1)
                                > clear))
            .toArray();
  }

  /** How far row i is above its lower limit (side 1) or below its upper one, in its units. */
  private double room(double[] c, int i, int side) {
    return (side > 0 ? c[i] - program.limits().lower()[i] : program.limits().upper()[i] - c[i])
        / units.rows()[i];
  }

  int dimension() {
    return open.length;
  }

  /** y at the origin. */
  double[] centre() {
    return Vectors.pick(centre, open);
  }

  /** y as far as the variables at another place tell it. */
  double[] nearest(double[] x) {
    return Arrays.stream(open).mapToDouble(j -> places[j] < 0 ? x[j] : 0).toArray();
  }

  Bounds bounds() {
    return Bounds.of(Vectors.pick(ranges.lower(), open), Vectors.pick(ranges.upper(), open));
  }

  double[] scales() {
    return Arrays.stream(open).mapToDouble(j -> places[j] < 0 ? program.scale(j) : 1).toArray();
  }

  /** ∂f/∂y at a sample whose multipliers are given. */
  double[] slopes(NlpPoint at, double[] multipliers) {
    return Vectors.pick(allSlopes(at, multipliers), open);
  }

  private double[] allSlopes(NlpPoint at, double[] multipliers) {
    double[] slopes = at.lagrangianGradient(multipliers);
    for (int k = 0; k < basis.rows.length; k++) {
      slopes[basis.variables[k]] = multipliers[basis.rows[k]] * units.rows()[basis.rows[k]];
    }
    return slopes;
  }

  /** The change in each row of the basis that a step in y asks for. */
  double[] rowChanges(double[] step) {
    double[] changes = new double[basis.rows.length];
    for (int l = 0; l < open.length; l++) {
      int k = places[open[l]];
      if (k >= 0) {
        changes[k] = step[l] * units.rows()[basis.rows[k]];
      }
    }
    return changes;
  }

  /** The step in x that, to first order, makes this one in y and changes the rows as given. */
  double[] lift(double[] step, double[] rowChanges) {
    double[] d = new double[centre.length];
    for (int l = 0; l < open.length; l++) {
      d[open[l]] = step[l];
    }
    basis.complete(d, rowChanges);
    return d;
  }

  /** A gradient in x that has these slopes in y, and none along the other coordinates. */
  double[] pullBack(double[] slopes) {
    double[] gradient = new double[centre.length];
    for (int l = 0; l < open.length; l++) {
      int k = places[open[l]];
      if (k < 0) {
        gradient[open[l]] += slopes[l];
      } else {
        Vectors.addScaled(
            gradient,
            slopes[l] / units.rows()[basis.rows[k]],
            origin.jacobian()[basis.rows[k]],
            gradient);
      }
    }
    return gradient;
  }

  /** The change that puts each row of the basis on the limit that it is nearest to. */
  double[] gaps() {
    double[] c = origin.rows();
    return Arrays.stream(basis.rows)
        .mapToDouble(
            i ->
                (room(c, i, 1) <= room(c, i, -1)
                            ? program.limits().lower()
                            : program.limits().upper())
                        [i]
                    - c[i])
        .toArray();
  }

  /**
   * The multipliers at a sample near the origin. One of the wrong sign is rounding, and becomes 0.
   */
  double[] multipliers(NlpPoint at) {
    double[] multipliers = basis.at(at).multipliers(at.gradient());
    for (int k = 0; k < basis.rows.length; k++) {
      int j = basis.variables[k];
      if ((multipliers[basis.rows[k]] > 0 ? ranges.lower() : ranges.upper())[j] != 0) {
        multipliers[basis.rows[k]] = 0;
      }
    }
    return multipliers;
  }
}
