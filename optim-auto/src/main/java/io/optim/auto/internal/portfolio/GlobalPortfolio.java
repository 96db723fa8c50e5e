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
  private static final long USUAL_CALLS = 500;

  private static final long MOST_USUAL_CALLS = 100_000;
  private static final long MOST_CALLS_FOR_A_VARIABLE = 100_000;

  /**
   * The local runs get so many calls for each variable, within these parts of the round. More would
   * be taken from the largest population of CMA-ES, which alone sees through many minima.
   */
  private static final double LOCAL_CALLS = 300;

  private static final double LEAST_LOCAL_SHARE = 0.03;
  private static final double MOST_LOCAL_SHARE = 0.1;

  /** In one or two variables a sample and local runs see everything, and get this part. */
  private static final double LOCAL_SHARE_OF_FEW = 0.5;

  /**
   * Differential evolution needs so many calls for each variable to be of use. They are kept for
   * it, and at least the first part of the round, unless they are more than the second.
   */
  private static final long LEAST_EVOLUTION = 1000;

  private static final double LEAST_EVOLUTION_SHARE = 0.1;
  private static final double MOST_EVOLUTION_SHARE = 0.25;

  /**
   * So many differenced gradients end the first descent, which could crawl for ever on a rough
   * function.
   */
  private static final long FIRST_DESCENT = 120;

  private static final int SAMPLE_FOR_A_VARIABLE = 20;

  /** A sampled point is a start unless a better one is within this part of the box. */
  private static final double NEIGHBOURS = 0.06;

  /** So many gradients are kept for the polish, and a tenth of the round at most. */
  private static final long POLISH = 60;

  /** Beyond this, the matrix of CMA-ES costs more than it learns. */
  private static final int MOST_FOR_A_MATRIX = 200;

  /** A point must be better by this part of f to displace an answer that has converged. */
  private static final double BETTER = 1e-9;

  /** The polish takes at most one call in so many. */
  private static final long CALLS_FOR_ONE_OF_POLISH = 10;

  private final Evaluator f;
  private final Bounds box;
  private final SplittableRandom random;
  private final Set<MethodName> names = new LinkedHashSet<>();
  private final Deque<Supplier<Optional<Phase>>> plan = new ArrayDeque<>();
  private final Deque<double[]> starts = new ArrayDeque<>();
  private Phase leg;
  private Phase owner;
  private Point best;

  /** How the run that found the best point ended, if that was a local one. */
  private @Nullable Verdict standing;

  private boolean roundEnded;
  private double stepSize;

  GlobalPortfolio(Evaluator f, long seed) {
    this.f = f;
    box = f.bounds().orElseThrow();
    random = new SplittableRandom(seed);
    f.reportSeed(seed);
    planRound();
    leg =
        new LocalRoute(
            f,
            Optional.empty(),
            f.hasGradient() ? Long.MAX_VALUE : FIRST_DESCENT * (f.dimension() + 1L),
            false,
            seed);
    owner = leg;
    best = leg.current();
  }

  private void planRound() {
    long n = f.dimension();
    long begun = f.evaluations();
    long calls =
        Math.min(
            f.remainingEvaluations()
                .orElse(
                    Math.max(
                        begun,
                        Math.min(
                            USUAL_CALLS * n * n * Math.min(n, MOST_FOR_A_MATRIX),
                            MOST_USUAL_CALLS))),
            MOST_CALLS_FOR_A_VARIABLE * n);
    long searchEnd =
        begun + calls - Math.max(1, Math.min(calls / CALLS_FOR_ONE_OF_POLISH, POLISH * (n + 1)));
    long localEnd = begun + localCalls(n, calls);
    long strategyEnd = searchEnd - evolutionCalls(n, calls);
    plan.add(
        () ->
            sample(
                (int)
                    Math.min(
                        SAMPLE_FOR_A_VARIABLE * (n + 2),
                        Math.max(begun > 0 ? 1 : 0, (localEnd - f.evaluations()) / 2)),
                localEnd));
    plan.add(
        () ->
            n > MOST_FOR_A_MATRIX
                ? Optional.empty()
                : population(
                    MethodName.CMA_ES,
                    CmaEs.builder()
                        .seed(random.nextLong())
                        .stopWhen(Stop.evaluations(Long.MAX_VALUE - 1))
                        .build(),
                    strategyEnd));
    plan.add(
        () ->
            population(
                MethodName.DIFFERENTIAL_EVOLUTION,
                DifferentialEvolution.builder()
                    .seed(random.nextLong())
                    .stopWhen(Stop.evaluations(Long.MAX_VALUE - 1))
                    .build(),
                searchEnd));
    plan.add(
        () ->
            isProved() || !Double.isFinite(best.value())
                ? Optional.empty()
                : Optional.of(polish()));
  }

  private static long localCalls(long n, long calls) {
    return (long)
        (n <= 2
            ? LOCAL_SHARE_OF_FEW * calls
            : Math.min(
                MOST_LOCAL_SHARE * calls, Math.max(LEAST_LOCAL_SHARE * calls, LOCAL_CALLS * n)));
  }

  private static long evolutionCalls(long n, long calls) {
    return LEAST_EVOLUTION * n > MOST_EVOLUTION_SHARE * calls
        ? 0
        : Math.max(LEAST_EVOLUTION * n, (long) (LEAST_EVOLUTION_SHARE * calls));
  }

  private boolean isProved() {
    return standing != null && standing.status() == Status.CONVERGED;
  }

  private Phase polish() {
    owner = new LocalRoute(f, Optional.of(best.x()), Long.MAX_VALUE, true, random.nextLong());
    return owner;
  }

  private Optional<Phase> population(MethodName name, Optimizer method, long endAt) {
    return f.evaluations() + f.dimension() < endAt
        ? Optional.of(new Phase(f, new Phase.Named(name, method), Optional.empty(), endAt))
        : Optional.empty();
  }

  /**
   * Evaluates a Latin hypercube, and runs from each of its points that no near one beats, the best
   * first.
   */
  private Optional<Phase> sample(int count, long endAt) {
    int n = f.dimension();
    double[][] places =
        new double
            [Math.max(0, n > MOST_FOR_A_MATRIX ? Math.min(count, SAMPLE_FOR_A_VARIABLE) : count)]
            [n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < places.length; k++) {
        int other = random.nextInt(k + 1);
        places[k][j] = places[other][j];
        places[other][j] = box.interpolate(j, (k + random.nextDouble()) / places.length);
      }
    }
    List<double[]> ranked =
        f.points(places).stream()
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
    return nextStart(endAt);
  }

  private boolean areNear(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .allMatch(
            j ->
                Math.abs(one[j] - other[j])
                    <= NEIGHBOURS * box.upper(j) - NEIGHBOURS * box.lower(j));
  }

  private Optional<Phase> nextStart(long endAt) {
    if (starts.isEmpty() || f.evaluations() >= endAt) {
      return Optional.empty();
    }
    plan.addFirst(() -> nextStart(endAt));
    return Optional.of(new LocalRoute(f, Optional.of(starts.remove()), endAt, false, 0));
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
      planRound();
    }
    Point from = best;
    Optional<Verdict> end = leg.step();
    names.addAll(leg.names);
    while (end.isPresent()) {
      take(end);
      if (end.get().status() == Status.UNBOUNDED) {
        return end;
      }
      Optional<Phase> next = Optional.empty();
      while (next.isEmpty() && !plan.isEmpty()) {
        next = plan.remove().get();
      }
      roundEnded = next.isEmpty();
      leg = next.orElse(leg);
      end = roundEnded ? Optional.empty() : leg.step();
      names.addAll(leg.names);
    }
    if (!roundEnded) {
      take(end);
    }
    stepSize = Vectors.distance(from.x(), best.x());
    return Optional.empty();
  }

  /** A local run that has once been the best stays so, since its steps need not all be. */
  private void take(Optional<Verdict> end) {
    Point at = leg.current();
    if (isBetter(at) || (leg == owner && (at.feasible() || !best.feasible()))) {
      owner = leg;
      best = at;
      standing = end.filter(any -> leg instanceof LocalRoute).orElse(null);
    }
  }

  private boolean isBetter(Point at) {
    if (!Double.isFinite(at.value()) || !Double.isFinite(best.value())) {
      return Double.isFinite(at.value());
    }
    if (at.feasible() && best.feasible()) {
      return at.value()
          < best.value() - (isProved() ? BETTER * Math.max(Math.abs(best.value()), BETTER) : 0);
    }
    return at.feasible() || (!best.feasible() && at.violation() < best.violation());
  }

  @Override
  public Optional<Verdict> convergence() {
    return roundEnded ? Optional.of(verdict()) : Optional.empty();
  }

  private Verdict verdict() {
    Verdict last =
        Objects.requireNonNullElseGet(
            standing,
            () -> Verdicts.noProgress(Cause.STALLED, AutoMessages.NO_LOCAL_METHOD_FINISHED));
    return Verdicts.withReason(last, AutoMessages.BEST_IN_THE_BOX.with(List.copyOf(names), last));
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public void describe(Details details) {
    Notes.add(details, Message.join(AutoMessages.THEN, List.copyOf(leg.names)));
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return owner.inverseHessian();
  }

  @Override
  public Optional<double[]> multipliers() {
    return owner.multipliers();
  }

  @Override
  public boolean distrustsValues() {
    return owner.distrustsValues();
  }
}
