package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Point;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.DenseMatrix;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tests the Karush–Kuhn–Tucker conditions at a point, in the units of that point and with no matrix
 * but the Jacobian. An inner run cannot be trusted with this, because a large penalty hides any
 * slope along curved constraints.
 *
 * <p>The multipliers are fitted by least squares and kept to their signs. What then remains of the
 * gradient of the Lagrangian L = f − λ'c is tangent to the active constraints, and the values of L
 * must show that it leads to no gain.
 */
final class FirstOrderCheck {
  /** A constraint is active within this distance, relative to the sizes of the variables. */
  private static final double ACTIVE_DISTANCE = 1e-6;

  /** A variable is on a bound within this fraction of its size. */
  private static final double BOUND_DISTANCE = 1e-9;

  /** The most that Σ |λ c| over the other constraints may be, as a fraction of the changes in f. */
  private static final double RELATIVE_GAP = 1e-7;

  /**
   * The most that L may fall, as a fraction of the changes in f. It is far below the gap, because
   * steepest descent finds only part of the gain that is left.
   */
  private static final double RELATIVE_GAIN = 1e-10;

  /** A fall of L within this many standard deviations of its noise is no gain. */
  private static final double NOISE_DEVIATIONS = 10;

  /** L is level at the end of a path if its slope is at most this fraction of the mean. */
  private static final double LEVEL_SLOPE = 0.01;

  /** The factor between the lengths of the steps at which L is tried. */
  private static final double STEP_RATIO = 4;

  /**
   * The most fits. Each releases the constraints and bounds whose multipliers have a wrong sign.
   */
  private static final int MAX_FITS = 8;

  /** The most steps of conjugate gradients in a fit, each of which takes two passes over J. */
  private static final int MAX_FIT_STEPS = 200;

  /** A fit ends when the gradient of its sum of squares has fallen to this fraction. */
  private static final double FIT_REDUCTION = 1e-10;

  private final OriginalNlp nlp;
  private final NlpPoint at;
  private final ProblemScaling scaling;
  private final double[] lambda;

  /**
   * For each constraint, 1 if its lower limit counts, −1 if its upper one does, or 0 once released.
   */
  private final double[] sides;

  /** The size of the changes in f, which a distant start does not enlarge beyond max(1, |f|). */
  private final double objectiveScale;

  /**
   * Fits the multipliers at a point that has finite derivatives.
   *
   * @param estimates the method's multipliers, whose signs tell which limits are active
   */
  FirstOrderCheck(OriginalNlp nlp, NlpPoint start, NlpPoint at, double[] estimates) {
    this.nlp = nlp;
    this.at = at;

    double[] minSizes = ProblemScaling.minSizes(nlp, at);
    double[] atStart = ProblemScaling.minSizes(nlp, start);
    Arrays.setAll(minSizes, j -> Math.max(minSizes[j], atStart[j]));
    scaling = ProblemScaling.at(nlp, at, minSizes);
    objectiveScale =
        Math.max(
            scaling.gradientNorm(at.gradient()),
            Math.min(Math.abs(start.value() - at.value()), Math.max(1, Math.abs(at.value()))));
    lambda = estimates.clone();
    sides = new double[lambda.length];
    Arrays.setAll(sides, i -> lambda[i] != 0 ? Math.signum(lambda[i]) : nearerSide(i));
    fitMultipliers();
  }

  /** Returns the fitted multipliers. */
  double[] multipliers() {
    return lambda;
  }

  /**
   * Returns whether the point is feasible, complementary and stationary, by gradients that are
   * right.
   */
  boolean passes() {
    double gap =
        IntStream.range(0, lambda.length)
            .filter(i -> lambda[i] != 0 && !isActive(i))
            .mapToDouble(i -> Math.abs(lambda[i]) * slack(i))
            .sum();
    return at.feasible()
        && gap <= RELATIVE_GAP * objectiveScale
        && isStationary()
        && DerivativeChecker.findError(nlp, at.point()).isEmpty();
  }

  /**
   * Returns whether the slope of L along the path from an earlier iterate is small beside the mean
   * slope of f on that path. A run that rounding has stalled far out in a narrow valley fails this,
   * although steepest descent gains nothing there.
   */
  boolean isLevelFrom(double[] earlier) {
    double[] d = Vectors.quotient(Vectors.difference(at.x(), earlier), scaling.variables());
    double slope = Vectors.dot(Vectors.product(at.lagrangianGradient(lambda), freeSizes()), d);
    double change = nlp.evaluator().values(earlier)[0] - at.value();
    // Far out the gradient may be all rounding, so it does not set the scale here.
    return Math.abs(slope) <= LEVEL_SLOPE * Math.abs(change) + RELATIVE_GAP * Math.abs(at.value());
  }

  private double nearerSide(int i) {
    double c = at.constraints()[i];
    return c - nlp.constraintBounds().lower()[i] < nlp.constraintBounds().upper()[i] - c ? 1 : -1;
  }

  /** Returns how far constraint i is inside the limit that counts. */
  private double slack(int i) {
    return sides[i] * (at.constraints()[i] - nlp.constraintBounds().bound(i, sides[i]));
  }

  private boolean isActive(int i) {
    return nlp.constraintBounds().isFixed(i)
        || (sides[i] != 0 && slack(i) <= ACTIVE_DISTANCE * scaling.constraints()[i]);
  }

  /** Returns the size of each variable, or 0 if the gradient of L presses it against a bound. */
  private double[] freeSizes() {
    double[] gradient = at.lagrangianGradient(lambda);
    double[] sizes = scaling.variables().clone();
    BoxBounds box = nlp.variableBounds();
    for (int j = 0; j < sizes.length; j++) {
      double room = Math.abs(at.x()[j] - box.bound(j, gradient[j]));
      sizes[j] = room <= BOUND_DISTANCE * sizes[j] ? 0 : sizes[j];
    }
    return sizes;
  }

  private void fitMultipliers() {
    boolean settled = false;
    for (int fit = 0; fit < MAX_FITS && !settled; fit++) {
      int[] active = IntStream.range(0, lambda.length).filter(this::isActive).toArray();
      double[] sizes = freeSizes();
      double[] correction = leastSquaresCorrection(active, sizes);
      settled = true;
      for (int k = 0; k < active.length; k++) {
        int i = active[k];
        lambda[i] += correction[k];
        if (lambda[i] * sides[i] < 0 && !nlp.constraintBounds().isFixed(i)) {
          lambda[i] = 0;
          sides[i] = 0;
          settled = false;
        }
      }
      settled &= Arrays.equals(sizes, freeSizes());
    }
  }

  /**
   * Returns the δ that minimises ‖D(∇L − A'δ)‖, where A holds the gradients of the active
   * constraints. It runs conjugate gradients on the normal equations, with the scales of the
   * constraints as the preconditioner.
   */
  private double[] leastSquaresCorrection(int[] active, double[] sizes) {
    RowMatrix a =
        new DenseMatrix(
            Arrays.stream(active).mapToObj(at.jacobian()::row).toArray(double[][]::new),
            sizes.length);
    double[] scales = Vectors.pick(scaling.constraints(), active);
    double[] residual = Vectors.product(at.lagrangianGradient(lambda), sizes);
    double[] delta = new double[active.length];
    double[] p = new double[active.length];
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int k = 0; k < Math.min(2 * active.length, MAX_FIT_STEPS); k++) {
      CancellationToken.current().checkpoint();
      double[] s = Vectors.quotient(a.times(Vectors.product(residual, sizes)), scales);
      double norm = Vectors.norm(s);
      first = k == 0 ? norm : first;
      Vectors.addScaled(Vectors.quotient(s, scales), norm / previous * (norm / previous), p, p);
      double[] change = new double[sizes.length];
      a.addTransposeTimes(1, p, change);
      change = Vectors.product(change, sizes);
      double ratio = norm / Vectors.norm(change);
      if (!(norm > FIT_REDUCTION * first && Double.isFinite(ratio))) {
        break;
      }
      Vectors.addScaled(delta, ratio * ratio, p, delta);
      Vectors.addScaled(residual, -ratio * ratio, change, residual);
      previous = norm;
    }
    return delta;
  }

  /**
   * Returns whether L fails to fall along its projected steepest descent. The steps run from the
   * shortest at which the slope could give a gain up to the sizes of the variables, or until L
   * rises. A gain counts only as far as the slope explains it, since L may be concave across the
   * constraints.
   */
  private boolean isStationary() {
    double[] sizes = freeSizes();
    double[] residual = Vectors.product(at.lagrangianGradient(lambda), sizes);
    double largest = Vectors.maxAbs(residual);
    if (!(largest > 0 && Double.isFinite(largest))) {
      return largest == 0;
    }
    double[] d = new double[sizes.length];
    Arrays.setAll(d, j -> -sizes[j] * (residual[j] / largest));
    double slope = Vectors.norm(residual) * (Vectors.norm(residual) / largest);
    double rounding =
        Vectors.EPSILON
            * (Math.abs(at.value())
                + Vectors.absoluteDot(lambda, at.constraints())
                + Vectors.absoluteDot(lambda, scaling.constraints()));
    double tolerance = RELATIVE_GAIN * objectiveScale + NOISE_DEVIATIONS * rounding;
    double shortest = Math.max(2 * tolerance / slope, Vectors.EPSILON);
    for (double t = shortest; t <= 1; t *= STEP_RATIO) {
      Point trial = nlp.evaluator().points(nlp.variableBounds().projectedStep(at.x(), t, d)).get(0);
      double gain =
          at.value()
              - trial.value()
              - Vectors.dot(lambda, Vectors.difference(at.constraints(), trial.constraints()));
      if (Double.isNaN(gain) || gain == Double.NEGATIVE_INFINITY) {
        // A trial at which L is not defined shows nothing, so only shorter ones can be evidence.
        return t > shortest;
      }
      if (gain < -tolerance) {
        return true;
      }
      if (gain > tolerance
          && Math.min(gain, t * slope) > tolerance + NOISE_DEVIATIONS * at.point().noise()) {
        return false;
      }
    }
    return true;
  }
}
