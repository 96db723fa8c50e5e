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
 * One run of the standard derivative-free method, which chooses among a trust-region search, Shor's
 * r-algorithm and the Nelder–Mead simplex.
 *
 * <p>It is a state machine whose state is the search that is running. When that search ends, these
 * transitions apply:
 *
 * <ul>
 *   <li>{@code INITIAL} goes to {@code RIPPLE_TRUST_REGION} if f has a ripple. Otherwise it goes to
 *       {@code R_ALGORITHM} if the start is known to be on a kink, or if f is neither smooth nor
 *       noisy there, and to {@code TRUST_REGION} in the other cases.
 *   <li>{@code RIPPLE_TRUST_REGION} goes to {@code TRUST_REGION}.
 *   <li>{@code TRUST_REGION} goes to {@code R_ALGORITHM} if f is neither smooth nor noisy at the
 *       iterate, and otherwise ends the round.
 *   <li>{@code R_ALGORITHM} ends the round if f is smooth at the iterate. Otherwise it restarts if
 *       it has lowered f markedly, and goes to {@code SIMPLEX} if it has not.
 *   <li>{@code SIMPLEX} ends the round.
 * </ul>
 *
 * <p>A new round begins in {@code RIPPLE_TRUST_REGION} if f has a ripple, and otherwise in {@code
 * TRUST_REGION}. With too many variables for a model, every round begins in {@code R_ALGORITHM},
 * and smoothness is not tested.
 *
 * <p>After two rounds in succession without a significant decrease, one with narrow and one with
 * wide initial steps, a {@link FinalPoll} examines the iterate. In noise, trust-region searches
 * from two perturbed starts follow. If any of these finds a lower point, the machine returns to
 * {@code INITIAL} there. Otherwise the run ends with the verdict of the poll.
 */
final class HybridSearch implements Stepper {
  /**
   * The initial steps of a round as fractions of the variables' sizes, indexed by the number of
   * rounds that have failed in succession.
   */
  private static final double[] ROUND_RADII = {0.2, 1};

  /**
   * A simplex starts this many times smaller than the other searches, since the search before it
   * has come close.
   */
  private static final double SIMPLEX_RADIUS_DIVISOR = 30;

  /**
   * A significant decrease exceeds the noise by this fraction of the total decrease, or of max(1,
   * |f|) if that is less.
   */
  private static final double MIN_RELATIVE_DECREASE = 1e-9;

  /** Noise may change a value by this many standard deviations. */
  private static final double SIGNIFICANT_DEVIATIONS = 2;

  /**
   * With more variables than this, a model takes longer to fit than most functions take to
   * evaluate.
   */
  private static final int MAX_MODEL_DIMENSION = 60;

  /**
   * The r-algorithm restarts if it has lowered f by this fraction of |f| or of the total decrease,
   * whichever is less.
   */
  private static final double R_ALGORITHM_RESTART_DECREASE = 1e-3;

  /** Noise or a ripple below this fraction of |f| hides no slope that matters. */
  private static final double NEGLIGIBLE_NOISE = 1e-6;

  /** A simplex ends after this many times n + 1 evaluations without a decrease. */
  private static final int SIMPLEX_STAGNATION_EVALUATIONS = 30;

  /** The perturbed starts are up to this fraction of the variables' sizes from the iterate. */
  private static final double PERTURBATION = 0.5;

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
  private Point current;
  private @Nullable NoiseTracker noise;
  private @Nullable LocalSearch search;
  private State state = State.INITIAL;
  private StagnationDetector stagnation;

  /** The value at the iterate, corrected for noise if a trust-region search has found it. */
  private double estimatedValue;

  private double valueAtRoundStart;
  private boolean startsOnKink;
  private double valueAtSearchStart;
  private int failedRounds;
  private double stepSize;

  /**
   * Evaluates the start. If it is known to be on a kink, the first search is not the ordinary
   * trust-region search.
   */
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

  /**
   * Makes the transition that the class comment describes, and starts the next search. Returns
   * false instead if the rounds have failed and the final poll is due.
   */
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
    valueAtSearchStart = estimatedValue;
    search = nextSearch;
    return true;
  }

  private double[] initialSteps(double divisor) {
    return BoundedSteps.stepLengths(
        f, current.x(), ROUND_RADII[Math.min(failedRounds, ROUND_RADII.length - 1)] / divisor);
  }

  /** Returns the least decrease that counts as progress and not as noise. */
  private double significantDecrease(NoiseTracker tracker) {
    return SIGNIFICANT_DEVIATIONS * tracker.at(current)
        + MIN_RELATIVE_DECREASE
            * Math.min(
                Math.max(0, start.value() - estimatedValue), Math.max(1, Math.abs(estimatedValue)));
  }

  /**
   * Polls around the iterate and returns the verdict on the run, or restarts from a lower point and
   * returns empty.
   */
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
   * Runs a trust-region search from either side of the iterate, and restarts from its result if
   * that is lower by the margin. Returns whether it has restarted. In noise, a flat saddle or the
   * floor of a curved valley looks like a minimum from the point itself, but a search from one side
   * may end elsewhere.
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

  /**
   * Restarts the state machine at the point if its value is lower by the margin, and returns
   * whether it has.
   */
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
