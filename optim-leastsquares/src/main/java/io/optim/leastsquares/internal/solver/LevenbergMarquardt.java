package io.optim.leastsquares.internal.solver;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.Localizable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The Levenberg–Marquardt method in Moré's trust-region form. The step is d = −(J'J + μD²)⁻¹ J'r,
 * with μ chosen so that ‖D d‖ stays within a radius. The diagonal D holds the greatest length that
 * each column of J has had, so the units of the variables do not matter. {@link LinearizedProblem}
 * finds the step, and {@link TrustRegionRadiusUpdate} the next radius.
 *
 * <p>The {@link ResidualCurvature} S is added to J'J for as long as that predicts f better. In a
 * curved valley, a step gets a {@link SecondOrderCorrection}. A differenced Jacobian uses forward
 * differences until they give no useful step or convergence is near, and central ones from then on.
 */
public final class LevenbergMarquardt implements StepStrategy {
  /**
   * A step is accepted if its actual reduction exceeds this fraction of the predicted reduction.
   */
  private static final double MIN_ACCEPTED_RATIO = 1e-4;

  /**
   * S is not used after a step that reduces f by this fraction or more, because the residuals may
   * be tending to zero, and S with them.
   */
  private static final double FAST_RELATIVE_REDUCTION = 0.2;

  /**
   * Corrections begin after this many poorly predicted steps that the radius cut short, which
   * indicate a valley. Earlier corrections tend to jump into another basin.
   */
  private static final int LIMITED_STEPS_BEFORE_CORRECTION = 10;

  /** Limits the second-order corrections of one step, each of which costs an evaluation. */
  private static final int MAX_CORRECTIONS = 3;

  /**
   * A step whose predicted reduction is below the rounding of f is still tried if it predicts less
   * than this fraction of what the last step did, which shows that the steps are converging.
   */
  private static final double MAX_PREDICTION_RATIO = 0.5;

  /**
   * While each step is shorter than this fraction of the last, further digits are cheap, so the
   * convergence test can wait.
   */
  private static final double FAST_CONTRACTION = 0.1;

  /** A final step is worth taking down to this relative length, if f can resolve its reduction. */
  private static final double STEP_TOLERANCE = 1e-10;

  /** A final step whose reduction f cannot resolve is worth taking down to this relative length. */
  private static final double UNRESOLVED_STEP_TOLERANCE = 3e-8;

  /** A reduction below this fraction of f is close to the rounding error of f. */
  private static final double MIN_RESOLVED_REDUCTION = 1e-14;

  /**
   * Changing a variable by its own size contributes at least this fraction of ‖r‖ to ‖D d‖.
   * Otherwise a variable with almost no effect could take an enormous step.
   */
  private static final double MIN_VARIABLE_WEIGHT = 0.01;

  /** A step of this relative length or less is lost in the rounding of x. */
  private static final double MIN_STEP_LENGTH = Vectors.EPSILON / 4;

  /** The error assumed in f, as a fraction of ‖r‖ times the size of the terms that make up r. */
  private static final double ROUNDING_ERROR = 4 * Vectors.EPSILON;

  private final Evaluator f;
  private final double[] d;
  private final double[] maxColumnNorms;
  private final ResidualCurvature curvature;
  private Point current;
  private double radius = Double.NaN;
  private double damping;
  private double lastPredicted = Double.POSITIVE_INFINITY;
  private int radiusLimitedSteps;
  private boolean augmenting;
  private boolean accurateJacobian;

  /** Makes the state for one run from the given start. */
  public LevenbergMarquardt(Evaluator f, Point start) {
    this.f = f;
    current = start;
    d = new double[f.dimension()];
    maxColumnNorms = new double[d.length];
    curvature = new ResidualCurvature(d.length);
    accurateJacobian = f.hasGradient();
  }

  /**
   * Solves the subproblem with smaller and smaller radii until a step is accepted. Returns NaN once
   * the step or its predicted reduction is lost in rounding, even with an accurate Jacobian.
   */
  @Override
  public double search(Point from, Point to, double noise, List<Localizable> notes) {
    if (!LinearizedProblem.isFinite(from)) {
      return Double.NaN;
    }
    double[] norms = ScaledSvd.norms(from.triangle());
    double[] scales = scales(from, norms);
    LinearizedProblem model = new LinearizedProblem(f, from, scales);
    double rounding = Math.max(noise, rounding(from, norms));
    double trialRadius =
        Double.isNaN(radius)
            ? TrustRegionRadiusUpdate.initial(model.length(from.x()), Math.sqrt(from.value()))
            : radius;
    for (boolean first = true; ; first = false) {
      System.arraycopy(model.solve(trialRadius, augmenting ? curvature : null), 0, d, 0, d.length);
      double linear = model.linearReduction(d);
      double augmented = linear - curvature.along(d);
      double predicted = model.isAugmented() ? augmented : linear;
      boolean worthTrying =
          predicted > rounding
              || (first && predicted > 0 && predicted < MAX_PREDICTION_RATIO * lastPredicted);
      if (!worthTrying || !(VariableScaling.fineLength(f, from.x(), d) > MIN_STEP_LENGTH)) {
        return switchToCentralDifferences() ? search(from, to, noise, notes) : Double.NaN;
      }
      to.moveTo(from, 1, d);
      double length = model.length(d);
      double uncorrected = actualReduction(from, to, predicted, rounding);
      double shrunk =
          TrustRegionRadiusUpdate.shrunk(
              Math.min(trialRadius, length), Vectors.dot(from.gradient(), d), uncorrected);
      boolean correctable =
          radiusLimitedSteps >= LIMITED_STEPS_BEFORE_CORRECTION
              && predicted > rounding
              && !(uncorrected >= TrustRegionRadiusUpdate.GOOD_RATIO * predicted);
      double radiusReduction =
          correctable ? correct(from, to, scales, length, predicted) : uncorrected;
      double actual = correctable ? from.value() - to.value() : uncorrected;
      boolean accepted = actual > MIN_ACCEPTED_RATIO * predicted && LinearizedProblem.isFinite(to);
      boolean corrected = accepted && actual != uncorrected;
      augmenting =
          !corrected
              && uncorrected < FAST_RELATIVE_REDUCTION * from.value()
              && Math.abs(uncorrected - augmented) < Math.abs(uncorrected - linear);
      trialRadius =
          accepted && actual >= TrustRegionRadiusUpdate.POOR_RATIO * predicted
              ? TrustRegionRadiusUpdate.grown(trialRadius, length, radiusReduction / predicted)
              : shrunk;
      if (accepted) {
        radius = trialRadius;
        lastPredicted = predicted;
        damping = model.damping();
        radiusLimitedSteps +=
            damping > 0 && (!first || uncorrected < TrustRegionRadiusUpdate.GOOD_RATIO * predicted)
                ? 1
                : 0;
        curvature.update(from, to);
        if (corrected || model.isAugmented()) {
          notes.add(
              corrected
                  ? LeastSquaresMessages.SECOND_ORDER_CORRECTION
                  : LeastSquaresMessages.AUGMENTED_MODEL);
        }
        return 1;
      }
    }
  }

  /**
   * Updates and returns the diagonal of D. A column's length includes the curvature that S adds.
   */
  private double[] scales(Point at, double[] norms) {
    for (int j = 0; j < d.length; j++) {
      double length = Math.hypot(norms[j], Math.sqrt(Math.max(0, curvature.diagonal(j))));
      maxColumnNorms[j] = Math.max(maxColumnNorms[j], length);
    }
    double minWeight = MIN_VARIABLE_WEIGHT * Math.sqrt(at.value());
    double[] scales = new double[d.length];
    Arrays.setAll(
        scales, j -> Math.max(maxColumnNorms[j], minWeight / VariableScaling.of(f, at.x(), j)));
    return ScaledSvd.usable(scales);
  }

  /**
   * Estimates the rounding error of f, taking each residual to be a difference of terms of the size
   * x_j ∂r/∂x_j.
   */
  private static double rounding(Point at, double[] norms) {
    double terms = Math.sqrt(at.value());
    for (int j = 0; j < norms.length; j++) {
      terms += Math.abs(at.x()[j]) * norms[j];
    }
    return ROUNDING_ERROR * Math.sqrt(at.value()) * terms;
  }

  /**
   * Returns the actual reduction f − f+. If rounding hides it, it is estimated from the gradients
   * at both ends by the trapezoid rule.
   */
  private double actualReduction(Point from, Point to, double predicted, double rounding) {
    double actual = from.value() - to.value();
    return predicted > rounding || !(Math.abs(actual) <= rounding)
        ? actual
        : -(Vectors.dot(from.gradient(), d) + Vectors.dot(to.gradient(), d)) / 2;
  }

  /**
   * Applies second-order corrections to d for as long as the step is poor. Returns the reduction by
   * which to update the radius, which is what the step achieves, or would achieve, with one
   * correction.
   */
  private double correct(Point from, Point to, double[] scales, double length, double predicted) {
    double radiusReduction = from.value() - to.value();
    double lastLength = length;
    for (int k = 0; k < MAX_CORRECTIONS && LinearizedProblem.isFinite(to); k++) {
      double achieved = from.value() - to.value();
      Optional<SecondOrderCorrection> correction =
          achieved < TrustRegionRadiusUpdate.GOOD_RATIO * predicted
              ? SecondOrderCorrection.of(
                  new LinearizedProblem(f, to, scales), lastLength, achieved, predicted)
              : Optional.empty();
      if (correction.isEmpty()) {
        break;
      }
      if (achieved > TrustRegionRadiusUpdate.POOR_RATIO * predicted) {
        return k == 0 ? achieved + correction.get().reduction() : radiusReduction;
      }
      lastLength = correction.get().length();
      Vectors.addScaled(d, 1, correction.get().step(), d);
      to.moveTo(from, 1, d);
      radiusReduction = k == 0 ? from.value() - to.value() : radiusReduction;
    }
    return radiusReduction;
  }

  /**
   * Switches from forward to central differences, and returns false if that has been done already
   * or the Jacobian is given.
   */
  private boolean switchToCentralDifferences() {
    if (accurateJacobian) {
      return false;
    }
    accurateJacobian = true;
    current.refineGradient();
    radius = Double.NaN;
    lastPredicted = Double.POSITIVE_INFINITY;
    return true;
  }

  @Override
  public boolean isConvergingFast() {
    double maxLength =
        switchToCentralDifferences()
            ? 1
            : FAST_CONTRACTION * VariableScaling.fineLength(f, current.x(), d);
    double[] next = new double[d.length];
    approximation().orElseThrow().multiplyNegated(current.gradient(), next);
    return wantsFinalStep(next) && VariableScaling.fineLength(f, current.x(), next) < maxLength;
  }

  @Override
  public boolean wantsFinalStep(double[] step) {
    boolean resolved =
        -Vectors.dot(current.gradient(), step) > MIN_RESOLVED_REDUCTION * current.value();
    return VariableScaling.fineLength(f, current.x(), step)
        > (resolved ? STEP_TOLERANCE : UNRESOLVED_STEP_TOLERANCE);
  }

  @Override
  public double[] direction() {
    return d;
  }

  @Override
  public void advance(Point from, Point to, double t) {
    current = to;
  }

  @Override
  public boolean reset() {
    boolean hadRadius = !Double.isNaN(radius);
    adopt(List.of());
    augmenting = false;
    lastPredicted = Double.POSITIVE_INFINITY;
    curvature.clear();
    return hadRadius;
  }

  /**
   * Discards the radius and the scales. The convergence test has found a better point than they
   * allowed, so they are too small or out of date.
   */
  @Override
  public boolean adopt(List<CurvaturePair> curvaturePairs) {
    Arrays.fill(maxColumnNorms, 0);
    radius = Double.NaN;
    return true;
  }

  @Override
  public Optional<InverseHessianApproximation> approximation() {
    return Optional.of(new GaussNewtonInverseHessian(f, current, augmenting ? curvature : null));
  }

  @Override
  public void describe(Details details) {
    if (!Double.isNaN(radius)) {
      details.put("mu", damping);
      details.put("radius", radius);
    }
  }
}
