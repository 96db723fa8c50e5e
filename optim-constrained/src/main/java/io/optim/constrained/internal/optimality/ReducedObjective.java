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
 * f as a function of a chart's y. Each value steps along the tangents and then, as far as that
 * matters, back onto the constraints by Newton's method. Beyond a constraint that the chart does
 * not know, it is never lower than at the origin.
 */
class ReducedObjective implements Objective, FunctionTraits.Source {
  private static final int MAX_CORRECTIONS = 8;

  /** What is left to correct may change the step, or the change in f, by this part. */
  private static final double RELATIVE_ACCURACY = 1e-2;

  /** So many last places of a variable's size are rounding. */
  private static final double ROUNDING = 16 * Vectors.EPSILON;

  /** Corrections that stop shrinking below this part of the sizes have met noise. */
  private static final double NOISE_TOLERANCE = 1e-6;

  final VariableElimination elimination;
  final double[] originMultipliers;
  private final double sign;

  /** The last place asked for. */
  private Projection last;

  /** A sample on the constraints, nearly, with its multipliers and what f would be if exactly. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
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

  /** With as many derivatives as the program gives, in the sign of the user's function. */
  static ReducedObjective of(VariableElimination elimination) {
    if (!elimination.nlp.hasGivenDerivatives()) {
      return new ReducedObjective(elimination);
    }
    // A Hessian would show ways down that a limit outside the chart bars.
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

  /** How far each row of the basis falls short of the change that was asked of it. */
  private double[] residuals(NlpPoint at, double[] changes) {
    double[] from = elimination.origin.constraints();
    double[] c = at.constraints();
    int[] constraints = elimination.basis.constraints;
    return IntStream.range(0, constraints.length)
        .mapToDouble(k -> changes[k] - (c[constraints[k]] - from[constraints[k]]))
        .toArray();
  }

  /**
   * Whether no row is violated more than at the origin, beyond what the correction d would change.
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

  /** T' ∇²L T, where T = ∂x/∂y. It is asked for at the origin only. */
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
