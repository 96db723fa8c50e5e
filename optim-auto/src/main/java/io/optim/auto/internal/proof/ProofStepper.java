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
import io.optim.core.internal.verdict.Verdicts;
import io.optim.quasinewton.Descent;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Drives {@link IntervalBranchAndBound} as an ordinary run, in which each step processes one box.
 * It supplies the upper bound, from the midpoints of the boxes and from local runs. A local run
 * starts from the initial point, from a midpoint that improves the upper bound by more than the
 * gap, and from the midpoint at each step whose number is a power of two.
 *
 * <p>The run has two phases. In the first it works to close the gap between the bounds. Once the
 * gap is closed it goes on cutting, to narrow the regions around the minimisers, and then
 * converges. It ends in either phase if the search has no next box.
 */
public final class ProofStepper implements Stepper {
  /**
   * The gap is at least this fraction of the value, since intervals cannot bound it much more
   * tightly.
   */
  private static final double MIN_RELATIVE_GAP = 1e-12;

  /** The second phase has as many steps as the first one took, but at least this many. */
  private static final long MIN_NARROWING_CUTS = 2000;

  /** The limit on the evaluations of one local run. */
  private static final long LOCAL_EVALUATIONS = 300;

  /**
   * Local runs may use the evaluations of this many full runs, and then one more evaluation for
   * each step, so that they do not dominate the work.
   */
  private static final long INITIAL_LOCAL_RUNS = 10;

  private final Evaluator f;
  private final IntervalProblem problem;
  private final IntervalBranchAndBound search;
  private final double gap;
  private Point best;
  private double stepSize;
  private long cuts;

  /** The number of steps after which the gap closed, or −1 while it is open. */
  private long closedAt = -1;

  /** Evaluates the starting point, and offers it to the search as a first upper bound. */
  public ProofStepper(
      Evaluator f, IntervalProblem problem, IntervalBranchAndBound search, double gap) {
    this.f = f;
    this.problem = problem;
    this.search = search;
    this.gap = gap;
    best = f.points(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray()).get(0);
    search.offer(best.x());
  }

  /**
   * Returns whether both bounds are finite and within the gap, or the least relative gap, of each
   * other.
   */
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

  /** Evaluates x, and returns whether it improved the upper bound and so became the best point. */
  private boolean offer(double[] x) {
    Point point = f.points(x).get(0);
    boolean mayBeBetter =
        (point.value() <= search.upperBound() || problem.f().losesDigits()) && point.feasible();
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

  /**
   * Returns whether a run that ends now should return the best point that is proved feasible. It
   * should if the lowest value seen is within the gap of that point's, and belongs to a point that
   * is only nearly feasible.
   */
  @Override
  public boolean distrustsValues() {
    Point lowest = f.best();
    return Double.isFinite(search.upperBound())
        && !problem.constraints().isEmpty()
        && best.value() - lowest.value() <= gapTolerance(gap, best.value())
        && !Double.isFinite(problem.provedUpperBound(lowest.x()));
  }
}
