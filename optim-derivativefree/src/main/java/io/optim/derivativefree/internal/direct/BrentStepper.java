package io.optim.derivativefree.internal.direct;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brent's method: the vertex of the parabola through the three best points if that is safe, and
 * else a golden section. An iteration is one call.
 */
public final class BrentStepper implements Stepper {
  private static final double GOLDEN_FRACTION = (3 - Math.sqrt(5)) / 2;

  /** √ε of the size of x: values tell no finer where a smooth minimum lies. */
  private static final double TOLERANCE = 1.5e-8;

  /** An open side is searched by steps from this part of x's size, each so many times the last. */
  private static final double FIRST_BRACKETING_STEP = 0.1;

  private static final double BRACKETING_GROWTH = 2;

  private final Evaluator f;
  private final Bounds bounds;
  private double a;
  private double b;

  /** The best point, the second best, and the one that was second before. */
  private Point x;

  private Point w;
  private Point v;

  private double lastStep;
  private double stepBeforeLast;
  private boolean valuesVaried;
  private @Nullable Localizable move;

  /** Evaluates the start; with none, the first golden section of the bounds. */
  public BrentStepper(Evaluator f) {
    Checks.require(
        f.dimension() == 1,
        DerivativeFreeMessages.NUMBER_OF_VARIABLES_FOR.with(DerivativeFreeMessages.BRENT),
        literal("1"),
        f.dimension());
    this.f = f;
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

  /** NaN unless the vertex is within the interval, and nearer than half the step before last. */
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

  /** The method never tries a bound, so one that it has closed in on gets a last call. */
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
        SearchTermination.noLowerPoint(
            f, valuesVaried, DerivativeFreeMessages.INTERVAL_IS_A_POINT));
  }

  private Point evaluate(double position) {
    return BoundedSteps.evaluate(f, new double[] {bounds.clamp(0, position)});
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
