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
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.run.Verdicts;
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
 * A global search of a finite box, in rounds: descent from the centre and from the best of a
 * sample, CMA-ES, differential evolution, and a polish. The iterate is the best answer so far.
 */
final class GlobalPortfolio implements Stepper {
  /**
   * With no limit, a round takes so many calls times n³, up to the most. With one, up to so many
   * for each variable.
   */
  private static final long DEFAULT_BUDGET_FACTOR = 500;

  private static final long MAX_DEFAULT_BUDGET = 100_000;
  private static final long MAX_BUDGET_PER_VARIABLE = 100_000;

  /**
   * The local runs get so many calls for each variable, within these parts of the round. More would
   * be taken from the largest population of CMA-ES, which alone sees through many minima.
   */
  private static final double LOCAL_BUDGET_PER_VARIABLE = 300;

  private static final double MIN_LOCAL_SHARE = 0.03;
  private static final double MAX_LOCAL_SHARE = 0.1;

  /** In one or two variables a sample and local runs see everything, and get this part. */
  private static final double LOW_DIMENSION_LOCAL_SHARE = 0.5;

  /**
   * Differential evolution needs so many calls for each variable to be of use. They are kept for
   * it, and at least the first part of the round, unless they are more than the second.
   */
  private static final long MIN_DE_BUDGET_PER_VARIABLE = 1000;

  private static final double MIN_DE_SHARE = 0.1;
  private static final double MAX_DE_SHARE = 0.25;

  /**
   * So many differenced gradients end the first descent, which could crawl for ever on a rough
   * function.
   */
  private static final long FIRST_DESCENT_GRADIENTS = 120;

  private static final int SAMPLES_PER_VARIABLE = 20;

  /** A sampled point is a start unless a better one is within this part of the box. */
  private static final double CLUSTER_RADIUS = 0.06;

  /** So many gradients are kept for the polish, and a tenth of the round at most. */
  private static final long POLISH_GRADIENTS = 60;

  /** Beyond this, the matrix of CMA-ES costs more than it learns. */
  private static final int MAX_CMA_ES_DIMENSION = 200;

  /** A point must be better by this part of f to displace an answer that has converged. */
  private static final double MIN_RELATIVE_IMPROVEMENT = 1e-9;

  /** The polish takes at most one call in so many. */
  private static final long POLISH_BUDGET_DIVISOR = 10;

  private final Evaluator f;
  private final Bounds box;
  private final SplittableRandom random;
  private final Set<MethodName> methodsRun = new LinkedHashSet<>();
  private final Deque<Supplier<Optional<Phase>>> pendingPhases = new ArrayDeque<>();
  private final Deque<double[]> starts = new ArrayDeque<>();
  private Phase phase;
  private Phase bestPhase;
  private Point best;

  /** How the run that found the best point ended, if that was a local one. */
  private @Nullable Verdict bestVerdict;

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

  private void scheduleRound() {
    long n = f.dimension();
    long spent = f.evaluations();
    long budget =
        Math.min(
            f.remainingEvaluations()
                .orElse(
                    Math.max(
                        spent,
                        Math.min(
                            DEFAULT_BUDGET_FACTOR * n * n * Math.min(n, MAX_CMA_ES_DIMENSION),
                            MAX_DEFAULT_BUDGET))),
            MAX_BUDGET_PER_VARIABLE * n);
    long searchEnd =
        spent
            + budget
            - Math.max(1, Math.min(budget / POLISH_BUDGET_DIVISOR, POLISH_GRADIENTS * (n + 1)));
    long localEnd = spent + localBudget(n, budget);
    long cmaEsEnd = searchEnd - differentialEvolutionBudget(n, budget);
    pendingPhases.add(
        () ->
            startMultistart(
                (int)
                    Math.min(
                        SAMPLES_PER_VARIABLE * (n + 2),
                        Math.max(spent > 0 ? 1 : 0, (localEnd - f.evaluations()) / 2)),
                localEnd));
    pendingPhases.add(
        () ->
            n > MAX_CMA_ES_DIMENSION
                ? Optional.empty()
                : populationPhase(
                    MethodName.CMA_ES,
                    CmaEs.builder()
                        .seed(random.nextLong())
                        .stopWhen(Stop.evaluations(Long.MAX_VALUE - 1))
                        .build(),
                    cmaEsEnd));
    pendingPhases.add(
        () ->
            populationPhase(
                MethodName.DIFFERENTIAL_EVOLUTION,
                DifferentialEvolution.builder()
                    .seed(random.nextLong())
                    .stopWhen(Stop.evaluations(Long.MAX_VALUE - 1))
                    .build(),
                searchEnd));
    pendingPhases.add(
        () ->
            bestHasConverged() || !Double.isFinite(best.value())
                ? Optional.empty()
                : Optional.of(polish()));
  }

  private static long localBudget(long n, long budget) {
    return (long)
        (n <= 2
            ? LOW_DIMENSION_LOCAL_SHARE * budget
            : Math.min(
                MAX_LOCAL_SHARE * budget,
                Math.max(MIN_LOCAL_SHARE * budget, LOCAL_BUDGET_PER_VARIABLE * n)));
  }

  private static long differentialEvolutionBudget(long n, long budget) {
    return MIN_DE_BUDGET_PER_VARIABLE * n > MAX_DE_SHARE * budget
        ? 0
        : Math.max(MIN_DE_BUDGET_PER_VARIABLE * n, (long) (MIN_DE_SHARE * budget));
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
   * Evaluates a Latin hypercube, and runs from each of its points that no near one beats, the best
   * first.
   */
  private Optional<Phase> startMultistart(int count, long evaluationLimit) {
    int n = f.dimension();
    double[][] points =
        new double
            [Math.max(0, n > MAX_CMA_ES_DIMENSION ? Math.min(count, SAMPLES_PER_VARIABLE) : count)]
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

  /** A local run that has once been the best stays so, since its steps need not all be. */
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
    return Verdicts.withReason(
        last, AutoMessages.BEST_IN_THE_BOX.with(List.copyOf(methodsRun), last));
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
