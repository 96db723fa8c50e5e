package io.optim.quasinewton.internal.stepping;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.Localizable;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Restart;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.StepState;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of a line search method. It restarts the direction if that is due, computes a
 * descent direction that respects the bounds, and searches along it. If the direction does not
 * descend, the direction is restarted and computed once more.
 */
public final class LineSearchStep implements StepStrategy {
  /**
   * The search that is tried after the chosen one fails. It works from slopes, and so can succeed
   * where f is too flat for its values to show a decrease.
   */
  private static final LineSearch SLOPE_SEARCH = LineSearches.strongWolfe(1e-4, 0.1);

  /**
   * The largest decrease, in rounding errors of f, that is accepted from the search by slopes. A
   * larger decrease shows that the first search failed for a reason other than rounding.
   */
  private static final double MAX_HIDDEN_DECREASE = 100;

  private final Direction.State direction;
  private final Restart restart;
  private final LineSearch.State search;
  private final InitialStepLength firstStep;
  private final @Nullable ActiveSet activeSet;
  private final @Nullable SlopeExchange slopeExchange;
  private final @Nullable ProjectedSearch projectedSearch;
  private final @Nullable FiniteDifferenceGuard differenceGuard;
  private final StepState stepState;
  private final Step step;
  private final SearchLine line;
  private final double[] d;

  /** Whether the direction has been updated since the last restart. */
  private boolean hasUpdates;

  private boolean restartDue;

  /**
   * The value of f at which the last search ended. The optimality check may take a step of its own
   * instead, which is recognised by its different value.
   */
  private double searchedValue = Double.NaN;

  private boolean stepIsFromSearch;

  /** Combines the parts of one run. This object updates {@code step} after every iteration. */
  public LineSearchStep(
      Evaluator f,
      Direction.State direction,
      Restart restart,
      LineSearch.State search,
      InitialStepLength firstStep,
      Step step) {
    this.step = step;
    stepState = Internals.of(step);
    d = stepState.direction();
    this.direction = direction;
    this.restart = restart;
    this.search = search;
    this.firstStep = firstStep;
    activeSet = f.bounds().map(box -> new ActiveSet(box, stepState)).orElse(null);
    slopeExchange = direction instanceof SlopeExchange exchange ? exchange : null;
    boolean named = !(direction instanceof CurvatureExchange);
    differenceGuard = named || f.hasGradient() ? null : new FiniteDifferenceGuard(f, d);
    projectedSearch =
        named ? null : f.bounds().map(box -> new ProjectedSearch(box, d)).orElse(null);
    line = new SearchLine(f, stepState.from(), d);
  }

  @Override
  public double search(Point from, Point to, double noise, List<Localizable> notes) {
    line.setNoise(noise);
    if (restartDue) {
      reset();
      notes.add(LineSearchStepMessages.RESTART);
    }
    if (!findDescentDirection(from, to)) {
      if (isStationary(from) || !reset() || !findDescentDirection(from, to)) {
        return Double.NaN;
      }
      notes.add(LineSearchStepMessages.RESTART_WITHOUT_DESCENT);
    }
    double t =
        differenceGuard == null
            ? search(from, to, notes)
            : searchWithDifferences(differenceGuard, from, to, noise);
    searchedValue = Double.isNaN(t) ? Double.NaN : to.value();
    return projectedSearch != null && t == line.maxStep() ? projectedSearch.extend(from, to, t) : t;
  }

  private double search(Point from, Point to, List<Localizable> notes) {
    double t = line.accept(search.search(line));
    if (Double.isNaN(t)) {
      t = line.accept(SLOPE_SEARCH.start().search(line));
      if (Double.isNaN(t) || from.value() - to.value() > MAX_HIDDEN_DECREASE * line.rounding()) {
        return Double.NaN;
      }
      notes.add(LineSearchStepMessages.STEP_CHOSEN_BY_SLOPES);
    }
    return t;
  }

  /**
   * Searches with a differenced gradient, and gives up at once if even the full step of an updated
   * model is too short to resolve.
   */
  private double searchWithDifferences(
      FiniteDifferenceGuard guard, Point from, Point to, double noise) {
    if (guard.switchToCentralIfNeeded(from) && !findDescentDirection(from, to)) {
      return Double.NaN;
    }
    double resolution = guard.resolution(from, line.slope(0), noise, hasUpdates);
    line.raiseResolution(resolution);
    double t = hasUpdates && resolution > 1 ? Double.NaN : line.accept(search.search(line));
    if (Double.isNaN(t)) {
      guard.searchFailed();
    }
    return t;
  }

  /** Computes d, prepares the line along it, and returns whether d is a descent direction. */
  private boolean findDescentDirection(Point from, Point to) {
    double maxStep = Double.POSITIVE_INFINITY;
    if (activeSet == null) {
      direction.compute(from, from.gradient(), d);
    } else {
      maxStep = activeSet.computeDirection(direction, from, d);
    }
    double slope = slopeExchange != null && activeSet == null ? slopeExchange.slope() : Double.NaN;
    return line.begin(from, to, slope, maxStep, firstStep);
  }

  /**
   * Returns whether the gradient is zero in the free variables. No direction descends from such a
   * point, so a restart would discard H for nothing.
   */
  private boolean isStationary(Point at) {
    return Vectors.maxAbs(activeSet == null ? at.gradient() : activeSet.freeGradient()) == 0;
  }

  @Override
  public double[] direction() {
    return d;
  }

  @Override
  public void advance(Point from, Point to, double t) {
    stepState.advance(from, to, t);
    stepIsFromSearch = to.value() == searchedValue;
    searchedValue = Double.NaN;
  }

  @Override
  public void update() {
    if (slopeExchange == null) {
      direction.update(step);
    } else {
      slopeExchange.update(step, () -> step.length() * (line.slope(step.length()) - line.slope(0)));
    }
    // The default direction always expects t = 1, and the projected search can go beyond that.
    if (activeSet != null && projectedSearch == null) {
      activeSet.updateExpectedStep(step.length());
    }
    hasUpdates = true;
    restartDue = restart.isDue(step);
  }

  @Override
  public boolean reset() {
    boolean hadUpdates = hasUpdates;
    direction.reset();
    if (activeSet != null) {
      activeSet.reset();
    }
    hasUpdates = false;
    restartDue = false;
    return hadUpdates;
  }

  @Override
  public boolean adopt(List<CurvaturePair> curvaturePairs) {
    if (direction instanceof CurvatureExchange exchange) {
      exchange.adopt(curvaturePairs);
      hasUpdates = true;
      return true;
    }
    return false;
  }

  @Override
  public Optional<InverseHessianApproximation> approximation() {
    return direction instanceof CurvatureExchange exchange
        ? exchange.approximation()
        : Optional.empty();
  }

  @Override
  public void describe(Details details) {
    direction.describe(details);
    if (stepIsFromSearch) {
      details.putTrialSteps(line.trialSteps());
    }
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return direction.inverseHessian();
  }
}
