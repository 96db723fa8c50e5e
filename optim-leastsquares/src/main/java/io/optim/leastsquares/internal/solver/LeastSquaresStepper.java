package io.optim.leastsquares.internal.solver;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.LocalStepper;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One run of a least-squares method. It is a {@link LocalStepper} that does not end on a plateau of
 * {@link SaturatedResiduals}: it begins again from a lower point beyond the plateau's edge, or else
 * names the plateau as the cause.
 */
final class LeastSquaresStepper implements Stepper {
  /** The most steps from an edge, which mend the residuals that rose on the straight way there. */
  private static final int MAX_CORRECTIONS = 20;

  /**
   * A point is lower if it gains this fraction of f, which is more than rounding or polishing do.
   */
  private static final double MIN_GAIN = 1e-10;

  private final Evaluator f;
  private final BiFunction<Evaluator, Point, StepStrategy> strategies;
  private final boolean leavesPlateaus;
  private final double startValue;
  private LocalStepper local;

  /**
   * Whether the iterate has been searched for a plateau, with the next two fields as the outcome.
   */
  private boolean examined;

  private boolean onPlateau;
  private double @Nullable [] lower;

  /** The length of the last step if it left a plateau, and otherwise 0. */
  private double jump;

  private boolean hasLeftPlateau;

  /** Evaluates the start. A textbook method keeps to its own steps, and so leaves no plateau. */
  LeastSquaresStepper(
      Evaluator f, BiFunction<Evaluator, Point, StepStrategy> strategies, boolean leavesPlateaus) {
    this.f = f;
    this.strategies = strategies;
    this.leavesPlateaus = leavesPlateaus;
    local = new LocalStepper(f, start -> strategies.apply(f, start));
    startValue = local.current().value();
  }

  @Override
  public Point current() {
    return local.current();
  }

  @Override
  public Optional<Verdict> convergence() {
    return local.convergence().filter(minimum -> !isOnPlateau());
  }

  @Override
  public Optional<Verdict> step() {
    if (!onPlateau) {
      jump = 0;
      Optional<Verdict> end = local.step();
      examined &= end.isPresent();
      if (end.isEmpty() || !mayHidePlateau(end.get()) || !isOnPlateau()) {
        return end;
      }
    }
    double[] next = lower;
    if (next == null) {
      return Optional.of(Verdicts.noProgress(Cause.PLATEAU, LeastSquaresMessages.SATURATED));
    }
    jump = Vectors.distance(next, current().x());
    hasLeftPlateau = true;
    examined = false;
    onPlateau = false;
    lower = null;
    local =
        new LocalStepper(
            f,
            start -> {
              start.moveTo(next);
              return strategies.apply(f, start);
            });
    return Optional.empty();
  }

  private static boolean mayHidePlateau(Verdict end) {
    return end.status() == Status.CONVERGED || end.status() == Status.NO_PROGRESS;
  }

  private boolean isOnPlateau() {
    if (!examined) {
      examined = true;
      SaturatedResiduals.at(f, current(), startValue).ifPresent(this::searchForEdges);
    }
    return onPlateau;
  }

  /**
   * Tries straight rays, and then, if doubt remains and nothing lower was found, the curved
   * valleys.
   */
  private void searchForEdges(SaturatedResiduals saturated) {
    List<SaturatedResiduals.Ray> rays = saturated.rays();
    boolean suspect = saturated.dominate();
    for (int k = 0; k < rays.size() && lower == null && (leavesPlateaus || !onPlateau); k++) {
      SaturatedResiduals.Ray ray = rays.get(k);
      Optional<Point> edge = saturated.edgeAlong(ray);
      suspect |= edge.isPresent();
      onPlateau = onPlateau || edge.filter(point -> saturated.showsPlateau(ray, point)).isPresent();
      lower = leavesPlateaus ? edge.flatMap(this::descendFrom).orElse(null) : null;
    }
    for (int k = 0; k < rays.size() && lower == null && leavesPlateaus && suspect; k++) {
      if (Arrays.equals(rays.get(k).origin(), current().x())) {
        lower =
            ValleyContinuation.lowerPoint(f, current(), rays.get(k).direction(), saturated)
                .orElse(null);
      }
    }
    onPlateau |= lower != null;
    if (!onPlateau) {
      searchAcross(saturated);
    }
    // A scan may miss a narrow dip. Level residuals pass for constant ones only in a run that has
    // met no plateau, or where J leaves no direction in which they could fall.
    onPlateau |= hasLeftPlateau && rays.size() > 1 && saturated.levelOnesDominate();
  }

  /** Looks for an edge off the floor, since a valley may be too curved or too long to follow. */
  private void searchAcross(SaturatedResiduals saturated) {
    for (SaturatedResiduals.Ray ray : saturated.crossRays()) {
      Optional<Point> edge =
          saturated.edgeAlong(ray).filter(point -> saturated.showsPlateauAcross(ray, point));
      if (edge.isPresent()) {
        onPlateau = true;
        lower = leavesPlateaus ? descendFrom(edge.get()).orElse(null) : null;
        return;
      }
    }
  }

  /**
   * Returns the first point on the way down from an edge that is lower than the iterate. It moves
   * the edge.
   */
  private Optional<double[]> descendFrom(Point edge) {
    Point from = edge;
    Point to = f.newPoint();

    StepStrategy strategy = strategies.apply(f, from);
    for (int k = 0; !(from.value() < (1 - MIN_GAIN) * current().value()); k++) {
      if (k == MAX_CORRECTIONS || Double.isNaN(strategy.search(from, to, 0, new ArrayList<>()))) {
        return Optional.empty();
      }
      strategy.advance(from, to, 1);
      Point previous = from;
      from = to;
      to = previous;
    }
    return LinearizedProblem.isFinite(from) ? Optional.of(from.x()) : Optional.empty();
  }

  @Override
  public Verdict review(Verdict converged) {
    return local.review(converged);
  }

  @Override
  public double stepSize() {
    return jump > 0 ? jump : local.stepSize();
  }

  @Override
  public void describe(Details details) {
    local.describe(details);
    if (jump > 0) {
      Notes.add(details, LeastSquaresMessages.LEFT_PLATEAU);
    }
  }
}
