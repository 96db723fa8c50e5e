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
  private static final double ACCEPTABLE = 1e-4;

  /**
   * While a step wins this part of f the residuals may be on their way to zero, and S with them.
   */
  private static final double BRISK = 0.2;

  /**
   * So many steps that the radius cut short show a valley. Sooner, corrections leap out of basins.
   */
  private static final int CRAWLING = 10;

  private static final int MOST_CORRECTIONS = 3;

  /** Steps that f can no longer tell apart go on while each predicts this part of the last gain. */
  private static final double CONVERGING = 0.5;

  /** Digits are cheap while each step is this part of the last. */
  private static final double RAPID = 0.1;

  /**
   * A step is wanted down to the first length, or to the second if f would hardly show its gain.
   */
  private static final double WANTED_DIGITS = 1e-10;

  private static final double NEEDED_DIGITS = 3e-8;
  private static final double SHOWS_IN_F = 1e-14;

  /**
   * A variable's whole size weighs this part of ‖r‖ in ‖D d‖ at least, or an idle one would bolt.
   */
  private static final double LEAST_WEIGHT = 0.01;

  private final Evaluator f;
  private final double[] d;
  private final double[] longestColumns;
  private final ResidualCurvature curvature;
  private Point here;
  private double radius = Double.NaN;
  private double damping;
  private double lastPredicted = Double.POSITIVE_INFINITY;
  private int curbedSteps;
  private boolean augmenting;
  private boolean sharp;

  /** The state for one run from the given start. */
  public LevenbergMarquardt(Evaluator f, Point start) {
    this.f = f;
    here = start;
    d = new double[f.dimension()];
    longestColumns = new double[d.length];
    curvature = new ResidualCurvature(d.length);
    sharp = f.hasGradient();
  }

  @Override
  public double move(Point from, Point to, double noise, List<Localizable> notes) {
    if (!LinearizedProblem.isSmooth(from)) {
      return Double.NaN;
    }
    double[] norms = ScaledSvd.norms(from.triangle());
    double[] scales = scales(from, norms);
    LinearizedProblem model = new LinearizedProblem(f, from, scales);
    double rounding = Math.max(noise, rounding(from, norms));
    double trusted =
        Double.isNaN(radius)
            ? TrustRegionRadiusUpdate.first(model.length(from.x()), Math.sqrt(from.value()))
            : radius;
    for (boolean first = true; ; first = false) {
      System.arraycopy(model.solve(trusted, augmenting ? curvature : null), 0, d, 0, d.length);
      double linear = model.linearGain(d);
      double augmented = linear - curvature.along(d);
      double predicted = model.isAugmented() ? augmented : linear;
      boolean worthTrying =
          predicted > rounding
              || (first && predicted > 0 && predicted < CONVERGING * lastPredicted);
      if (!worthTrying || !(VariableScaling.fineLength(f, from.x(), d) > Vectors.EPSILON / 4)) {
        return sharpen() ? move(from, to, noise, notes) : Double.NaN;
      }
      to.moveTo(from, 1, d);
      double length = model.length(d);
      double straight = gain(from, to, predicted, rounding);
      double shrunk =
          TrustRegionRadiusUpdate.shrunk(
              Math.min(trusted, length), Vectors.dot(from.gradient(), d), straight);
      boolean mendable =
          curbedSteps >= CRAWLING
              && predicted > rounding
              && !(straight >= TrustRegionRadiusUpdate.GOOD * predicted);
      double outlook = mendable ? correct(from, to, scales, length, predicted) : straight;
      double gain = mendable ? from.value() - to.value() : straight;
      boolean accepted = gain > ACCEPTABLE * predicted && LinearizedProblem.isSmooth(to);
      boolean corrected = accepted && gain != straight;
      augmenting =
          !corrected
              && straight < BRISK * from.value()
              && Math.abs(straight - augmented) < Math.abs(straight - linear);
      trusted =
          accepted && gain >= TrustRegionRadiusUpdate.POOR * predicted
              ? TrustRegionRadiusUpdate.grown(trusted, length, outlook / predicted)
              : shrunk;
      if (accepted) {
        radius = trusted;
        lastPredicted = predicted;
        damping = model.damping();
        curbedSteps +=
            damping > 0 && (!first || straight < TrustRegionRadiusUpdate.GOOD * predicted) ? 1 : 0;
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
      longestColumns[j] = Math.max(longestColumns[j], length);
    }
    double least = LEAST_WEIGHT * Math.sqrt(at.value());
    double[] scales = new double[d.length];
    Arrays.setAll(
        scales, j -> Math.max(longestColumns[j], least / VariableScaling.of(f, at.x(), j)));
    return ScaledSvd.usable(scales);
  }

  /** The error in f, where each residual is the difference of terms like x_j ∂r/∂x_j. */
  private static double rounding(Point at, double[] norms) {
    double terms = Math.sqrt(at.value());
    for (int j = 0; j < norms.length; j++) {
      terms += Math.abs(at.x()[j]) * norms[j];
    }
    return 4 * Vectors.EPSILON * Math.sqrt(at.value()) * terms;
  }

  /** f − f+. Where rounding hides it, the trapezoid rule gives it from the gradients. */
  private double gain(Point from, Point to, double predicted, double rounding) {
    double gain = from.value() - to.value();
    return predicted > rounding || !(Math.abs(gain) <= rounding)
        ? gain
        : -(Vectors.dot(from.gradient(), d) + Vectors.dot(to.gradient(), d)) / 2;
  }

  /**
   * Corrects the step for as long as it is poor. Returns the gain to set the radius by: what one
   * correction won, or would win.
   */
  private double correct(Point from, Point to, double[] scales, double length, double predicted) {
    double outlook = from.value() - to.value();
    double last = length;
    for (int k = 0; k < MOST_CORRECTIONS && LinearizedProblem.isSmooth(to); k++) {
      double won = from.value() - to.value();
      Optional<SecondOrderCorrection> correction =
          won < TrustRegionRadiusUpdate.GOOD * predicted
              ? SecondOrderCorrection.of(new LinearizedProblem(f, to, scales), last, won, predicted)
              : Optional.empty();
      if (correction.isEmpty()) {
        break;
      }
      if (won > TrustRegionRadiusUpdate.POOR * predicted) {
        return k == 0 ? won + correction.get().gain() : outlook;
      }
      last = correction.get().length();
      Vectors.addScaled(d, 1, correction.get().step(), d);
      to.moveTo(from, 1, d);
      outlook = k == 0 ? from.value() - to.value() : outlook;
    }
    return outlook;
  }

  /**
   * Goes over from forward differences to central ones, and returns whether that was left to do.
   */
  private boolean sharpen() {
    if (sharp) {
      return false;
    }
    sharp = true;
    here.refineGradient();
    radius = Double.NaN;
    lastPredicted = Double.POSITIVE_INFINITY;
    return true;
  }

  @Override
  public boolean isClosingIn() {
    double longest = sharpen() ? 1 : RAPID * VariableScaling.fineLength(f, here.x(), d);
    double[] next = new double[d.length];
    approximation().orElseThrow().multiplyNegated(here.gradient(), next);
    return wants(next) && VariableScaling.fineLength(f, here.x(), next) < longest;
  }

  @Override
  public boolean wants(double[] step) {
    boolean shows = -Vectors.dot(here.gradient(), step) > SHOWS_IN_F * here.value();
    return VariableScaling.fineLength(f, here.x(), step) > (shows ? WANTED_DIGITS : NEEDED_DIGITS);
  }

  @Override
  public double[] direction() {
    return d;
  }

  @Override
  public void advance(Point from, Point to, double t) {
    here = to;
  }

  @Override
  public boolean reset() {
    boolean forgot = !Double.isNaN(radius);
    adopt(List.of());
    augmenting = false;
    lastPredicted = Double.POSITIVE_INFINITY;
    curvature.clear();
    return forgot;
  }

  /** The judge has seen further than the radius allowed, or past a scale that had grown stale. */
  @Override
  public boolean adopt(List<CurvaturePair> curvaturePairs) {
    Arrays.fill(longestColumns, 0);
    radius = Double.NaN;
    return true;
  }

  @Override
  public Optional<InverseHessianApproximation> approximation() {
    return Optional.of(new GaussNewtonInverseHessian(f, here, augmenting ? curvature : null));
  }

  @Override
  public void describe(Details details) {
    if (!Double.isNaN(radius)) {
      details.put("mu", damping);
      details.put("radius", radius);
    }
  }
}
