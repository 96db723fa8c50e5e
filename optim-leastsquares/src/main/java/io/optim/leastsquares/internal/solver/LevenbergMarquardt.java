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
 * The step d = −(J'J + μD²)⁻¹ J'r, with μ such that ‖D d‖ keeps within a {@link
 * TrustRegionRadiusUpdate}, as in Moré's statement of the method. D holds the greatest length that
 * each column of J has had, so units do not matter. While that predicts f better, the {@link
 * ResidualCurvature} S is added to J'J; and in a curved valley a step gets a {@link
 * SecondOrderCorrection}.
 */
public final class LevenbergMarquardt implements StepStrategy {
  /** A step is taken if it wins this part of the gain that was predicted. */
  private static final double MIN_ACCEPTED_RATIO = 1e-4;

  /**
   * While a step wins this part of f the residuals may be on their way to zero, and S with them.
   */
  private static final double FAST_RELATIVE_REDUCTION = 0.2;

  /**
   * So many steps that the radius cut short show a valley. Sooner, corrections leap out of basins.
   */
  private static final int LIMITED_STEPS_BEFORE_CORRECTION = 10;

  private static final int MAX_CORRECTIONS = 3;

  /** Steps that f can no longer tell apart go on while each predicts this part of the last gain. */
  private static final double MAX_PREDICTION_RATIO = 0.5;

  /** Digits are cheap while each step is this part of the last. */
  private static final double FAST_CONTRACTION = 0.1;

  /**
   * A step is wanted down to the first length, or to the second if f would hardly show its gain.
   */
  private static final double STEP_TOLERANCE = 1e-10;

  private static final double UNRESOLVED_STEP_TOLERANCE = 3e-8;
  private static final double MIN_RESOLVED_REDUCTION = 1e-14;

  /**
   * A variable's whole size weighs this part of ‖r‖ in ‖D d‖ at least, or an idle one would bolt.
   */
  private static final double MIN_VARIABLE_WEIGHT = 0.01;

  private static final double MIN_STEP_LENGTH = Vectors.EPSILON / 4;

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

  /** The state for one run from the given start. */
  public LevenbergMarquardt(Evaluator f, Point start) {
    this.f = f;
    current = start;
    d = new double[f.dimension()];
    maxColumnNorms = new double[d.length];
    curvature = new ResidualCurvature(d.length);
    accurateJacobian = f.hasGradient();
  }

  @Override
  public double move(Point from, Point to, double noise, List<Localizable> notes) {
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
        return switchToCentralDifferences() ? move(from, to, noise, notes) : Double.NaN;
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

  /** D, where a column's length counts the curvature that S adds to it. */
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

  /** The error in f, where each residual is the difference of terms like x_j ∂r/∂x_j. */
  private static double rounding(Point at, double[] norms) {
    double terms = Math.sqrt(at.value());
    for (int j = 0; j < norms.length; j++) {
      terms += Math.abs(at.x()[j]) * norms[j];
    }
    return ROUNDING_ERROR * Math.sqrt(at.value()) * terms;
  }

  /** f − f+. Where rounding hides it, the trapezoid rule gives it from the gradients. */
  private double actualReduction(Point from, Point to, double predicted, double rounding) {
    double actual = from.value() - to.value();
    return predicted > rounding || !(Math.abs(actual) <= rounding)
        ? actual
        : -(Vectors.dot(from.gradient(), d) + Vectors.dot(to.gradient(), d)) / 2;
  }

  /**
   * Corrects the step for as long as it is poor. Returns the gain to set the radius by: what one
   * correction won, or would win.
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
   * Goes over from forward differences to central ones, and returns whether that was left to do.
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
  public boolean isClosingIn() {
    double maxLength =
        switchToCentralDifferences()
            ? 1
            : FAST_CONTRACTION * VariableScaling.fineLength(f, current.x(), d);
    double[] next = new double[d.length];
    approximation().orElseThrow().multiplyNegated(current.gradient(), next);
    return wants(next) && VariableScaling.fineLength(f, current.x(), next) < maxLength;
  }

  @Override
  public boolean wants(double[] step) {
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

  /** The judge has seen further than the radius allowed, or past a scale that had grown stale. */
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
