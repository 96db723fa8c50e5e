package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The gradient of a function by finite differences that stay within its bounds.
 *
 * <p>An instance serves one run, and has two states. It begins with forward differences, at n
 * evaluations a gradient. When rounding spoils those, or x hardly moves any more, it becomes
 * <i>calibrated</i>: it measures the noise in f, and from then on takes central differences, at 2n
 * evaluations or more, with steps that suit the noise.
 */
public final class DifferenceGradient {
  /**
   * The relative step of a forward difference: √ε, where truncation and rounding errors balance.
   */
  private static final double FORWARD_STEP = Math.sqrt(Vectors.EPSILON);

  /**
   * Forward differences are used while they exceed the rounding of f, and the moves of x exceed
   * their step, by this factor. That leaves them about three good digits.
   */
  private static final double FORWARD_SAFETY_FACTOR = 1e3;

  /** The most trials of a central step, which is enough to cross twenty orders of magnitude. */
  private static final int MAX_ROUNDS = 10;

  /**
   * The truncation error that a one-sided difference may have, as a fraction of the second
   * difference.
   */
  private static final double ONE_SIDED_TRUNCATION_FRACTION = 0.1;

  /**
   * The noise in a one-sided difference, in standard deviations of f. The magnitudes of its weights
   * 3/2, 2 and 1/2 add up to 4.
   */
  private static final double ONE_SIDED_NOISE_FACTOR = 4;

  /** The error of a difference is estimated by taking it again at this fraction of its step. */
  private static final double CHECK_STEP_FRACTION = 0.5;

  /**
   * Error estimates are enlarged by this factor, so that a correct gradient is not reported as
   * wrong.
   */
  private static final double ERROR_SAFETY_FACTOR = 10;

  private final StencilEvaluator stencil;
  private final int[] movable;
  private final double[] start;
  private final IntToDoubleFunction scale;

  /** The point of the last forward differences. */
  private final double[] lastForward;

  /** The magnitude of each variable's latest second difference. */
  private final double[] secondDifferences;

  private CentralDifferenceStep[] steps = {};
  private double firstValue = Double.NaN;
  private double noise = Double.NaN;
  private double noiseInUlps;

  /** The value of f where the noise was measured. */
  private double measuredAt;

  /**
   * Prepares the differences for a run, given its start and the size of each variable near zero.
   */
  public DifferenceGradient(StencilEvaluator stencil, double[] start, IntToDoubleFunction scale) {
    this.stencil = stencil;
    this.start = start;
    this.scale = scale;
    movable = stencil.bounds().movable(start.length);
    secondDifferences = new double[start.length];
    lastForward = Vectors.filled(start.length, Double.NaN);
  }

  /**
   * Writes the gradient at x, where the value is f. Returns whether the steps suited the noise at
   * x.
   *
   * @param measured measures the noise at x, and is called only if that is needed
   */
  public boolean estimate(double[] x, double f, DoubleSupplier measured, double[] gradient) {
    firstValue = Double.isNaN(firstValue) ? f : firstValue;
    if (isCalibrated()) {
      central(x, f, gradient);
      return noiseNear(f).isPresent();
    }
    if (barelyMoved(x) || !forward(x, f, gradient)) {
      calibrate(x, f, measured.getAsDouble(), gradient);
      return true;
    }
    return false;
  }

  /**
   * Writes g_i = (f(x + h e_i) − f) / h, and returns whether the differences are well above
   * rounding error.
   */
  private boolean forward(double[] x, double f, double[] gradient) {
    boolean first = Double.isNaN(lastForward[0]);
    System.arraycopy(x, 0, lastForward, 0, x.length);
    double[] values =
        stencil.around(
            x, movable.length, (point, k) -> point[movable[k]] = forwardPoint(x, movable[k]));
    Arrays.fill(gradient, 0);
    double rounding = FORWARD_SAFETY_FACTOR * Vectors.EPSILON * Math.abs(f);
    int significant = 0;
    for (int k = 0; k < movable.length; k++) {
      int i = movable[k];
      gradient[i] = (values[k] - f) / (forwardPoint(x, i) - x[i]);
      significant += Math.abs(values[k] - f) > rounding ? 1 : 0;
    }
    // The sizes at the start are a guess, so there every difference must be significant.
    return Vectors.isFinite(gradient) && (first ? significant == movable.length : significant > 0);
  }

  /**
   * Writes the gradient by central differences, with steps that suit the measured noise. Later
   * gradients are taken in the same way.
   */
  public void calibrate(double[] x, double f, double measured, double[] gradient) {
    measuredAt = measured == noise ? measuredAt : f;
    noise = measured;
    noiseInUlps = measured / Math.ulp(f);
    if (steps.length == 0) {
      SignalToNoise first = signalToNoise(f);
      steps = new CentralDifferenceStep[x.length];
      for (int i = 0; i < x.length; i++) {
        double unit = scale.applyAsDouble(i);
        steps[i] =
            new CentralDifferenceStep(
                x[i], unit, Vectors.magnitude(start[i], Math.max(1, unit)), first);
      }
    }
    central(x, f, gradient);
  }

  /** Returns the noise that was last measured, or empty if f has changed much since then. */
  public OptionalDouble noiseNear(double f) {
    boolean near = isCalibrated() && Math.abs(f - measuredAt) <= signalToNoise(f).forCurvature();
    return near ? OptionalDouble.of(Math.max(noise, Math.ulp(f) / 2)) : OptionalDouble.empty();
  }

  private boolean isCalibrated() {
    return !Double.isNaN(noise);
  }

  /**
   * Estimates the signal-to-noise ratio at the value f. Noise that is only rounding error scales
   * with f, and any other noise is assumed to stay constant.
   */
  private SignalToNoise signalToNoise(double f) {
    double here =
        noiseInUlps <= SignalToNoise.ROUNDING_ULPS
            ? noiseInUlps * Math.ulp(f)
            : Math.max(noise, Math.ulp(f));
    return SignalToNoise.of(here, f, firstValue > f ? firstValue - f : 0);
  }

  /**
   * Returns the steps for second differences at x, which are longer than those for the gradient.
   */
  public double[] hessianSteps(double[] x, double f, DoubleSupplier measured) {
    if (!isCalibrated()) {
      calibrate(x, f, measured.getAsDouble(), new double[x.length]);
    }
    SignalToNoise levels = signalToNoise(f);
    return IntStream.range(0, x.length)
        .mapToDouble(i -> steps[i].forCurvature(x[i], levels))
        .toArray();
  }

  /**
   * Returns a bound on the error in each component of a calibrated gradient. It allows for noise,
   * for a kink, and for the truncation error that a shorter step reveals. The bound is infinite
   * where f did not change, and zero for a fixed variable.
   */
  double[] errorBounds(double[] x, double f, double[] gradient) {
    double[] errorBounds = new double[x.length];
    double[] values = stencilValues(x, movable, CHECK_STEP_FRACTION);
    for (int k = 0; k < movable.length; k++) {
      int i = movable[k];
      double h = Math.abs(point(x, i, CHECK_STEP_FRACTION, 0) - x[i]);
      double shorter = slope(x, f, i, CHECK_STEP_FRACTION, values[2 * k], values[2 * k + 1]);
      errorBounds[i] =
          gradient[i] == 0 && secondDifferences[i] == 0
              ? Double.POSITIVE_INFINITY
              : (ERROR_SAFETY_FACTOR * noise + secondDifferences[i]) / h
                  + ERROR_SAFETY_FACTOR * Math.abs(shorter - gradient[i]);
    }
    return errorBounds;
  }

  /** Writes the gradient by central differences, repeating those whose steps need adjusting. */
  private void central(double[] x, double f, double[] gradient) {
    SignalToNoise levels = signalToNoise(f);
    Arrays.fill(gradient, 0);
    int[] pending = movable;
    Arrays.stream(pending).forEach(i -> steps[i].begin(x[i]));
    for (int round = 1; pending.length > 0; round++) {
      double[] values = stencilValues(x, pending, 1);
      IntStream.Builder again = IntStream.builder();
      for (int k = 0; k < pending.length; k++) {
        int i = pending[k];
        gradient[i] = slope(x, f, i, 1, values[2 * k], values[2 * k + 1]);
        double first = Math.abs(gradient[i] * (point(x, i, 1, 0) - x[i]));
        if (isBinding(x, i, gradient[i])
            && first
                <= ONE_SIDED_TRUNCATION_FRACTION * secondDifferences[i]
                    + ONE_SIDED_NOISE_FACTOR * levels.noise()) {
          // The error of a one-sided difference must not make a bound look binding.
          gradient[i] = 0;
        }
        if (round < MAX_ROUNDS && steps[i].adjust(x[i], first, secondDifferences[i], levels)) {
          again.add(i);
        }
      }
      pending = again.build().toArray();
    }
  }

  private boolean isBinding(double[] x, int i, double slope) {
    return (slope > 0 ? stencil.bounds().below(x, i) : stencil.bounds().above(x, i)) == 0;
  }

  /** Evaluates f at two points for each of the variables, at the given fraction of its step. */
  private double[] stencilValues(double[] x, int[] indices, double fraction) {
    return stencil.around(
        x,
        2 * indices.length,
        (moved, k) -> moved[indices[k / 2]] = point(x, indices[k / 2], fraction, k % 2));
  }

  /**
   * Returns the slope at 0 of the parabola through f at the offsets 0, a and b, where usually b =
   * −a. Also stores the parabola's second difference over a in {@code secondDifferences}.
   */
  private double slope(double[] x, double f, int i, double fraction, double atA, double atB) {
    double a = point(x, i, fraction, 0) - x[i];
    double b = point(x, i, fraction, 1) - x[i];
    double slopeA = (atA - f) / a;
    double slopeB = (atB - f) / b;
    secondDifferences[i] = Math.abs(2 * a * (slopeB - slopeA) * (a / (b - a)));
    if (Double.isFinite(slopeA) && Double.isFinite(slopeB) && a != b) {
      return (b * slopeA - a * slopeB) / (b - a);
    }
    // The domain of f ends within the step, so a one-sided difference must serve.
    return Double.isFinite(slopeA) ? slopeA : slopeB;
  }

  private double point(double[] x, int i, double fraction, int which) {
    return stencil.bounds().stencilCoordinate(x, i, fraction * steps[i].length(), which);
  }

  private double forwardPoint(double[] x, int i) {
    return stencil.bounds().forwardCoordinate(x, i, FORWARD_STEP * size(x, i));
  }

  /**
   * Returns whether x is within a few orders of magnitude of a forward step from its last position.
   * A forward difference is the gradient half a step away, and that bias then matters.
   */
  private boolean barelyMoved(double[] x) {
    for (int i : movable) {
      if (!(Math.abs(x[i] - lastForward[i]) < FORWARD_SAFETY_FACTOR * FORWARD_STEP * size(x, i))) {
        return false;
      }
    }
    return true;
  }

  private double size(double[] x, int i) {
    return Vectors.magnitude(x[i], scale.applyAsDouble(i));
  }
}
