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
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.SearchTermination;
import io.optim.derivativefree.internal.StagnationDetector;
import io.optim.derivativefree.internal.direct.NelderMeadSimplex;
import io.optim.derivativefree.internal.direct.ShorRAlgorithm;
import io.optim.derivativefree.internal.model.NoiseTracker;
import io.optim.derivativefree.internal.model.TrustRegionSearch;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The standard method. A round is a {@link TrustRegionSearch} and, if that ends where f is not
 * smooth, a {@link ShorRAlgorithm} and a {@link NelderMeadSimplex}. It has converged when rounds
 * from a narrow and a wide start, and in noise from either side, have gained nothing.
 */
final class HybridSearch implements Stepper {
  /**
   * The reach of a round's first steps, in the variables' sizes, by the number of rounds that have
   * gained nothing.
   */
  private static final double[] ROUND_RADII = {0.2, 1};

  /** A simplex begins this much smaller, since the search before it has come close. */
  private static final double SIMPLEX_RADIUS_DIVISOR = 30;

  /** A round gains if it wins this part of the whole fall, or so many deviations of the noise. */
  private static final double MIN_RELATIVE_DECREASE = 1e-9;

  private static final double SIGNIFICANT_DEVIATIONS = 2;

  /** Beyond this, a model takes longer to fit than most functions to call. */
  private static final int MAX_MODEL_DIMENSION = 60;

  /** A dilation starts afresh if it has won this part of f, or of the fall. */
  private static final double R_ALGORITHM_RESTART_DECREASE = 1e-3;

  /** Noise or a ripple below this part of f hides no slope that matters. */
  private static final double NEGLIGIBLE_NOISE = 1e-6;

  private static final int SIMPLEX_STAGNATION_EVALUATIONS = 30;

  /** A last search in noise sets out from this part of the variables' sizes away. */
  private static final double PERTURBATION = 0.5;

  private enum State {
    INITIAL,
    RIPPLE_TRUST_REGION,
    TRUST_REGION,
    R_ALGORITHM,
    SIMPLEX
  }

  private final Evaluator f;
  private final Point start;
  private Point current;
  private @Nullable NoiseTracker noise;
  private @Nullable LocalSearch search;
  private State state = State.INITIAL;
  private StagnationDetector stagnation;
  private double estimatedValue;
  private double valueAtRoundStart;
  private boolean startsOnKink;
  private double valueAtSearchStart;
  private int failedRounds;
  private double stepSize;

  HybridSearch(Evaluator f, boolean startsOnKink) {
    this.startsOnKink = startsOnKink;
    Checks.heapHolds(DerivativeFreeMessages.DERIVATIVE_FREE_METHOD, f.dimension(), 4);
    this.f = f;
    start = BoundedSteps.evaluateStart(f);
    current = start;
    estimatedValue = start.value();
    valueAtRoundStart = estimatedValue;
    stagnation = new StagnationDetector(f, SIMPLEX_STAGNATION_EVALUATIONS, estimatedValue);
  }

  @Override
  public Point current() {
    return current;
  }

  @Override
  public Optional<Verdict> step() {
    if (!Double.isFinite(current.value())) {
      return Optional.of(SearchTermination.notFinite());
    }
    if (Vectors.maxAbs(BoundedSteps.stepLengths(f, current.x(), 1)) == 0) {
      return Optional.of(
          SearchTermination.noLowerPoint(f, true, DerivativeFreeMessages.EVERY_VARIABLE_IS_FIXED));
    }
    noise =
        noise == null
            ? new NoiseTracker(at -> new LocalProbe(f, at).noiseDeviation(), current)
            : noise;
    while (true) {
      boolean active =
          search != null
              && search.step()
              && !(state == State.SIMPLEX && stagnation.hasStagnated(search.best().value(), 0));
      Point from = current;
      if (search != null) {
        current =
            (state == State.TRUST_REGION && noise.isNoisy())
                    || search.best().value() < current.value()
                ? search.best()
                : current;
        estimatedValue =
            state == State.TRUST_REGION && search instanceof TrustRegionSearch region
                ? region.estimatedValue()
                : current.value();
      }
      if (!active && current == from && !startNextSearch(noise)) {
        Optional<Verdict> end = confirmOrMove(noise);
        if (end.isPresent()) {
          return end;
        }
      }
      if (current != from) {
        stepSize = Vectors.distance(from.x(), current.x());
        return Optional.empty();
      }
    }
  }

  /** Returns whether there is one. */
  private boolean startNextSearch(NoiseTracker tracker) {
    boolean usesModel = f.dimension() <= MAX_MODEL_DIMENSION;
    boolean rippleChecked = state == State.RIPPLE_TRUST_REGION || state == State.INITIAL;
    if (state == State.TRUST_REGION) {
      tracker.refresh(current);
    }
    if (state == State.INITIAL && usesModel && tryRippleSearch(tracker)) {
      startsOnKink = false;
      return true;
    }
    if (state == State.R_ALGORITHM && usesModel && new LocalProbe(f, current).isSmooth()) {
      state = State.SIMPLEX;
    }
    if (startsOnKink
        || (state == State.R_ALGORITHM
            && valueAtSearchStart - estimatedValue
                > R_ALGORITHM_RESTART_DECREASE
                        * Math.min(start.value() - estimatedValue, Math.abs(estimatedValue))
                    + significantDecrease(tracker))) {
      startsOnKink = false;
      return begin(State.R_ALGORITHM, new ShorRAlgorithm(f, current, initialSteps(1)));
    }
    if (state == State.R_ALGORITHM) {
      stagnation = new StagnationDetector(f, SIMPLEX_STAGNATION_EVALUATIONS, current.value());
      return begin(
          State.SIMPLEX,
          new NelderMeadSimplex(
              f,
              NelderMeadSimplex.around(f, current, initialSteps(SIMPLEX_RADIUS_DIVISOR)),
              NelderMeadSimplex.Coefficients.adaptedTo(f.dimension())));
    }
    if (state != State.SIMPLEX
        && state != State.RIPPLE_TRUST_REGION
        && (!usesModel || (!tracker.isNoisy() && !new LocalProbe(f, current).isSmooth()))) {
      return begin(State.R_ALGORITHM, new ShorRAlgorithm(f, current, initialSteps(1)));
    }
    if (state != State.INITIAL && state != State.RIPPLE_TRUST_REGION) {
      failedRounds =
          valueAtRoundStart - estimatedValue > significantDecrease(tracker) ? 0 : failedRounds + 1;
      valueAtRoundStart = estimatedValue;
      if (failedRounds >= ROUND_RADII.length) {
        return false;
      }
    }
    return usesModel
        ? (!rippleChecked && tryRippleSearch(tracker))
            || begin(
                State.TRUST_REGION, new TrustRegionSearch(f, current, initialSteps(1), tracker))
        : begin(State.R_ALGORITHM, new ShorRAlgorithm(f, current, initialSteps(1)));
  }

  /**
   * Begins a model that takes a ripple for noise, and so sees the slope beneath, if there is one.
   */
  private boolean tryRippleSearch(NoiseTracker tracker) {
    if (tracker.isNoisy() && tracker.at(current) > NEGLIGIBLE_NOISE * Math.abs(current.value())) {
      return false;
    }
    NoiseTracker ripple = new NoiseTracker(at -> new LocalProbe(f, at).rippleDeviation(), current);
    return ripple.at(current) > NEGLIGIBLE_NOISE * Math.abs(current.value())
        && begin(
            State.RIPPLE_TRUST_REGION, new TrustRegionSearch(f, current, initialSteps(1), ripple));
  }

  private boolean begin(State next, LocalSearch nextSearch) {
    state = next;
    valueAtSearchStart = estimatedValue;
    search = nextSearch;
    return true;
  }

  private double[] initialSteps(double divisor) {
    return BoundedSteps.stepLengths(
        f, current.x(), ROUND_RADII[Math.min(failedRounds, ROUND_RADII.length - 1)] / divisor);
  }

  private double significantDecrease(NoiseTracker tracker) {
    return SIGNIFICANT_DEVIATIONS * tracker.at(current)
        + MIN_RELATIVE_DECREASE
            * Math.min(
                Math.max(0, start.value() - estimatedValue), Math.max(1, Math.abs(estimatedValue)));
  }

  /** Returns the verdict, or moves to a lower point. */
  private Optional<Verdict> confirmOrMove(NoiseTracker tracker) {
    double deviation = tracker.at(current);
    double noiseBound = 2 * SIGNIFICANT_DEVIATIONS * deviation;
    FinalPoll poll = new FinalPoll(f, start, current, noiseBound);
    Point lowest = poll.lowest();
    if (restartIfLower(lowest, lowest.value(), significantDecrease(tracker) + noiseBound)) {
      return Optional.empty();
    }
    Verdict verdict = poll.verdict(estimatedValue, tracker.isNoisy() ? deviation : 0);
    boolean inDoubt =
        verdict.status() == Status.CONVERGED
            && deviation > NEGLIGIBLE_NOISE * Math.abs(estimatedValue)
            && tracker.isNoisy()
            && f.dimension() <= MAX_MODEL_DIMENSION;
    return inDoubt && improvesFromPerturbedStart(significantDecrease(tracker))
        ? Optional.empty()
        : Optional.of(verdict);
  }

  /**
   * In noise a flat saddle, or the floor of a bent valley, looks like a minimum from on top of it.
   * A search that sets out from one side may come down elsewhere.
   */
  private boolean improvesFromPerturbedStart(double margin) {
    double[] perturbation = BoundedSteps.stepLengths(f, current.x(), PERTURBATION);
    Arrays.setAll(perturbation, j -> perturbation[j] * Vectors.irregular(j));
    for (Point from :
        f.points(
            BoundedSteps.twoSidedPoints(BoundedSteps.bounds(f), current.x(), perturbation)
                .toArray(double[][]::new))) {
      if (Double.isFinite(from.value())) {
        TrustRegionSearch region =
            new TrustRegionSearch(
                f,
                from,
                BoundedSteps.stepLengths(f, from.x(), ROUND_RADII[0]),
                new NoiseTracker(at -> new LocalProbe(f, at).noiseDeviation(), from));
        boolean active = true;
        while (active && region.estimatedValue() >= estimatedValue - margin) {
          active = region.step();
        }
        if (restartIfLower(region.best(), region.estimatedValue(), margin)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Begins anew from a point, if its level is lower by the margin. */
  private boolean restartIfLower(Point point, double pointValue, double margin) {
    if (pointValue >= estimatedValue - margin) {
      return false;
    }
    current = point;
    estimatedValue = pointValue;
    failedRounds = 0;
    search = null;
    state = State.INITIAL;
    valueAtRoundStart = estimatedValue;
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
    if (state == State.R_ALGORITHM || state == State.SIMPLEX) {
      Notes.add(
          details,
          state == State.R_ALGORITHM
              ? DerivativeFreeMessages.ALONG_A_KINK
              : DerivativeFreeMessages.DIRECT_SEARCH);
    }
  }
}
