package io.optim.derivativefree.internal.standard;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import io.optim.core.internal.convergence.Sizes;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.LocalMethod;
import io.optim.derivativefree.internal.Patience;
import io.optim.derivativefree.internal.Search;
import io.optim.derivativefree.internal.Space;
import io.optim.derivativefree.internal.direct.Dilation;
import io.optim.derivativefree.internal.direct.Simplex;
import io.optim.derivativefree.internal.model.NoiseGauge;
import io.optim.derivativefree.internal.model.TrustRegion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The standard method. A round is a {@link TrustRegion} and, if that ends where f is not smooth, a
 * {@link Dilation} and a {@link Simplex}. It has converged when rounds from a narrow and a wide
 * start have gained nothing.
 */
public final class Campaign implements Stepper {
  /**
   * The reach of a round's first steps, in the variables' sizes, by the number of rounds that have
   * gained nothing.
   */
  private static final double[] REACHES = {0.2, 1};

  /** A simplex begins this much smaller, since the search before it has come close. */
  private static final double CLOSER = 30;

  /** A round gains if it wins this part of the whole fall, or so many deviations of the noise. */
  private static final double GAIN = 1e-9;

  private static final double DEVIATIONS = 2;

  /** Beyond this, a model takes longer to fit than most functions to call. */
  private static final int MOST_MODELLED = 60;

  /** A dilation starts afresh if it has won this part of f, or of the fall. */
  private static final double AGAIN = 1e-3;

  /** Noise or a ripple below this part of f hides no slope that matters. */
  private static final double FINE = 1e-6;

  private static final int SIMPLEX_PATIENCE = 30;

  /** A value so many times the first, in size, is taken for a pole if it is a spike. */
  private static final double DEEP = 1e6;

  private enum Turn {
    NONE,
    RIPPLE,
    MODEL,
    DILATION,
    SIMPLEX
  }

  private final Evaluator f;
  private final Point start;
  private Point here;
  private @Nullable NoiseGauge noise;
  private @Nullable Search search;
  private Turn turn = Turn.NONE;
  private Patience patience;
  private double level;
  private double roundLevel;
  private boolean onKink;
  private double turnLevel;
  private int fruitless;
  private double stepSize;

  /** The method. If the start is known to be {@code onKink}, it does not begin with a model. */
  public static Method method(boolean onKink) {
    return new LocalMethod("the standard derivative-free method", f -> new Campaign(f, onKink));
  }

  private Campaign(Evaluator f, boolean onKink) {
    this.onKink = onKink;
    Checks.heapHolds("the derivative-free method", f.dimension(), 4);
    this.f = f;
    start = Space.start(f);
    here = start;
    level = start.value();
    roundLevel = level;
    patience = new Patience(f, SIMPLEX_PATIENCE, level);
  }

  @Override
  public Point current() {
    return here;
  }

  @Override
  public Optional<Verdict> step() {
    if (!Double.isFinite(here.value())) {
      return Optional.of(Space.notFinite());
    }
    if (Vectors.maxAbs(Space.lengths(f, here.x(), 1)) == 0) {
      return Optional.of(Space.settled(f, true, "every variable is fixed"));
    }
    noise = noise == null ? new NoiseGauge(at -> new Terrain(f, at).noise(), here) : noise;
    while (true) {
      boolean going =
          search != null
              && search.step()
              && !(turn == Turn.SIMPLEX && patience.isSpent(search.best().value(), 0));
      Point from = here;
      if (search != null) {
        here =
            (turn == Turn.MODEL && noise.isNoisy()) || search.best().value() < here.value()
                ? search.best()
                : here;
        level =
            turn == Turn.MODEL && search instanceof TrustRegion region
                ? region.level()
                : here.value();
      }
      if (!going && here == from && !nextTurn(noise)) {
        Optional<Verdict> end = lookAround(noise);
        if (end.isPresent()) {
          return end;
        }
      }
      if (here != from) {
        stepSize = Vectors.distance(from.x(), here.x());
        return Optional.empty();
      }
    }
  }

  /** Returns whether there is one. */
  private boolean nextTurn(NoiseGauge gauge) {
    boolean modelled = f.dimension() <= MOST_MODELLED;
    boolean wasOverRipple = turn == Turn.RIPPLE || turn == Turn.NONE;
    if (turn == Turn.MODEL) {
      gauge.refresh(here);
    }
    if (turn == Turn.NONE && modelled && beginsOverRipple(gauge)) {
      onKink = false;
      return true;
    }
    if (turn == Turn.DILATION && modelled && new Terrain(f, here).isSmooth()) {
      turn = Turn.SIMPLEX;
    }
    if (onKink
        || (turn == Turn.DILATION
            && turnLevel - level
                > AGAIN * Math.min(start.value() - level, Math.abs(level)) + blur(gauge))) {
      onKink = false;
      return begin(Turn.DILATION, new Dilation(f, here, lengths(1)));
    }
    if (turn == Turn.DILATION) {
      patience = new Patience(f, SIMPLEX_PATIENCE, here.value());
      return begin(
          Turn.SIMPLEX,
          new Simplex(
              f,
              Simplex.around(f, here, lengths(CLOSER)),
              Simplex.Coefficients.adaptedTo(f.dimension())));
    }
    if (turn != Turn.SIMPLEX
        && turn != Turn.RIPPLE
        && (!modelled || (!gauge.isNoisy() && !new Terrain(f, here).isSmooth()))) {
      return begin(Turn.DILATION, new Dilation(f, here, lengths(1)));
    }
    if (turn != Turn.NONE && turn != Turn.RIPPLE) {
      fruitless = roundLevel - level > blur(gauge) ? 0 : fruitless + 1;
      roundLevel = level;
      if (fruitless >= REACHES.length) {
        return false;
      }
    }
    return modelled
        ? (!wasOverRipple && beginsOverRipple(gauge))
            || begin(Turn.MODEL, new TrustRegion(f, here, lengths(1), gauge))
        : begin(Turn.DILATION, new Dilation(f, here, lengths(1)));
  }

  /**
   * Begins a model that takes a ripple for noise, and so sees the slope beneath, if there is one.
   */
  private boolean beginsOverRipple(NoiseGauge gauge) {
    if (gauge.isNoisy() && gauge.at(here) > FINE * Math.abs(here.value())) {
      return false;
    }
    NoiseGauge ripple = new NoiseGauge(at -> new Terrain(f, at).ripple(), here);
    return ripple.at(here) > FINE * Math.abs(here.value())
        && begin(Turn.RIPPLE, new TrustRegion(f, here, lengths(1), ripple));
  }

  private boolean begin(Turn next, Search with) {
    turn = next;
    turnLevel = level;
    search = with;
    return true;
  }

  private double[] lengths(double divisor) {
    return Space.lengths(f, here.x(), REACHES[Math.min(fruitless, REACHES.length - 1)] / divisor);
  }

  private double blur(NoiseGauge gauge) {
    return DEVIATIONS * gauge.at(here)
        + GAIN * Math.min(Math.max(0, start.value() - level), Math.max(1, Math.abs(level)));
  }

  /**
   * Looks far along each axis and the way that it came. Returns the verdict, or moves to a lower
   * point.
   */
  private Optional<Verdict> lookAround(NoiseGauge gauge) {
    double deviation = gauge.at(here);
    double blur = 2 * DEVIATIONS * deviation;
    Terrain terrain = new Terrain(f, here);
    double[] way = Vectors.difference(here.x(), start.x());
    Vectors.scale(1 / Math.max(Double.MIN_NORMAL, Sizes.length(f, here.x(), way)), way, way);
    List<Optional<Point>> sides =
        Stream.concat(Stream.of(way), Space.axes(Space.lengths(f, here.x(), 1)).stream())
            .flatMap(d -> Stream.of(d, Vectors.difference(new double[d.length], d)))
            .map(d -> terrain.firstChange(d, blur))
            .toList();
    List<Point> near = terrain.beside();
    Point lowest =
        Stream.concat(near.stream(), sides.stream().flatMap(Optional::stream))
            .min(Comparator.comparingDouble(Point::value))
            .orElse(here);
    if (lowest.value() < level - blur(gauge) - blur) {
      here = lowest;
      level = lowest.value();
      fruitless = 0;
      search = null;
      turn = Turn.NONE;
      roundLevel = level;
      return Optional.empty();
    }
    if (near.stream().anyMatch(point -> !Double.isFinite(point.value()))) {
      return failure(
          "f is not finite just beyond this point, so the search cannot follow its edge; give"
              + " bounds that keep x where f is defined");
    }
    if (IntStream.range(0, sides.size())
        .anyMatch(
            k ->
                sides.get(k).isEmpty()
                    && sides
                        .get(k ^ 1)
                        .filter(other -> other.value() > here.value() + blur)
                        .isPresent())) {
      return failure(
          "f is level on one side of the point, so its best value may lie at infinity, or be taken"
              + " all over a plateau; add bounds");
    }
    if (Math.abs(here.value()) > DEEP * Math.max(1, Math.abs(start.value())) && isSpike()) {
      return failure(
          "f is a narrow spike, so it may have a pole here; bound the variables away from it");
    }
    boolean sloped =
        level < start.value() - blur
            || sides.stream()
                .flatMap(Optional::stream)
                .anyMatch(side -> side.value() > here.value() + blur);
    return Optional.of(
        Space.settled(
            f,
            sloped,
            "searches from a narrow and a wide start gain nothing"
                + (gauge.isNoisy()
                    ? " beyond the noise in f, of about " + Numbers.format(deviation, 1)
                    : "")));
  }

  private static Optional<Verdict> failure(String reason) {
    return Optional.of(Verdict.of(Status.NO_PROGRESS, () -> reason));
  }

  /** Whether a step in the sixth digit loses half of f. */
  private boolean isSpike() {
    return Space.axes(Space.lengths(f, here.x(), 1 / DEEP)).stream()
        .anyMatch(
            axis ->
                f.values(Space.bothWays(Space.box(f), here.x(), axis).get(0))[0]
                    > here.value() / 2);
  }

  @Override
  public boolean distrustsValues() {
    return noise != null && noise.isNoisy();
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public void describe(Details details) {
    if (turn == Turn.DILATION || turn == Turn.SIMPLEX) {
      details.note(turn == Turn.DILATION ? "along a kink" : "direct search");
    }
  }
}
