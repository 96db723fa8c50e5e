package io.optim.derivativefree.internal.standard;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.progress.ToleranceCheck;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.SearchTermination;
import io.optim.derivativefree.internal.StagnationDetector;
import io.optim.derivativefree.internal.direct.NelderMeadSimplex;
import io.optim.derivativefree.internal.direct.ShorRAlgorithm;
import io.optim.derivativefree.internal.model.NoiseTracker;
import io.optim.derivativefree.internal.model.TrustRegionSearch;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of the standard derivative-free method, which chooses among a trust-region search, Shor's
 * r-algorithm and the Nelder–Mead simplex.
 *
 * <p>It is a state machine whose state is the search that is running. When that search ends, these
 * transitions apply:
 *
 * <ul>
 *   <li>{@code INITIAL} goes to {@code RIPPLE_TRUST_REGION} if f has a ripple. Otherwise it goes to
 *       {@code R_ALGORITHM} if the iterate is on a kink, and to {@code TRUST_REGION} if it is not.
 *   <li>{@code RIPPLE_TRUST_REGION} goes to {@code TRUST_REGION}, or to {@code R_ALGORITHM} if it
 *       has begun and ended on a kink.
 *   <li>{@code TRUST_REGION} goes to {@code R_ALGORITHM} on a kink, and otherwise ends the round.
 *   <li>{@code R_ALGORITHM} ends the round if it has contracted or f is smooth at the iterate, and
 *       otherwise goes to {@code SIMPLEX}.
 *   <li>{@code SIMPLEX} ends the round.
 * </ul>
 *
 * <p>A new round begins in {@code R_ALGORITHM} if the last has contracted on a kink, or if there
 * are too many variables for a model, and otherwise in {@code TRUST_REGION}. Away from a kink, a
 * ripple leads to {@code RIPPLE_TRUST_REGION} instead.
 *
 * <p>After two rounds in succession without a significant decrease, one with narrow and one with
 * wide initial steps, a {@link FinalPoll} examines the iterate. On a kink, success also needs the
 * evidence of {@link KinkRestarts}, and in noise that of {@link PerturbedRestarts}. If any of these
 * finds a lower point, the search goes on from there.
 */
final class HybridSearch implements Stepper, ToleranceCheck {
  /** A round's first steps relative to the variables' sizes, after 0 and 1 failed rounds. */
  private static final double[] ROUND_RADII = {0.2, 1};

  /** A simplex starts this many times smaller, since the search before it has come close. */
  private static final double SIMPLEX_RADIUS_DIVISOR = 30;

  /**
   * A significant decrease exceeds the noise by this fraction of the total decrease, or of max(1,
   * |f|) if that is less.
   */
  private static final double MIN_RELATIVE_DECREASE = 1e-9;

  /** Noise may change a value by this many standard deviations. */
  private static final double SIGNIFICANT_DEVIATIONS = 2;

  /** With more variables than this, fitting a model takes longer than most functions do. */
  private static final int MAX_MODEL_DIMENSION = 60;

  /** Noise or a ripple below this fraction of |f| hides no slope that matters. */
  private static final double NEGLIGIBLE_NOISE = 1e-6;

  /** A simplex ends after this many times n + 1 evaluations without a decrease. */
  private static final int SIMPLEX_STAGNATION_EVALUATIONS = 30;

  /** The most n × n matrices that a run holds. Most are the samples of the final poll. */
  private static final int MATRICES = 16;

  /**
   * A lower point within this fraction of the variables' sizes shows a slope that the models have
   * missed, as they do beside the apex of a cone.
   */
  private static final double MISSED_STEP = 1e-3;

  /** More trust-region searches than this that gain but do not finish suggest a hidden kink. */
  private static final int MAX_GAINING_MODELS = 3;

  /**
   * Many kinks can pass for a ripple, so from a start on a kink the search that smooths a ripple
   * ends once the whole run has made this many times n + 1 calls. A later round can resume it.
   */
  private static final int RIPPLE_EVALUATIONS_AT_KINK = 100;

  private enum State {
    /** No search has run yet from the start, or from the point of a restart. */
    INITIAL,

    /** A {@link TrustRegionSearch} that treats a ripple as noise is running. */
    RIPPLE_TRUST_REGION,

    /** A {@link TrustRegionSearch} is running. */
    TRUST_REGION,

    /** A {@link ShorRAlgorithm} is running. */
    R_ALGORITHM,

    /** A {@link NelderMeadSimplex} is running. */
    SIMPLEX
  }

  private final Evaluator f;
  private final Point start;
  private final KinkRestarts kinks;
  private final PoleCheck poleCheck;
  private Point current;
  private @Nullable NoiseTracker noise;
  private @Nullable LocalSearch search;
  private State state = State.INITIAL;
  private StagnationDetector stagnation;

  /** The value at the iterate, corrected for noise if a trust-region search has found it. */
  private double estimatedValue;

  private double valueAtRoundStart;

  private int failedRounds;
  private int gainingModels;
  private double stepSize;

  /** Evaluates the start. */
  HybridSearch(Evaluator f, KinkRestarts kinks) {
    this.kinks = kinks;
    Checks.heapHolds(DerivativeFreeMessages.DERIVATIVE_FREE_METHOD, f.dimension(), MATRICES);
    this.f = f;
    poleCheck = new PoleCheck(f);
    start = poleCheck.record(BoundedSteps.evaluateStart(f));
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
              && !(state == State.RIPPLE_TRUST_REGION
                  && kinks.isAtKink()
                  && !kinks.hasRun()
                  && f.evaluations() > RIPPLE_EVALUATIONS_AT_KINK * (f.dimension() + 1L))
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
          return poleCheck.failure().or(() -> end);
        }
      }
      if (current != from) {
        stepSize = Vectors.distance(from.x(), poleCheck.record(current).x());
        return Optional.empty();
      }
    }
  }

  /**
   * Makes the transition that the class comment describes, and starts the next search. Returns
   * false instead if the rounds have failed and the final poll is due.
   */
  private boolean startNextSearch(NoiseTracker tracker) {
    boolean usesModel = f.dimension() <= MAX_MODEL_DIMENSION;
    boolean gained =
        valueAtRoundStart - estimatedValue > significantDecrease(tracker) + kinks.resolution();
    if (state == State.INITIAL && usesModel && tryRippleSearch(tracker)) {
      return true;
    }
    if (state == State.TRUST_REGION) {
      tracker.refresh(current);
      gainingModels += gained ? 1 : 0;
    }
    if ((state == State.INITIAL || state == State.TRUST_REGION)
        && (!usesModel || isOnKink(tracker, gained))) {
      return beginRAlgorithm(tracker);
    }
    if (state == State.INITIAL || state == State.RIPPLE_TRUST_REGION) {
      return (kinks.isAtKink() && !new LocalProbe(f, current).isSmooth())
          ? beginRAlgorithm(tracker)
          : beginTrustRegion(tracker);
    }
    boolean smooth =
        state == State.R_ALGORITHM && usesModel && new LocalProbe(f, current).isSmooth();
    if (state == State.R_ALGORITHM) {
      kinks.record(gained, smooth);
      if (!smooth && !kinks.isAtKink()) {
        return beginSimplex();
      }
    }
    if (gained) {
      kinks.forgetEvidence();
    }
    failedRounds = gained ? 0 : failedRounds + 1;
    valueAtRoundStart = estimatedValue;
    if (failedRounds >= ROUND_RADII.length || kinks.isExhausted()) {
      return false;
    }
    return (kinks.isAtKink() || !usesModel)
        ? (smooth && tryRippleSearch(tracker)) || beginRAlgorithm(tracker)
        : tryRippleSearch(tracker) || beginTrustRegion(tracker);
  }

  /** Tests for a kink by four values, and thoroughly if the models keep gaining without an end. */
  private boolean isOnKink(NoiseTracker tracker, boolean gained) {
    return kinks.isAtKink()
        || (!tracker.isNoisy() && !new LocalProbe(f, current).isSmooth())
        || (gained && gainingModels > MAX_GAINING_MODELS && findsKink(tracker));
  }

  private boolean findsKink(NoiseTracker tracker) {
    return kinks.findsKink(current, significantDecrease(tracker) + Math.ulp(estimatedValue));
  }

  private boolean beginTrustRegion(NoiseTracker tracker) {
    kinks.setAtKink(false);
    return begin(State.TRUST_REGION, new TrustRegionSearch(f, current, initialSteps(1), tracker));
  }

  private boolean beginRAlgorithm(NoiseTracker tracker) {
    return begin(
        State.R_ALGORITHM,
        kinks.start(current, failedRounds > 0, tracker.at(current), this::negligibleDecrease));
  }

  private boolean beginSimplex() {
    stagnation = new StagnationDetector(f, SIMPLEX_STAGNATION_EVALUATIONS, current.value());
    return begin(
        State.SIMPLEX,
        new NelderMeadSimplex(
            f,
            NelderMeadSimplex.around(f, current, initialSteps(SIMPLEX_RADIUS_DIVISOR)),
            NelderMeadSimplex.Coefficients.adaptedTo(f.dimension())));
  }

  /**
   * Starts a trust-region search that treats a ripple as noise, and so follows the slope beneath
   * it. Returns false if f has no ripple, or already has significant noise.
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
    search = nextSearch;
    return true;
  }

  private double[] initialSteps(double divisor) {
    return BoundedSteps.stepLengths(
        f, current.x(), ROUND_RADII[Math.min(failedRounds, ROUND_RADII.length - 1)] / divisor);
  }

  /** Returns the least decrease that counts as progress and not as noise. */
  private double significantDecrease(NoiseTracker tracker) {
    return SIGNIFICANT_DEVIATIONS * tracker.at(current) + negligibleDecrease(estimatedValue);
  }

  private double negligibleDecrease(double value) {
    return MIN_RELATIVE_DECREASE
        * Math.min(Math.max(0, start.value() - value), Math.max(1, Math.abs(value)));
  }

  /**
   * Polls around the iterate and returns the verdict on the run, or restarts from a lower point and
   * returns empty.
   */
  private Optional<Verdict> confirmOrMove(NoiseTracker tracker) {
    double deviation = tracker.at(current);
    double noiseBound = 2 * SIGNIFICANT_DEVIATIONS * deviation;
    FinalPoll poll = new FinalPoll(f, start, current, noiseBound);
    poll.samples().forEach(poleCheck::record);
    Point lowest = poll.lowest();
    if (lowest.value()
        < estimatedValue - significantDecrease(tracker) - noiseBound - kinks.resolution()) {
      restartAt(lowest, lowest.value());
      return Optional.empty();
    }
    Verdict verdict = poll.verdict(estimatedValue, tracker.isNoisy() ? deviation : 0);
    if (verdict.status() == Status.CONVERGED && !kinks.isConfirmed()) {
      if (kinks.hasFailed()) {
        return Optional.of(
            findsKink(tracker)
                ? Verdicts.noProgress(Cause.KINK, DerivativeFreeMessages.STALLED_ON_KINK)
                : Verdicts.noProgress(Cause.STALLED, DerivativeFreeMessages.SEARCHES_STALLED));
      }
      if (findsKink(tracker)) {
        failedRounds = 0;
        beginRAlgorithm(tracker);
        return Optional.empty();
      }
    }
    boolean inDoubt =
        verdict.status() == Status.CONVERGED
            && deviation > NEGLIGIBLE_NOISE * Math.abs(estimatedValue)
            && tracker.isNoisy()
            && f.dimension() <= MAX_MODEL_DIMENSION;
    Optional<TrustRegionSearch> lower =
        inDoubt
            ? PerturbedRestarts.findLower(f, current, estimatedValue - significantDecrease(tracker))
            : Optional.empty();
    lower.ifPresent(region -> restartAt(region.best(), region.estimatedValue()));
    return lower.isPresent() ? Optional.empty() : Optional.of(verdict);
  }

  /** Restarts the state machine at a lower point. */
  private void restartAt(Point point, double pointValue) {
    double[] step = Vectors.difference(point.x(), current.x());
    kinks.forgetEvidence();
    kinks.setAtKink(VariableScaling.length(f, point.x(), step) < MISSED_STEP);
    current = point;
    estimatedValue = pointValue;
    failedRounds = 0;
    search = null;
    state = State.INITIAL;
    valueAtRoundStart = estimatedValue;
  }

  /** Looks for a pole. After descent every iterate may be beside it, so far points are added. */
  @Override
  public Optional<Verdict> objection() {
    BoundedSteps.evaluateAround(f, current, initialSteps(1)).forEach(poleCheck::record);
    return poleCheck.failure();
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
