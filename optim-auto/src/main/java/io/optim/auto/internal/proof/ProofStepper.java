package io.optim.auto.internal.proof;

import io.optim.constrained.Constrained;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Point;
import io.optim.core.Stage;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.run.Verdicts;
import io.optim.quasinewton.Descent;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Branch and bound as a run. The middles of its boxes, and local runs from them, give the upper
 * bound.
 */
public final class ProofStepper implements Stepper {
  /** Intervals cannot bound a value more finely than about this part of it. */
  private static final double MIN_RELATIVE_GAP = 1e-12;

  /**
   * Once the gap is closed, the regions are narrowed by as many cuts again, and at least so many.
   */
  private static final long MIN_NARROWING_CUTS = 2000;

  /**
   * A local run gets so many calls, and all together no more than the cuts beside that many runs.
   */
  private static final long LOCAL_EVALUATIONS = 300;

  private static final long INITIAL_LOCAL_RUNS = 10;

  private final Evaluator f;
  private final IntervalProblem problem;
  private final IntervalBranchAndBound search;
  private final double gap;
  private Point best;
  private double stepSize;
  private long cuts;
  private long closedAt = -1;

  /** Evaluates the starting point. */
  public ProofStepper(
      Evaluator f, IntervalProblem problem, IntervalBranchAndBound search, double gap) {
    this.f = f;
    this.problem = problem;
    this.search = search;
    this.gap = gap;
    best = f.points(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray()).get(0);
    search.offer(best.x());
  }

  /** Returns whether the bounds are within the gap. */
  public static boolean isClosed(double lowerBound, double upperBound, double gap) {
    return Double.isFinite(upperBound - lowerBound)
        && upperBound - lowerBound
            <= gapTolerance(gap, Math.max(Math.abs(lowerBound), Math.abs(upperBound)));
  }

  private static double gapTolerance(double gap, double value) {
    return Double.isFinite(value) ? Math.max(gap, MIN_RELATIVE_GAP * Math.abs(value)) : gap;
  }

  private boolean isClosed() {
    return isClosed(search.lowerBound(), search.upperBound(), gap);
  }

  @Override
  public Point current() {
    return best;
  }

  @Override
  public Optional<Verdict> step() {
    Optional<double[]> next = search.next();
    if (next.isEmpty()) {
      return Optional.of(isClosed() ? proved() : unproved());
    }
    Point from = best;
    if (cuts == 0) {
      descendFrom(best.x());
    }
    double before = search.upperBound();
    boolean isPromising = offer(next.get()) && search.upperBound() < before - gap;
    boolean canAffordLocalRun = f.evaluations() < 2 * cuts + INITIAL_LOCAL_RUNS * LOCAL_EVALUATIONS;
    if (canAffordLocalRun && !isClosed() && (isPromising || Long.bitCount(cuts) == 1)) {
      descendFrom(next.get());
    }
    search.step(gapTolerance(gap, search.upperBound()));
    cuts++;
    closedAt = closedAt < 0 && isClosed() ? cuts : closedAt;
    stepSize = Vectors.distance(from.x(), best.x());
    return Optional.empty();
  }

  private boolean offer(double[] x) {
    Point point = f.points(x).get(0);
    boolean mayBeBetter = point.value() <= search.upperBound() && point.feasible();
    boolean isBetter = mayBeBetter && search.offer(x);
    best = isBetter ? point : best;
    return isBetter;
  }

  private void descendFrom(double[] x) {
    Stage local =
        (problem.constraints().isEmpty() ? Descent.standard() : Constrained.standard())
            .stage(f, Limits.none().withEvaluations(LOCAL_EVALUATIONS), x);
    offer(problem.projectToFeasible(local.finish().point()));
  }

  @Override
  public Optional<Verdict> convergence() {
    return closedAt >= 0 && cuts >= closedAt + Math.max(closedAt, MIN_NARROWING_CUTS)
        ? Optional.of(proved())
        : Optional.empty();
  }

  private Verdict proved() {
    MessageKey reason =
        f.maximizing() ? ProofMessages.PROVED_MAXIMUM : ProofMessages.PROVED_MINIMUM;
    return Verdicts.converged(reason.with(search.upperBound() - search.lowerBound()));
  }

  private Verdict unproved() {
    if (search.lowerBound() != Double.POSITIVE_INFINITY) {
      return Verdicts.noProgress(Cause.STALLED, ProofMessages.GAP_NOT_CLOSED);
    }
    return problem.constraints().isEmpty()
        ? Verdicts.noProgress(Cause.NOT_FINITE, ProofMessages.DEFINED_NOWHERE)
        : Verdicts.noProgress(Cause.INFEASIBLE, ProofMessages.NO_FEASIBLE_POINT);
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  /** The lowest value seen may be at a point that is only nearly feasible. */
  @Override
  public boolean distrustsValues() {
    return Double.isFinite(search.upperBound());
  }
}
