package io.optim.constrained.internal.optimality;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A change of coordinates around a point, the origin, that turns the active constraints into
 * bounds. The scaled change in each independent active constraint replaces one basic variable,
 * which is then solved for. The derivative of f along a constraint's coordinate is its scaled
 * multiplier, and the curvature of f is that of the Lagrangian along the constraints.
 *
 * <p>A coordinate that is fixed, or whose bound is strongly active, is left out. The remaining free
 * coordinates are called y.
 */
final class VariableElimination {
  /** A constraint or a bound is active within this scaled distance. */
  private static final double ACTIVE_TOLERANCE = 1e-9;

  /**
   * The scaled distance within which a constraint of the method's working set is active. It is
   * wider because a negligible step, or noise, may still separate the point from the constraint.
   */
  private static final double WORKING_SET_TOLERANCE = 1e-5;

  /**
   * A bound is strongly active if its scaled multiplier exceeds this fraction of the size of the
   * changes in f.
   */
  private static final double STRONGLY_ACTIVE = 1e-6;

  final NonlinearProgram nlp;
  final NlpPoint origin;
  final ProblemScaling scaling;
  final BasisMatrix basis;

  /**
   * Whether every active constraint and active bound of the origin is a bound of the coordinates.
   */
  final boolean coversActiveSet;

  /** For each variable, its position in the basis, or −1 if it is not basic. */
  private final int[] basisPositions;

  /** All n coordinates at the origin. That of a constraint is zero. */
  private final double[] center;

  private final BoxBounds coordinateBounds;

  /** The indices of the coordinates that make up y. */
  private final int[] free;

  /**
   * Chooses the coordinates, with the arguments that {@link ConstrainedOptimalityCheck} describes.
   */
  VariableElimination(
      NonlinearProgram nlp,
      NlpPoint origin,
      ProblemScaling scaling,
      int[] sides,
      double objectiveScale) {
    this.nlp = nlp;
    this.origin = origin;
    this.scaling = scaling;
    int m = nlp.constraintBounds().size();
    double[] x = origin.x();
    BoxBounds box = nlp.variableBounds();
    int[] active = activeConstraints(sides);
    basis =
        BasisMatrix.choose(
            nlp,
            origin,
            scaling,
            active,
            j -> sides[m + j] != 0 && x[j] == box.bound(j, sides[m + j]));
    coversActiveSet =
        basis.constraints.length == active.length
            && Arrays.stream(basis.variables)
                .allMatch(
                    j -> box.distanceToBound(j, x[j]) > ACTIVE_TOLERANCE * scaling.variables()[j]);
    basisPositions = new int[x.length];
    Arrays.fill(basisPositions, -1);
    center = x.clone();
    for (int k = 0; k < basis.variables.length; k++) {
      basisPositions[basis.variables[k]] = k;
      center[basis.variables[k]] = 0;
    }
    coordinateBounds = coordinateBounds();
    free = freeCoordinates(objectiveScale);
  }

  /**
   * Returns the active constraints: those of the working set, then other equalities, then the rest.
   */
  private int[] activeConstraints(int[] sides) {
    BoxBounds bounds = nlp.constraintBounds();
    double[] c = origin.constraints();
    return IntStream.range(0, bounds.size())
        .filter(
            i ->
                bounds.isFixed(i)
                    || Math.min(slack(c, i, 1), slack(c, i, -1))
                        <= (sides[i] == 0 ? ACTIVE_TOLERANCE : WORKING_SET_TOLERANCE))
        .boxed()
        .sorted(Comparator.comparingInt(i -> sides[i] != 0 ? 0 : bounds.isFixed(i) ? 1 : 2))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Returns the bounds of all n coordinates. A constraint's nearer bound is placed at zero. */
  private BoxBounds coordinateBounds() {
    double[] lower = nlp.variableBounds().lower().clone();
    double[] upper = nlp.variableBounds().upper().clone();
    double[] c = origin.constraints();
    for (int k = 0; k < basis.constraints.length; k++) {
      double below = slack(c, basis.constraints[k], 1);
      double above = slack(c, basis.constraints[k], -1);
      boolean fixed = nlp.constraintBounds().isFixed(basis.constraints[k]);
      lower[basis.variables[k]] = fixed || below <= above ? 0 : -below;
      upper[basis.variables[k]] = fixed || above < below ? 0 : above;
    }
    for (int j = 0; j < center.length; j++) {
      double maxDistance = nlp.maxProbeDistance() * coordinateSize(j);
      lower[j] = Math.max(lower[j], center[j] - maxDistance);
      upper[j] = Math.min(upper[j], center[j] + maxDistance);
    }
    return new BoxBounds(lower, upper);
  }

  /** Returns the coordinates that are neither fixed nor on a strongly active bound. */
  private int[] freeCoordinates(double objectiveScale) {
    double[] gradient = coordinateGradient(origin, basis.multipliers(origin.gradient()));
    double threshold =
        STRONGLY_ACTIVE * Math.max(objectiveScale, scaling.gradientNorm(origin.gradient()));
    return IntStream.range(0, center.length)
        .filter(
            j ->
                !coordinateBounds.isFixed(j)
                    && !(center[j] == coordinateBounds.bound(j, gradient[j])
                        && Math.abs(gradient[j]) * coordinateSize(j) > threshold))
        .toArray();
  }

  /** Returns the typical size of coordinate j. A constraint's coordinate is already scaled. */
  private double coordinateSize(int j) {
    return basisPositions[j] < 0 ? scaling.variables()[j] : 1;
  }

  /**
   * Returns the scaled distance of constraint i from its lower bound (side 1) or its upper bound
   * (side −1). It is negative if that bound is violated.
   */
  private double slack(double[] c, int i, int side) {
    return (side > 0
            ? c[i] - nlp.constraintBounds().lower()[i]
            : nlp.constraintBounds().upper()[i] - c[i])
        / scaling.constraints()[i];
  }

  int dimension() {
    return free.length;
  }

  /** Returns y at the origin, as a new array. */
  double[] center() {
    return Vectors.pick(center, free);
  }

  /**
   * Returns y for another point x without evaluating there. The constraints' coordinates are left
   * at zero.
   */
  double[] approximateCoordinates(double[] x) {
    return Arrays.stream(free).mapToDouble(j -> basisPositions[j] < 0 ? x[j] : 0).toArray();
  }

  Bounds bounds() {
    return Bounds.of(
        Vectors.pick(coordinateBounds.lower(), free), Vectors.pick(coordinateBounds.upper(), free));
  }

  double[] scales() {
    return Arrays.stream(free).mapToDouble(j -> basisPositions[j] < 0 ? nlp.scale(j) : 1).toArray();
  }

  /** Returns ∂f/∂y at a point whose multipliers are given. */
  double[] reducedGradient(NlpPoint at, double[] multipliers) {
    return Vectors.pick(coordinateGradient(at, multipliers), free);
  }

  private double[] coordinateGradient(NlpPoint at, double[] multipliers) {
    double[] gradient = at.lagrangianGradient(multipliers);
    for (int k = 0; k < basis.constraints.length; k++) {
      gradient[basis.variables[k]] =
          multipliers[basis.constraints[k]] * scaling.constraints()[basis.constraints[k]];
    }
    return gradient;
  }

  /** Returns the change in each constraint of the basis that a step in y asks for. */
  double[] constraintChanges(double[] step) {
    double[] changes = new double[basis.constraints.length];
    for (int l = 0; l < free.length; l++) {
      int k = basisPositions[free[l]];
      if (k >= 0) {
        changes[k] = step[l] * scaling.constraints()[basis.constraints[k]];
      }
    }
    return changes;
  }

  /**
   * Returns the step in x that moves the nonbasic variables as the step in y does and, to first
   * order, changes the constraints of the basis as given.
   */
  double[] expandStep(double[] step, double[] constraintChanges) {
    double[] d = new double[center.length];
    for (int l = 0; l < free.length; l++) {
      d[free[l]] = step[l];
    }
    basis.complete(d, constraintChanges);
    return d;
  }

  /**
   * Returns the gradient in x of a function that has the given gradient in y, and is constant along
   * the other coordinates.
   */
  double[] expandGradient(double[] reduced) {
    double[] gradient = new double[center.length];
    for (int l = 0; l < free.length; l++) {
      int k = basisPositions[free[l]];
      if (k < 0) {
        gradient[free[l]] += reduced[l];
      } else {
        Vectors.addScaled(
            gradient,
            reduced[l] / scaling.constraints()[basis.constraints[k]],
            origin.jacobian().row(basis.constraints[k]),
            gradient);
      }
    }
    return gradient;
  }

  /** Returns the change that puts each constraint of the basis on its nearer bound. */
  double[] changesToBounds() {
    double[] c = origin.constraints();
    return Arrays.stream(basis.constraints)
        .mapToDouble(
            i -> nlp.constraintBounds().bound(i, slack(c, i, 1) <= slack(c, i, -1) ? 1 : -1) - c[i])
        .toArray();
  }

  /**
   * Returns the multipliers at a point near the origin. A multiplier of the wrong sign is put down
   * to rounding, and becomes zero.
   */
  double[] multipliers(NlpPoint at) {
    double[] multipliers = basis.at(at).multipliers(at.gradient());
    for (int k = 0; k < basis.constraints.length; k++) {
      int j = basis.variables[k];
      if (coordinateBounds.bound(j, multipliers[basis.constraints[k]]) != 0) {
        multipliers[basis.constraints[k]] = 0;
      }
    }
    return multipliers;
  }
}
