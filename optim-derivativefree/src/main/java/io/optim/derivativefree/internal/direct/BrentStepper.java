package io.optim.derivativefree.internal.direct;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of Brent's method. It steps to the vertex of the parabola through the three best points
 * if that is safe, and otherwise makes a golden section step. Each iteration evaluates f once. The
 * variables a, b, x, w, v and u have Brent's names.
 */
public final class BrentStepper implements Stepper, SearchRegion {
  /** A golden section step covers this fraction of the larger part of the interval. */
  private static final double GOLDEN_FRACTION = (3 - Math.sqrt(5)) / 2;

  /**
   * The shortest step, as a fraction of the size of x. It is about √ε, because values cannot locate
   * a smooth minimum more precisely.
   */
  private static final double TOLERANCE = 1.5e-8;

  /** The first step towards an infinite bound, as a fraction of the size of x. */
  private static final double FIRST_BRACKETING_STEP = 0.1;

  /** Each further step towards an infinite bound is this many times the last. */
  private static final double BRACKETING_GROWTH = 2;

  private final Evaluator f;
  private final PoleCheck poleCheck;
  private final Bounds bounds;

  /** The ends of the interval [a, b] that brackets the minimum. */
  private double a;

  private double b;

  /** The best point so far. */
  private Point x;

  /** The second best point. */
  private Point w;

  /** The previous value of w. */
  private Point v;

  private double lastStep;
  private double stepBeforeLast;
  private boolean valuesVaried;

  /** The kind of the last step, or null before the first. */
  private @Nullable Localizable move;

  /**
   * Evaluates the start or, if the problem has none, the first golden section point of the bounds.
   */
  public BrentStepper(Evaluator f) {
    Checks.require(
        f.dimension() == 1,
        DerivativeFreeMessages.NUMBER_OF_VARIABLES_FOR.with(DerivativeFreeMessages.BRENT),
        literal("1"),
        f.dimension());
    this.f = f;
    poleCheck = new PoleCheck(f);
    bounds = BoundedSteps.bounds(f);
    a = bounds.lower(0);
    b = bounds.upper(0);
    x = evaluate(f.hasStart() ? f.start(0) : bounds.interpolate(0, GOLDEN_FRACTION));
    w = x;
    v = x;
  }

  @Override
  public Point current() {
    return x;
  }

  @Override
  public Optional<Verdict> step() {
    double position = x.x()[0];
    double size = VariableScaling.of(f, x.x(), 0);
    double minStep = TOLERANCE * size;
    if (Math.max(position - a, b - position) <= 2 * minStep) {
      return finish();
    }
    double step;
    if (Double.isInfinite(a) || Double.isInfinite(b)) {
      move = DerivativeFreeMessages.BRACKETING;
      step =
          Math.max(FIRST_BRACKETING_STEP * size, BRACKETING_GROWTH * Math.abs(lastStep))
              * (Double.isInfinite(b) ? 1 : -1);
    } else {
      step = parabolicStep(position, minStep);
      move =
          Double.isNaN(step)
              ? DerivativeFreeMessages.GOLDEN_SECTION
              : DerivativeFreeMessages.PARABOLA;
      double toFartherEnd = position < a / 2 + b / 2 ? b - position : a - position;
      stepBeforeLast = Double.isNaN(step) ? toFartherEnd : lastStep;
      step = Double.isNaN(step) ? GOLDEN_FRACTION * toFartherEnd : step;
    }
    lastStep = step;
    updateInterval(evaluate(position + Math.copySign(Math.max(minStep, Math.abs(step)), step)));
    return Optional.empty();
  }

  /**
   * Returns the step to the vertex of the parabola. Returns NaN if the vertex is outside the
   * interval, or if the step is not shorter than half the step before last.
   */
  private double parabolicStep(double position, double minStep) {
    double toW = position - w.x()[0];
    double toV = position - v.x()[0];
    double r = toW * (x.value() - v.value());
    double q = toV * (x.value() - w.value());
    double step = (toW * r - toV * q) / (2 * (q - r));
    if (!(Math.abs(stepBeforeLast) > minStep
        && Math.abs(step) < Math.abs(stepBeforeLast) / 2
        && position + step > a
        && position + step < b)) {
      return Double.NaN;
    }
    return Math.min(position + step - a, b - position - step) < 2 * minStep
        ? Math.copySign(minStep, a / 2 + b / 2 - position)
        : step;
  }

  /** Narrows the interval by the new point u, and ranks u among x, w and v. */
  private void updateInterval(Point u) {
    boolean better = u.value() < x.value();
    boolean right = u.x()[0] > x.x()[0];
    valuesVaried |= u.value() != x.value();
    double end = (better ? x : u).x()[0];
    a = right == better ? end : a;
    b = right == better ? b : end;
    if (better) {
      v = w;
      w = x;
      x = u;
    } else if (u.value() <= w.value() || w == x) {
      v = w;
      w = u;
    } else if (u.value() <= v.value() || v == x || v == w) {
      v = u;
    }
  }

  /**
   * Ends the run once the interval has shrunk to a point. The iterations never try a bound itself,
   * so a bound that is still an end of the interval is evaluated first, and becomes the iterate if
   * it is lower.
   */
  private Optional<Verdict> finish() {
    if (!Double.isFinite(x.value())) {
      return Optional.of(SearchTermination.notFinite());
    }
    double bound = a == bounds.lower(0) ? a : b == bounds.upper(0) ? b : x.x()[0];
    Point last = bound == x.x()[0] ? x : evaluate(bound);
    if (last.value() < x.value()) {
      lastStep = bound - x.x()[0];
      move = DerivativeFreeMessages.ONTO_THE_BOUND;
      x = last;
      return Optional.empty();
    }
    return Optional.of(
        poleCheck.review(
            SearchTermination.noLowerPoint(
                f, valuesVaried, DerivativeFreeMessages.INTERVAL_IS_A_POINT)));
  }

  private Point evaluate(double position) {
    return poleCheck.record(BoundedSteps.evaluate(f, new double[] {bounds.clamp(0, position)}));
  }

  /** Returns the length of the interval, which is +∞ until a minimum is bracketed. */
  @Override
  public double regionSize() {
    return b - a;
  }

  @Override
  public Optional<Verdict> objection() {
    return poleCheck.failure();
  }

  @Override
  public double stepSize() {
    return Math.abs(lastStep);
  }

  @Override
  public void describe(Details details) {
    details.put("a", a);
    details.put("b", b);
    if (move != null) {
      Notes.add(details, move);
    }
  }
}
