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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A descent step: a direction, perhaps after a restart, and then a line search. */
public final class LineSearchStep implements StepStrategy {
  /** Finishes the job of a search by values when f is too flat for them to show a decrease. */
  private static final LineSearch BY_SLOPES = LineSearches.strongWolfe(1e-4, 0.1);

  /**
   * A search by slopes may gain up to so many roundings; more, and the first search was at fault.
   */
  private static final double HIDDEN_ROUNDINGS = 100;

  private final Direction.State direction;
  private final Restart restart;
  private final LineSearch.State search;
  private final FirstTrial firstStep;
  private final @Nullable ActiveSet activeSet;
  private final @Nullable SharesSlopes sharing;
  private final @Nullable Bend bend;
  private final @Nullable Thrift thrift;
  private final StepState stepState;
  private final Step step;
  private final Ray ray;
  private final double[] d;
  private boolean learnt;
  private boolean restartDue;

  /** Where the last search ended. The judge may take a step of its own instead. */
  private double searchedValue = Double.NaN;

  private boolean stepIsOwn;

  /** Joins one run's parts. */
  public LineSearchStep(
      Evaluator f,
      Direction.State direction,
      Restart restart,
      LineSearch.State search,
      FirstTrial firstStep,
      Step step) {
    this.step = step;
    stepState = Internals.of(step);
    d = stepState.direction();
    this.direction = direction;
    this.restart = restart;
    this.search = search;
    this.firstStep = firstStep;
    activeSet = f.bounds().map(box -> new ActiveSet(box, stepState)).orElse(null);
    sharing = direction instanceof SharesSlopes shares ? shares : null;
    boolean named = !(direction instanceof Adopter);
    thrift = named || f.hasGradient() ? null : new Thrift(f, d);
    bend = named ? null : f.bounds().map(box -> new Bend(box, d)).orElse(null);
    ray = new Ray(f, stepState.from(), d);
  }

  @Override
  public double move(Point from, Point to, double noise, List<Localizable> notes) {
    ray.setNoise(noise);
    if (restartDue) {
      reset();
      notes.add(LineSearchStepMessages.RESTART);
    }
    if (!aim(from, to)) {
      if (isStationary(from) || !reset() || !aim(from, to)) {
        return Double.NaN;
      }
      notes.add(LineSearchStepMessages.RESTART_WITHOUT_DESCENT);
    }
    double t = thrift == null ? search(from, to, notes) : searchThriftily(thrift, from, to, noise);
    searchedValue = Double.isNaN(t) ? Double.NaN : to.value();
    return bend != null && t == ray.maxStep() ? bend.extend(from, to, t) : t;
  }

  private double search(Point from, Point to, List<Localizable> notes) {
    double t = ray.land(search.search(ray));
    if (Double.isNaN(t)) {
      t = ray.land(BY_SLOPES.start().search(ray));
      if (Double.isNaN(t) || from.value() - to.value() > HIDDEN_ROUNDINGS * ray.rounding()) {
        return Double.NaN;
      }
      notes.add(LineSearchStepMessages.STEP_CHOSEN_BY_SLOPES);
    }
    return t;
  }

  private double searchThriftily(Thrift thrifty, Point from, Point to, double noise) {
    if (thrifty.sharpens(from) && !aim(from, to)) {
      return Double.NaN;
    }
    double resolution = thrifty.resolution(from, ray.slope(0), noise, learnt);
    ray.coarsen(resolution);
    double t = learnt && resolution > 1 ? Double.NaN : ray.land(search.search(ray));
    if (Double.isNaN(t)) {
      thrifty.searchFailed();
    }
    return t;
  }

  private boolean aim(Point from, Point to) {
    double longest = Double.POSITIVE_INFINITY;
    if (activeSet == null) {
      direction.compute(from, from.gradient(), d);
    } else {
      longest = activeSet.direct(direction, from, d);
    }
    double slope = sharing != null && activeSet == null ? sharing.slope() : Double.NaN;
    return ray.aim(from, to, slope, longest, firstStep);
  }

  /** No direction descends from such a point, so a restart would lose H for nothing. */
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
    stepIsOwn = to.value() == searchedValue;
    searchedValue = Double.NaN;
  }

  @Override
  public void update() {
    if (sharing == null) {
      direction.update(step);
    } else {
      sharing.update(step, () -> step.length() * (ray.slope(step.length()) - ray.slope(0)));
    }
    // The default direction has a natural length, and a bend to go beyond it.
    if (activeSet != null && bend == null) {
      activeSet.learn(step.length());
    }
    learnt = true;
    restartDue = restart.isDue(step);
  }

  @Override
  public boolean reset() {
    boolean forgot = learnt;
    direction.reset();
    if (activeSet != null) {
      activeSet.reset();
    }
    learnt = false;
    restartDue = false;
    return forgot;
  }

  @Override
  public boolean adopt(List<CurvaturePair> curvaturePairs) {
    if (direction instanceof Adopter adopter) {
      adopter.adopt(curvaturePairs);
      learnt = true;
      return true;
    }
    return false;
  }

  @Override
  public Optional<InverseHessianApproximation> approximation() {
    return direction instanceof Adopter adopter ? adopter.approximation() : Optional.empty();
  }

  @Override
  public void describe(Details details) {
    direction.describe(details);
    if (stepIsOwn) {
      details.putTrialSteps(ray.trialSteps());
    }
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return direction.inverseHessian();
  }
}
