package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The gradient of one function by finite differences that stay inside its bounds. It begins with
 * forward differences, n calls each, and moves to central ones, 2n calls, once those are too rough.
 */
public final class DifferenceGradient {
  private static final double FORWARD_STEP = Math.sqrt(Vectors.EPSILON);

  private final Probes probes;
  private final int[] movable;
  private final double[] typicalSize;
  private final double[] centralStep;
  private final double[] doubt;
  private final double[] spread;
  private final double[] lastForward;
  private boolean central;

  /** Differences whose steps are sized, near zero, by the given start. */
  public DifferenceGradient(Probes probes, double[] start) {
    this.probes = probes;
    movable = probes.movable(start.length);
    typicalSize = Arrays.stream(start).map(Vectors::typicalSize).toArray();
    centralStep = new double[start.length];
    doubt = new double[start.length];
    spread = new double[start.length];
    lastForward = Vectors.filled(start.length, Double.NaN);
  }

  /** Writes the gradient at x, where the function's value is f. */
  public void estimate(double[] x, double f, double[] gradient) {
    if (central) {
      central(x, f, movable, gradient);
      if (Vectors.isFinite(gradient)) {
        return;
      }
    } else if (!barelyMoved(x) && forward(x, f, gradient)) {
      return;
    }
    calibrate(x, f, gradient);
  }

  /** g_i = (f(x + h e_i) − f) / h. Returns whether the differences stand clear of rounding. */
  public boolean forward(double[] x, double f, double[] gradient) {
    boolean first = Double.isNaN(lastForward[0]);
    System.arraycopy(x, 0, lastForward, 0, x.length);
    double[] values =
        probes.around(
            x, movable.length, (point, k) -> point[movable[k]] = forwardPoint(x, movable[k]));
    Arrays.fill(gradient, 0);
    double noise = 1e3 * Vectors.EPSILON * Math.abs(f);
    int clear = 0;
    for (int k = 0; k < movable.length; k++) {
      int i = movable[k];
      gradient[i] = (values[k] - f) / (forwardPoint(x, i) - x[i]);
      clear += Math.abs(values[k] - f) > noise ? 1 : 0;
    }
    // The start's sizes are a guess, so at first every difference has to prove itself.
    return Vectors.isFinite(gradient) && (first ? clear == movable.length : clear > 0);
  }

  /** Chooses each variable's central step afresh at x, and writes the gradient that they give. */
  public void calibrate(double[] x, double f, double[] gradient) {
    central = true;
    Arrays.fill(gradient, 0);
    StepLadder[] ladders = new StepLadder[x.length];
    Arrays.setAll(ladders, i -> new StepLadder(x[i], typicalSize[i]));

    for (int[] open = movable;
        open.length > 0;
        open = Arrays.stream(open).filter(i -> !ladders[i].done()).toArray()) {
      for (int i : open) {
        centralStep[i] = ladders[i].step();
      }
      central(x, f, open, gradient);
      for (int i : open) {
        ladders[i].accept(gradient[i], Vectors.EPSILON * Math.abs(f) / centralStep[i], spread[i]);
      }
    }
    for (int i : movable) {
      centralStep[i] = ladders[i].bestStep();
      gradient[i] = ladders[i].bestEstimate();
      doubt[i] = ladders[i].doubt();
    }
  }

  /** How far off component i of the last calibration could be; infinite if f never changed. */
  double doubt(int i) {
    return doubt[i];
  }

  /** Steps for second differences at x, which must be longer than those for first differences. */
  public double[] hessianSteps(double[] x, double f) {
    if (!central) {
      calibrate(x, f, new double[x.length]);
    }
    double[] steps = new double[x.length];
    Arrays.setAll(
        steps, i -> Math.min(10 * centralStep[i], Math.max(centralStep[i], 1e-3 * size(x, i))));
    int[] open = movable;
    while (open.length > 0) {
      int[] tried = open;
      double[] values =
          probes.around(
              x,
              2 * tried.length,
              (point, k) ->
                  point[tried[k / 2]] = centralPoint(x, tried[k / 2], steps[tried[k / 2]], k % 2));
      // Lengthen each step whose second difference is still close to the rounding of f.
      open =
          IntStream.range(0, tried.length)
              .filter(
                  k ->
                      Math.abs(values[2 * k] + values[2 * k + 1] - 2 * f)
                          <= 1e6 * Vectors.EPSILON * Math.abs(f))
              .map(k -> tried[k])
              .filter(i -> steps[i] < 1e-3 * Math.max(1, Math.abs(x[i])))
              .toArray();
      Arrays.stream(open).forEach(i -> steps[i] *= 10);
    }
    return steps;
  }

  /** The slope at 0 of the parabola through f at the offsets 0, a and b; usually b = −a. */
  private void central(double[] x, double f, int[] indices, double[] gradient) {
    double[] values =
        probes.around(
            x,
            2 * indices.length,
            (point, k) ->
                point[indices[k / 2]] =
                    centralPoint(x, indices[k / 2], centralStep[indices[k / 2]], k % 2));
    for (int k = 0; k < indices.length; k++) {
      int i = indices[k];
      double a = centralPoint(x, i, centralStep[i], 0) - x[i];
      double b = centralPoint(x, i, centralStep[i], 1) - x[i];
      double slopeA = (values[2 * k] - f) / a;
      double slopeB = (values[2 * k + 1] - f) / b;
      if (Double.isFinite(slopeA) && Double.isFinite(slopeB) && a != b) {
        gradient[i] = (b * slopeA - a * slopeB) / (b - a);
      } else {
        // The edge of f's domain is within the step: one side has to do.
        gradient[i] = Double.isFinite(slopeA) ? slopeA : slopeB;
      }
      spread[i] = Math.abs(slopeA - slopeB);
    }
  }

  private double centralPoint(double[] x, int i, double step, int which) {
    double h = Math.max(step, 16 * Math.ulp(x[i]));
    if (probes.roomAbove(x, i) >= h && probes.roomBelow(x, i) >= h) {
      return probes.inside(i, which == 0 ? x[i] + h : x[i] - h);
    }
    double far = probes.beside(x, i, 2 * h);
    return which == 0 ? (x[i] + far) / 2 : far;
  }

  private double forwardPoint(double[] x, int i) {
    return probes.beside(x, i, FORWARD_STEP * size(x, i));
  }

  /** A forward difference is the gradient half a step away, which matters once moves are short. */
  private boolean barelyMoved(double[] x) {
    for (int i : movable) {
      if (!(Math.abs(x[i] - lastForward[i]) < 1e3 * FORWARD_STEP * size(x, i))) {
        return false;
      }
    }
    return true;
  }

  private double size(double[] x, int i) {
    return Math.max(Math.abs(x[i]), typicalSize[i]);
  }
}
