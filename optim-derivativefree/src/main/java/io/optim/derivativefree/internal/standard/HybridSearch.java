package io.optim.derivativefree.internal.standard;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Notes;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.Patience;
import io.optim.derivativefree.internal.SearchTermination;
import io.optim.derivativefree.internal.Space;
import io.optim.derivativefree.internal.direct.ShorRAlgorithm;
import io.optim.derivativefree.internal.direct.Simplex;
import io.optim.derivativefree.internal.model.NoiseGauge;
import io.optim.derivativefree.internal.model.TrustRegion;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The standard method. A round is a {@link TrustRegion} and, if that ends where f is not smooth, a
 * {@link ShorRAlgorithm} and a {@link Simplex}. It has converged when rounds from a narrow and a
 * wide start, and in noise from either side, have gained nothing.
 */
final class HybridSearch implements Stepper {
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

  /** A last search in noise sets out from this part of the variables' sizes away. */
  private static final double ASIDE = 0.5;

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
  private @Nullable LocalSearch search;
  private Turn turn = Turn.NONE;
  private Patience patience;
  private double level;
  private double roundLevel;
  private boolean onKink;
  private double turnLevel;
  private int fruitless;
  private double stepSize;

  HybridSearch(Evaluator f, boolean onKink) {
    this.onKink = onKink;
    Checks.heapHolds(DerivativeFreeMessages.DERIVATIVE_FREE_METHOD, f.dimension(), 4);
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
      return Optional.of(SearchTermination.notFinite());
    }
    if (Vectors.maxAbs(Space.lengths(f, here.x(), 1)) == 0) {
      return Optional.of(
          SearchTermination.noLowerPoint(f, true, DerivativeFreeMessages.EVERY_VARIABLE_IS_FIXED));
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
      return begin(Turn.DILATION, new ShorRAlgorithm(f, here, lengths(1)));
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
      return begin(Turn.DILATION, new ShorRAlgorithm(f, here, lengths(1)));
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
        : begin(Turn.DILATION, new ShorRAlgorithm(f, here, lengths(1)));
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

  private boolean begin(Turn next, LocalSearch with) {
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

  /** Returns the verdict, or moves to a lower point. */
  private Optional<Verdict> lookAround(NoiseGauge gauge) {
    double deviation = gauge.at(here);
    double blur = 2 * DEVIATIONS * deviation;
    Lookout lookout = new Lookout(f, start, here, blur);
    Point lowest = lookout.lowest();
    if (movesTo(lowest, lowest.value(), blur(gauge) + blur)) {
      return Optional.empty();
    }
    Verdict verdict = lookout.verdict(level, gauge.isNoisy() ? deviation : 0);
    boolean inDoubt =
        verdict.status() == Status.CONVERGED
            && deviation > FINE * Math.abs(level)
            && gauge.isNoisy()
            && f.dimension() <= MOST_MODELLED;
    return inDoubt && gainsFromAside(blur(gauge)) ? Optional.empty() : Optional.of(verdict);
  }

  /**
   * In noise a flat saddle, or the floor of a bent valley, looks like a minimum from on top of it.
   * A search that sets out from one side may come down elsewhere.
   */
  private boolean gainsFromAside(double margin) {
    double[] aside = Space.lengths(f, here.x(), ASIDE);
    Arrays.setAll(aside, j -> aside[j] * Vectors.irregular(j));
    for (Point from :
        f.points(Space.bothWays(Space.box(f), here.x(), aside).toArray(double[][]::new))) {
      if (Double.isFinite(from.value())) {
        TrustRegion region =
            new TrustRegion(
                f,
                from,
                Space.lengths(f, from.x(), REACHES[0]),
                new NoiseGauge(at -> new Terrain(f, at).noise(), from));
        boolean going = true;
        while (going && region.level() >= level - margin) {
          going = region.step();
        }
        if (movesTo(region.best(), region.level(), margin)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Begins anew from a point, if its level is lower by the margin. */
  private boolean movesTo(Point point, double itsLevel, double margin) {
    if (itsLevel >= level - margin) {
      return false;
    }
    here = point;
    level = itsLevel;
    fruitless = 0;
    search = null;
    turn = Turn.NONE;
    roundLevel = level;
    return true;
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
      Notes.add(
          details,
          turn == Turn.DILATION
              ? DerivativeFreeMessages.ALONG_A_KINK
              : DerivativeFreeMessages.DIRECT_SEARCH);
    }
  }
}
