package io.optim.derivativefree.internal.direct;

import io.optim.core.Bounds;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One run of Hooke and Jeeves's pattern search. Each iteration finds a new base point. */
public final class HookeJeevesStepper implements Stepper, SearchRegion {
  /** The search ends when steps of at most this fraction of the variables' sizes fail. */
  private static final double STEP_TOLERANCE = 1e-9;

  /** A move below this fraction of the variables' sizes is taken for rounding error. */
  private static final double ROUNDING = 1e-14;

  private final Evaluator f;
  private final PoleCheck poleCheck;
  private final Bounds bounds;
  private final double[] steps;
  private final double acceleration;
  private final double reduction;
  private final List<Localizable> notes = new ArrayList<>();
  private Point base;

  /** The difference between the base point and the previous one. */
  private double[] lastMove;

  private boolean valuesVaried;

  /**
   * Starts from an evaluated point with one step for each variable. The array of steps is reduced
   * in place.
   */
  public HookeJeevesStepper(
      Evaluator f, Point start, double[] steps, double acceleration, double reduction) {
    this.f = f;
    poleCheck = new PoleCheck(f);
    this.steps = steps;
    this.acceleration = acceleration;
    this.reduction = reduction;
    bounds = BoundedSteps.bounds(f);
    base = poleCheck.record(start);
    lastMove = new double[steps.length];
  }

  @Override
  public Point current() {
    return base;
  }

  @Override
  public Optional<Verdict> step() {
    notes.clear();
    if (!Double.isFinite(base.value())) {
      return Optional.of(SearchTermination.notFinite());
    }
    // The pattern move goes to x + λ (x − the previous base point), and explores from there.
    Point found =
        Vectors.maxAbs(lastMove) > 0
            ? explore(
                BoundedSteps.evaluate(
                    f, BoundedSteps.projectedStep(bounds, base.x(), acceleration, lastMove)))
            : base;
    boolean byPattern = isNewBase(found);
    while (!isNewBase(found)) {
      found = explore(base);
      if (!isNewBase(found)) {
        if (VariableScaling.length(f, base.x(), steps) <= STEP_TOLERANCE) {
          return Optional.of(
              poleCheck.review(
                  SearchTermination.noLowerPoint(
                      f, valuesVaried, DerivativeFreeMessages.NO_AXIS_STEP_IS_BETTER)));
        }
        Vectors.scale(1 / reduction, steps, steps);
        notes.add(DerivativeFreeMessages.STEPS_REDUCED);
      }
    }
    notes.add(byPattern ? DerivativeFreeMessages.PATTERN_MOVE : DerivativeFreeMessages.EXPLORATION);
    lastMove = Vectors.difference(found.x(), base.x());
    base = poleCheck.record(found);
    return Optional.empty();
  }

  /**
   * Returns whether a point is lower than the base point and distinct from it. An exploration from
   * the pattern point can return to the base point, up to rounding error.
   */
  private boolean isNewBase(Point found) {
    return found.value() < base.value()
        && VariableScaling.length(f, base.x(), Vectors.difference(found.x(), base.x())) > ROUNDING;
  }

  /**
   * Makes an exploratory move: tries +Δ and then −Δ along each axis in turn, and keeps each step
   * that lowers f.
   */
  private Point explore(Point from) {
    Point best = from;
    Point highest = from;
    for (double[] axis : BoundedSteps.coordinateSteps(steps)) {
      for (int side : new int[] {1, -1}) {
        double[] x = BoundedSteps.projectedStep(bounds, best.x(), side, axis);
        Point trial = Arrays.equals(x, best.x()) ? best : BoundedSteps.evaluate(f, x);
        valuesVaried |= trial.value() != best.value();
        highest =
            Double.isFinite(trial.value()) && trial.value() > highest.value() ? trial : highest;
        if (trial.value() < best.value()) {
          best = trial;
          break;
        }
      }
    }
    poleCheck.record(highest);
    return best;
  }

  /** Returns the longer of the last move and the vector of steps Δ. */
  @Override
  public double regionSize() {
    return Math.max(stepSize(), Vectors.norm(steps));
  }

  @Override
  public Optional<Verdict> objection() {
    return poleCheck.failure();
  }

  @Override
  public double stepSize() {
    return Vectors.norm(lastMove);
  }

  @Override
  public void describe(Details details) {
    details.put("delta", steps);
    Notes.addAll(details, notes.stream().distinct().toList());
  }
}
