package io.optim.auto.internal.portfolio;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.stopping.Stop;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A global search of a finite box by a portfolio of methods. The iterate is the best point so far.
 *
 * <p>The search begins with a local phase from the centre of the box. Each round then divides a
 * budget of evaluations among these phases, in order:
 *
 * <ol>
 *   <li>local searches from the best points of a Latin hypercube sample;
 *   <li>CMA-ES;
 *   <li>differential evolution;
 *   <li>a local search that polishes the best point, unless one has already converged there.
 * </ol>
 *
 * <p>The search offers its verdict at the end of a round, and starts another round if the stopping
 * rule goes on. It ends at once if a phase finds the function unbounded.
 */
final class GlobalPortfolio implements Stepper {
  /**
   * Without a gradient, the first local search gets the evaluations of this many differenced
   * gradients. On a nonsmooth function it could otherwise go on for ever.
   */
  private static final long FIRST_DESCENT_GRADIENTS = 120;

  /**
   * The sample has up to this many times n + 2 points. With too many variables for CMA-ES, it has
   * up to this many in all.
   */
  private static final int SAMPLES_PER_VARIABLE = 20;

  /**
   * A sampled point becomes a start unless a better one is within this fraction of the range in
   * every variable.
   */
  private static final double CLUSTER_RADIUS = 0.06;

  /**
   * A point must be lower by this fraction of |f| to replace one at which a local search has
   * converged.
   */
  private static final double MIN_RELATIVE_IMPROVEMENT = 1e-9;

  /**
   * Differential evolution holds up to this many points, as members, trials and archive. It is left
   * out if the heap cannot hold them.
   */
  private static final int MAX_DE_POINTS = 12_000;

  private final Evaluator f;
  private final Bounds box;
  private final SplittableRandom random;
  private final Set<MethodName> methodsRun = new LinkedHashSet<>();

  /**
   * The remaining phases of the round. Each is created when its turn comes, and is empty if it is
   * to be skipped.
   */
  private final Deque<Supplier<Optional<Phase>>> pendingPhases = new ArrayDeque<>();

  private final Deque<double[]> starts = new ArrayDeque<>();
  private Phase phase;

  /**
   * The phase that holds the best point, and so supplies the multipliers and the inverse Hessian.
   */
  private Phase bestPhase;

  private Point best;

  /**
   * How the phase that holds the best point ended, or null if it is still running or is not a local
   * one.
   */
  private @Nullable Verdict bestVerdict;

  /** The first local search's finding that the gradient is wrong, or null if there was none. */
  private @Nullable Verdict wrongGradient;

  private boolean roundEnded;
  private double stepSize;

  GlobalPortfolio(Evaluator f, long seed) {
    this.f = f;
    box = f.bounds().orElseThrow();
    random = new SplittableRandom(seed);
    f.reportSeed(seed);
    scheduleRound();
    phase =
        new LocalPhase(
            f,
            Optional.empty(),
            f.hasGradient() ? Long.MAX_VALUE : FIRST_DESCENT_GRADIENTS * (f.dimension() + 1L),
            false,
            seed);
    bestPhase = phase;
    best = phase.current();
  }

  /** Chooses the budget of the next round, and queues its phases with their shares. */
  private void scheduleRound() {
    long n = f.dimension();
    long spent = f.evaluations();
    RoundBudget budget = RoundBudget.of(f);
    pendingPhases.add(
        () ->
            startMultistart(
                (int)
                    Math.min(
                        SAMPLES_PER_VARIABLE * (n + 2),
                        Math.max(spent > 0 ? 1 : 0, (budget.localEnd() - f.evaluations()) / 2)),
                budget.localEnd()));
    pendingPhases.add(
        () ->
            n > RoundBudget.MAX_CMA_ES_DIMENSION
                ? Optional.empty()
                : populationPhase(
                    MethodName.CMA_ES,
                    CmaEs.builder()
                        .seed(random.nextLong())
                        .stopWhen(Stop.evaluations(Long.MAX_VALUE - 1))
                        .build(),
                    budget.cmaEsEnd()));
    pendingPhases.add(
        () ->
            !Checks.fitsHeap(Checks.arrayBytes(MAX_DE_POINTS, f.dimension()))
                ? Optional.empty()
                : populationPhase(
                    MethodName.DIFFERENTIAL_EVOLUTION,
                    DifferentialEvolution.builder()
                        .seed(random.nextLong())
                        .stopWhen(Stop.evaluations(Long.MAX_VALUE - 1))
                        .build(),
                    budget.searchEnd()));
    pendingPhases.add(
        () ->
            bestHasConverged() || !Double.isFinite(best.value())
                ? Optional.empty()
                : Optional.of(polish()));
  }

  private boolean bestHasConverged() {
    return bestVerdict != null && bestVerdict.status() == Status.CONVERGED;
  }

  private Phase polish() {
    bestPhase = new LocalPhase(f, Optional.of(best.x()), Long.MAX_VALUE, true, random.nextLong());
    return bestPhase;
  }

  private Optional<Phase> populationPhase(MethodName name, Optimizer method, long evaluationLimit) {
    return f.evaluations() + f.dimension() < evaluationLimit
        ? Optional.of(
            new Phase(f, new Phase.NamedOptimizer(name, method), Optional.empty(), evaluationLimit))
        : Optional.empty();
  }

  /**
   * Evaluates a Latin hypercube sample, and queues a local search from each point that has no
   * better point nearby, with the best first. Returns the first of these searches.
   */
  private Optional<Phase> startMultistart(int count, long evaluationLimit) {
    int n = f.dimension();
    double[][] points =
        new double
            [Math.max(
                0,
                n > RoundBudget.MAX_CMA_ES_DIMENSION
                    ? Math.min(count, SAMPLES_PER_VARIABLE)
                    : count)]
            [n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < points.length; k++) {
        int other = random.nextInt(k + 1);
        points[k][j] = points[other][j];
        points[other][j] = box.interpolate(j, (k + random.nextDouble()) / points.length);
      }
    }
    List<double[]> ranked =
        f.points(points).stream()
            .filter(point -> Double.isFinite(point.value()))
            .sorted(
                Comparator.comparingDouble(
                        (Point point) -> point.feasible() ? 0 : point.violation())
                    .thenComparingDouble(Point::value))
            .map(Point::x)
            .toList();
    starts.clear();
    IntStream.range(0, ranked.size())
        .filter(
            k -> ranked.subList(0, k).stream().noneMatch(better -> areNear(better, ranked.get(k))))
        .forEach(k -> starts.add(ranked.get(k)));
    return nextStart(evaluationLimit);
  }

  private boolean areNear(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .allMatch(
            j ->
                Math.abs(one[j] - other[j])
                    <= CLUSTER_RADIUS * box.upper(j) - CLUSTER_RADIUS * box.lower(j));
  }

  private Optional<Phase> nextStart(long evaluationLimit) {
    if (starts.isEmpty() || f.evaluations() >= evaluationLimit) {
      return Optional.empty();
    }
    pendingPhases.addFirst(() -> nextStart(evaluationLimit));
    return Optional.of(new LocalPhase(f, Optional.of(starts.remove()), evaluationLimit, false, 0));
  }

  @Override
  public Point current() {
    return best;
  }

  @Override
  public Optional<Verdict> step() {
    if (roundEnded) {
      if (!Double.isFinite(best.value())) {
        return Optional.of(verdict());
      }
      roundEnded = false;
      scheduleRound();
    }
    Point from = best;
    Optional<Verdict> end = phase.step();
    methodsRun.addAll(phase.methodsRun);
    while (end.isPresent()) {
      updateBest(end);
      if (wrongGradient == null && end.get().cause().equals(Optional.of(Cause.WRONG_GRADIENT))) {
        wrongGradient = end.get();
      }
      if (end.get().status() == Status.UNBOUNDED) {
        return end;
      }
      Optional<Phase> next = Optional.empty();
      while (next.isEmpty() && !pendingPhases.isEmpty()) {
        next = pendingPhases.remove().get();
      }
      roundEnded = next.isEmpty();
      phase = next.orElse(phase);
      end = roundEnded ? Optional.empty() : phase.step();
      methodsRun.addAll(phase.methodsRun);
    }
    if (!roundEnded) {
      updateBest(end);
    }
    stepSize = Vectors.distance(from.x(), best.x());
    return Optional.empty();
  }

  /**
   * Takes the iterate of the running phase as the best point if it is better. A phase that already
   * holds the best point keeps it unless it loses feasibility, because the steps of a local method
   * need not all be improvements.
   */
  private void updateBest(Optional<Verdict> end) {
    Point point = phase.current();
    if (isBetter(point) || (phase == bestPhase && (point.feasible() || !best.feasible()))) {
      bestPhase = phase;
      best = point;
      bestVerdict = end.filter(any -> phase instanceof LocalPhase).orElse(null);
    }
  }

  private boolean isBetter(Point point) {
    if (!Double.isFinite(point.value()) || !Double.isFinite(best.value())) {
      return Double.isFinite(point.value());
    }
    if (point.feasible() && best.feasible()) {
      return point.value()
          < best.value()
              - (bestHasConverged()
                  ? MIN_RELATIVE_IMPROVEMENT
                      * Math.max(Math.abs(best.value()), MIN_RELATIVE_IMPROVEMENT)
                  : 0);
    }
    return point.feasible() || (!best.feasible() && point.violation() < best.violation());
  }

  @Override
  public Optional<Verdict> convergence() {
    return roundEnded ? Optional.of(verdict()) : Optional.empty();
  }

  private Verdict verdict() {
    Verdict last =
        Objects.requireNonNullElseGet(
            bestVerdict,
            () -> Verdicts.noProgress(Cause.STALLED, AutoMessages.NO_LOCAL_METHOD_FINISHED));
    Message reason = AutoMessages.BEST_IN_THE_BOX.with(List.copyOf(methodsRun), last);
    boolean told =
        last.cause().equals(Optional.of(Cause.WRONG_GRADIENT))
            || (bestPhase instanceof LocalPhase local && local.foundWrongGradient());
    return Verdicts.withReason(
        last,
        wrongGradient == null || told
            ? reason
            : AutoMessages.WITH_EARLIER_FINDING.with(reason, wrongGradient));
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public void describe(Details details) {
    Notes.add(details, Message.join(AutoMessages.THEN, List.copyOf(phase.methodsRun)));
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return bestPhase.inverseHessian();
  }

  @Override
  public Optional<double[]> multipliers() {
    return bestPhase.multipliers();
  }

  @Override
  public boolean distrustsValues() {
    return bestPhase.distrustsValues();
  }
}
