package io.optim.quasinewton.internal.stepping;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import io.optim.linesearch.Line;
import java.util.Arrays;

/**
 * The function φ(t) = f(x + t d) of a descent method. One instance serves every line search of a
 * run, and evaluates all its trials into one reused point.
 */
final class SearchLine implements Line {
  /** The most trial steps of one search that are recorded for listeners. */
  private static final int MAX_RECORDED_TRIALS = 100;

  /**
   * The most variables for which φ'' is taken from the Hessian. With more, a Hessian costs more
   * than a difference of slopes.
   */
  private static final int MAX_HESSIAN_DIMENSION = 1000;

  /** A step shorter than this, relative to x, is lost when it is added to x. */
  private static final double MIN_RELATIVE_STEP = Vectors.EPSILON / 4;

  private final Evaluator f;
  private final Chunks chunks;
  private final double[] d;
  private Point origin;
  private Point trial;
  private double originSlope;
  private double trialStep;
  private double trialSlope;
  private double firstStep;
  private double maxStep;
  private double resolution;
  private double noise;
  private double lastStep = Double.NaN;
  private double lastSlope = Double.NaN;
  private double[][] hessian = {};
  private double[] tried = new double[2];
  private int trials;

  SearchLine(Evaluator f, Point start, double[] d) {
    this.f = f;
    this.chunks = new Chunks(d.length, f.executor().orElse(null));
    this.d = d;
    this.origin = start;
    this.trial = start;
  }

  /**
   * Starts a new line along the current d, and returns whether d is a descent direction. The
   * argument {@code slope} is g'd, or NaN if it has yet to be computed.
   */
  boolean begin(
      Point from, Point scratch, double slope, double longest, InitialStepLength initialStep) {
    origin = from;
    trial = scratch;
    trials = 0;
    trialStep = Double.NaN;
    resolution = Double.NaN;
    maxStep = longest;
    originSlope = Double.isNaN(slope) ? chunks.dot(from.gradient(), d) : slope;
    firstStep = Math.min(initialStep.along(this, lastStep, lastSlope), longest);
    return originSlope < 0 && Double.isFinite(originSlope);
  }

  /**
   * Moves the trial point to the proposed step, which is halved until f and its slope are finite.
   * Returns the step that was taken, or NaN if there is none that changes x.
   */
  double accept(double proposed) {
    double t = Math.min(proposed, maxStep);
    if (!(t > 0 && Double.isFinite(t))) {
      return Double.NaN;
    }
    while (!(Double.isFinite(value(t)) && Double.isFinite(slope(t)))) {
      t /= 2;
      if (t < resolution()) {
        return Double.NaN;
      }
    }
    if (trial.value() == origin.value() && Arrays.equals(origin.x(), trial.x())) {
      return Double.NaN;
    }
    lastStep = t;
    lastSlope = originSlope;
    return t;
  }

  @Override
  public double value(double t) {
    return at(t).value();
  }

  @Override
  public double slope(double t) {
    if (t == 0) {
      return originSlope;
    }
    Point point = at(t);
    if (Double.isNaN(trialSlope)) {
      trialSlope = chunks.dot(point.gradient(), d);
    }
    return trialSlope;
  }

  /**
   * Returns d'∇²f d if the function gives a Hessian that is small enough, and otherwise a
   * difference of slopes.
   */
  @Override
  public double curvature(double t) {
    if (!f.hasHessian() || d.length > MAX_HESSIAN_DIMENSION) {
      return Line.super.curvature(t);
    }
    if (hessian.length == 0) {
      hessian = new double[d.length][d.length];
    }
    f.hessian(at(t), hessian);
    double sum = 0;
    for (int i = 0; i < d.length; i++) {
      sum += d[i] * Vectors.dot(hessian[i], d);
    }
    return sum;
  }

  @Override
  public double firstStep() {
    return firstStep;
  }

  @Override
  public double maxStep() {
    return maxStep;
  }

  @Override
  public double resolution() {
    if (Double.isNaN(resolution)) {
      resolution =
          Math.max(
              Double.MIN_NORMAL, MIN_RELATIVE_STEP / VariableScaling.fineLength(f, origin.x(), d));
    }
    return resolution;
  }

  @Override
  public double rounding() {
    return Math.max(Line.super.rounding(), noise);
  }

  /**
   * Sets the measured noise in f, which cancellation can make far larger than the last digits of f.
   */
  void setNoise(double measured) {
    noise = measured;
  }

  /**
   * Raises the resolution of the current line to at least {@code floor}, so that the search does
   * not narrow its interval further.
   */
  void raiseResolution(double floor) {
    resolution = Math.max(resolution(), floor);
  }

  @Override
  public double[] origin() {
    return origin.x().clone();
  }

  @Override
  public double[] direction() {
    return d.clone();
  }

  private Point at(double t) {
    if (t == 0) {
      return origin;
    }
    if (t != trialStep) {
      trial.moveTo(origin, t, d);
      recordTrial(t);
      trialStep = t;
      trialSlope = Double.NaN;
    }
    return trial;
  }

  private void recordTrial(double t) {
    if (trials < MAX_RECORDED_TRIALS) {
      tried = trials < tried.length ? tried : Arrays.copyOf(tried, MAX_RECORDED_TRIALS);
      tried[trials++] = t;
    }
  }

  /** Returns the step lengths that were tried along the current line, in order. */
  double[] trialSteps() {
    return Arrays.copyOf(tried, trials);
  }
}
