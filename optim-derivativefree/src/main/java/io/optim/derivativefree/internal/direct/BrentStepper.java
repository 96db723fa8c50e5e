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
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import io.optim.derivativefree.internal.Space;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brent's method: the vertex of the parabola through the three best points if that is safe, and
 * else a golden section. An iteration is one call.
 */
public final class BrentStepper implements Stepper {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** √ε of the size of x: values tell no finer where a smooth minimum lies. */
  private static final double TOLERANCE = 1.5e-8;

  /** An open side is searched by steps from this part of x's size, each so many times the last. */
  private static final double FIRST_STEP = 0.1;

  private static final double GROWTH = 2;

  private final Evaluator f;
  private final Bounds box;
  private double a;
  private double b;

  /** The best point, the second best, and the one that was second before. */
  private Point x;

  private Point w;
  private Point v;

  private double lastStep;
  private double stepBefore;
  private boolean sloped;
  private @Nullable Localizable move;

  /** Evaluates the start; with none, the first golden section of the bounds. */
  public BrentStepper(Evaluator f) {
    Checks.require(
        f.dimension() == 1,
        DerivativeFreeMessages.NUMBER_OF_VARIABLES_FOR.with(DerivativeFreeMessages.BRENT),
        literal("1"),
        f.dimension());
    this.f = f;
    box = Space.box(f);
    a = box.lower(0);
    b = box.upper(0);
    x = at(f.hasStart() ? f.start(0) : box.interpolate(0, GOLDEN));
    w = x;
    v = x;
  }

  @Override
  public Point current() {
    return x;
  }

  @Override
  public Optional<Verdict> step() {
    double here = x.x()[0];
    double size = VariableScaling.of(f, x.x(), 0);
    double least = TOLERANCE * size;
    if (Math.max(here - a, b - here) <= 2 * least) {
      return end();
    }
    double step;
    if (Double.isInfinite(a) || Double.isInfinite(b)) {
      move = DerivativeFreeMessages.BRACKETING;
      step =
          Math.max(FIRST_STEP * size, GROWTH * Math.abs(lastStep))
              * (Double.isInfinite(b) ? 1 : -1);
    } else {
      step = parabolic(here, least);
      move =
          Double.isNaN(step)
              ? DerivativeFreeMessages.GOLDEN_SECTION
              : DerivativeFreeMessages.PARABOLA;
      double longer = here < a / 2 + b / 2 ? b - here : a - here;
      stepBefore = Double.isNaN(step) ? longer : lastStep;
      step = Double.isNaN(step) ? GOLDEN * longer : step;
    }
    lastStep = step;
    take(at(here + Math.copySign(Math.max(least, Math.abs(step)), step)));
    return Optional.empty();
  }

  /** NaN unless the vertex is within the interval, and nearer than half the step before last. */
  private double parabolic(double here, double least) {
    double toW = here - w.x()[0];
    double toV = here - v.x()[0];
    double r = toW * (x.value() - v.value());
    double q = toV * (x.value() - w.value());
    double step = (toW * r - toV * q) / (2 * (q - r));
    if (!(Math.abs(stepBefore) > least
        && Math.abs(step) < Math.abs(stepBefore) / 2
        && here + step > a
        && here + step < b)) {
      return Double.NaN;
    }
    return Math.min(here + step - a, b - here - step) < 2 * least
        ? Math.copySign(least, a / 2 + b / 2 - here)
        : step;
  }

  private void take(Point u) {
    boolean better = u.value() < x.value();
    boolean right = u.x()[0] > x.x()[0];
    sloped |= u.value() != x.value();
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
  private Optional<Verdict> end() {
    if (!Double.isFinite(x.value())) {
      return Optional.of(SearchTermination.notFinite());
    }
    double bound = a == box.lower(0) ? a : b == box.upper(0) ? b : x.x()[0];
    Point last = bound == x.x()[0] ? x : at(bound);
    if (last.value() < x.value()) {
      lastStep = bound - x.x()[0];
      move = DerivativeFreeMessages.ONTO_THE_BOUND;
      x = last;
      return Optional.empty();
    }
    return Optional.of(
        SearchTermination.noLowerPoint(f, sloped, DerivativeFreeMessages.INTERVAL_IS_A_POINT));
  }

  private Point at(double place) {
    return Space.at(f, new double[] {box.clamp(0, place)});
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
