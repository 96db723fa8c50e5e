package io.optim.constrained.internal.optimality;

import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The objective as a function of the coordinates y of a {@link VariableElimination}. An evaluation
 * steps along the tangents of the active constraints, and then returns to the constraints by
 * Newton's method on the basic variables.
 *
 * <p>A decrease counts only at a point that is feasible. If Newton's method fails, or the point
 * violates a constraint outside the basis, a decrease from the origin is reported as an equal
 * increase.
 */
class ReducedObjective implements Objective, FunctionTraits.Source {
  /** The most Newton corrections in one evaluation, each of which costs a call. */
  private static final int MAX_CORRECTIONS = 8;

  /**
   * With given derivatives, the corrections stop once the next would alter both the step and the
   * change in f by less than this fraction.
   */
  private static final double RELATIVE_ACCURACY = 1e-2;

  /** A correction shorter than this, relative to the variables' sizes, is rounding. */
  private static final double ROUNDING = 16 * Vectors.EPSILON;

  /**
   * Corrections that stop shrinking below this fraction of the step have met noise, and count as
   * converged.
   */
  private static final double NOISE_TOLERANCE = 1e-6;

  final VariableElimination elimination;
  final double[] originMultipliers;
  private final double sign;

  /** The last evaluation, which is kept because the same y is often asked for again. */
  private Projection last;

  /**
   * The result of evaluating at y.
   *
   * @param y the coordinates
   * @param point the last Newton iterate, which is nearly on the constraints
   * @param multipliers the multipliers at that point, or at the origin if derivatives are
   *     differenced
   * @param value f, corrected to first order for the remaining distance from the constraints
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  record Projection(double[] y, NlpPoint point, double[] multipliers, double value) {}

  private final Projection origin;

  private ReducedObjective(VariableElimination elimination) {
    this.elimination = elimination;
    sign = elimination.nlp.evaluator().maximizing() ? -1 : 1;

    originMultipliers = elimination.basis.multipliers(elimination.origin.gradient());
    origin =
        new Projection(
            elimination.center(),
            elimination.origin,
            originMultipliers,
            elimination.origin.value());
    last = origin;
  }

  /**
   * Returns the function with as many derivatives as the program gives. Its values have the sign of
   * the user's function.
   */
  static ReducedObjective of(VariableElimination elimination) {
    if (!elimination.nlp.hasGivenDerivatives()) {
      return new ReducedObjective(elimination);
    }
    // If an active constraint is not a bound of y, a Hessian would show descents that it forbids.
    return elimination
        .nlp
        .lagrangianHessian(
            elimination.origin, elimination.basis.multipliers(elimination.origin.gradient()))
        .filter(hessian -> elimination.coversActiveSet && hessian.isFinite())
        .<ReducedObjective>map(hessian -> new WithHessian(elimination, hessian))
        .orElseGet(() -> new WithGradient(elimination));
  }

  @Override
  public final FunctionTraits traits() {
    return FunctionTraits.SUBPROBLEM;
  }

  @Override
  public double value(double[] y) {
    return sign * project(y).value();
  }

  /** Evaluates at y, unless y is the origin or was the last point evaluated. */
  final Projection project(double[] y) {
    if (Arrays.equals(y, origin.y())) {
      return origin;
    }
    last = Arrays.equals(y, last.y()) ? last : newtonProjection(y.clone());
    return last;
  }

  private Projection newtonProjection(double[] y) {
    double[] step = new double[y.length];
    Vectors.addScaled(y, -1, origin.y(), step);
    double[] changes = elimination.constraintChanges(step);
    double[] d = elimination.expandStep(step, changes);

    boolean hasDerivatives = elimination.nlp.hasGivenDerivatives();
    double previousLength = Double.POSITIVE_INFINITY;
    NlpPoint at = elimination.origin;
    for (int iteration = 0; ; iteration++) {
      at = elimination.nlp.evaluate(elimination.nlp.variableBounds().projectedStep(at.x(), 1, d));
      if (!(hasDerivatives ? at.hasFiniteDerivatives() : at.isDefined())) {
        return new Projection(y, at, originMultipliers, Double.NaN);
      }
      BasisMatrix basis = hasDerivatives ? elimination.basis.at(at) : elimination.basis;
      double[] multipliers = hasDerivatives ? basis.multipliers(at.gradient()) : originMultipliers;
      double[] residuals = residuals(at, changes);
      d = new double[d.length];
      basis.complete(d, residuals);
      double correctionLength = elimination.scaling.stepLength(d);
      double distance =
          Math.min(
              1,
              elimination.scaling.stepLength(Vectors.difference(at.x(), elimination.origin.x())));
      double value =
          at.value() + Vectors.dot(Vectors.pick(multipliers, basis.constraints), residuals);
      double valueError =
          Math.abs(
              value
                  - at.value()
                  - Vectors.dot(Vectors.pick(originMultipliers, basis.constraints), residuals));
      boolean stalled = !(correctionLength < previousLength) || iteration == MAX_CORRECTIONS;
      boolean converged =
          correctionLength <= (stalled ? NOISE_TOLERANCE * distance : 0) + ROUNDING
              || (hasDerivatives
                  && correctionLength <= RELATIVE_ACCURACY * distance
                  && valueError <= RELATIVE_ACCURACY * Math.abs(value - origin.value()));
      if (converged || stalled || !Vectors.isFinite(d)) {
        boolean isSpurious =
            value < origin.value() && !(converged && satisfiesOtherConstraints(at, d));
        return new Projection(
            y, at, multipliers, isSpurious ? origin.value() + (origin.value() - value) : value);
      }
      previousLength = correctionLength;
    }
  }

  /**
   * Returns how far each constraint of the basis falls short of the change that was asked of it.
   */
  private double[] residuals(NlpPoint at, double[] changes) {
    double[] from = elimination.origin.constraints();
    double[] c = at.constraints();
    int[] constraints = elimination.basis.constraints;
    return IntStream.range(0, constraints.length)
        .mapToDouble(k -> changes[k] - (c[constraints[k]] - from[constraints[k]]))
        .toArray();
  }

  /**
   * Returns whether no constraint outside the basis is violated more than at the origin, apart from
   * what the remaining correction d could change.
   */
  private boolean satisfiesOtherConstraints(NlpPoint at, double[] d) {
    double[] violations = elimination.nlp.constraintBounds().violations(at.constraints());
    double[] originViolations =
        elimination.nlp.constraintBounds().violations(elimination.origin.constraints());
    double allowed = 2 * Math.sqrt(d.length) * (elimination.scaling.stepLength(d) + ROUNDING);
    Arrays.stream(elimination.basis.constraints).forEach(i -> violations[i] = 0);
    return IntStream.range(0, violations.length)
        .allMatch(
            i ->
                Math.abs(violations[i])
                    <= Math.abs(originViolations[i])
                        + allowed * elimination.scaling.constraints()[i]);
  }

  private static class WithGradient extends ReducedObjective implements DifferentiableObjective {
    WithGradient(VariableElimination elimination) {
      super(elimination);
    }

    @Override
    public double valueAndGradient(double[] y, double[] gradient) {
      Projection projection = project(y);
      Vectors.scale(
          super.sign,
          elimination.reducedGradient(projection.point(), projection.multipliers()),
          gradient);
      return super.sign * projection.value();
    }
  }

  /**
   * Adds the reduced Hessian T' ∇²L T, where T = ∂x/∂y. It is computed for the origin, which is the
   * only point at which the check asks for it.
   */
  private static final class WithHessian extends WithGradient
      implements TwiceDifferentiableObjective {
    private final RowMatrix lagrangian;

    WithHessian(VariableElimination elimination, RowMatrix lagrangian) {
      super(elimination);
      this.lagrangian = lagrangian;
    }

    @Override
    public void hessian(double[] y, double[][] hessian) {
      double[][] tangents = new double[y.length][];
      for (int k = 0; k < y.length; k++) {
        double[] unit = new double[y.length];
        unit[k] = 1;
        tangents[k] = elimination.expandStep(unit, elimination.constraintChanges(unit));
        double[] product = lagrangian.times(tangents[k]);
        for (int l = 0; l <= k; l++) {
          hessian[k][l] = ((ReducedObjective) this).sign * Vectors.dot(tangents[l], product);
          hessian[l][k] = hessian[k][l];
        }
      }
    }
  }
}
