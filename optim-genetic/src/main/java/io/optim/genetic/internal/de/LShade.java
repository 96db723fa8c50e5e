package io.optim.genetic.internal.de;

import io.optim.core.internal.message.Localizable;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.Ranking;
import io.optim.genetic.internal.population.Member;
import io.optim.genetic.internal.population.Population;
import io.optim.genetic.internal.population.PopulationContext;
import io.optim.genetic.internal.population.PopulationMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One run of L-SHADE (Tanabe and Fukunaga 2014): differential evolution with a success history of
 * its parameters, and a population that shrinks linearly with the evaluations. The members are kept
 * sorted, with the best first. A population that has collapsed is replaced by a new one.
 */
public final class LShade extends Population {
  /** The fraction p of the best members towards which a mutation may move. */
  private static final double P_BEST_RATE = 0.11;

  /** The capacity of the archive, as a multiple of the population size. */
  private static final double ARCHIVE_RATE = 2.6;

  /**
   * The default initial population has this many members for each variable, within the limits
   * below.
   */
  private static final long MEMBERS_PER_VARIABLE = 18;

  /** A problem with fewer variables gets the population of one with this many. */
  private static final int MIN_SIZING_DIMENSION = 3;

  private static final int MIN_INITIAL_SIZE = 20;

  private static final int MAX_INITIAL_SIZE = 2000;

  /** The default population is reduced so that the budget lasts for this many generations. */
  private static final int MIN_GENERATIONS = 100;

  /** The size to which the population has shrunk when its budget is spent. */
  private static final int FINAL_SIZE = 10;

  private final OptionalInt chosenSize;

  /** The parents that lost to their trials, which add diversity to the difference vectors. */
  private final List<double[]> archive = new ArrayList<>();

  private SuccessHistory history = new SuccessHistory();
  private int initialSize;
  private long evaluationsAtRestart;
  private long budget;

  /** Draws and evaluates the initial population. */
  public LShade(PopulationContext context, OptionalInt chosenSize) {
    super(context);
    context.requireFiniteBox();
    context.chooseSamplingBox(x -> true);
    this.chosenSize = chosenSize;
    members = populate(context.start());
  }

  /**
   * Draws and evaluates a new population, and sets the budget over which it shrinks. That is the
   * default budget plus the evaluations so far, or the remaining evaluations if they are fewer.
   */
  private Member[] populate(Optional<double[]> start) {
    int n = context.box().dimension();
    evaluationsAtRestart = context.evaluator().evaluations();
    budget =
        Math.max(
            1,
            Math.min(
                context.evaluator().remainingEvaluations().orElse(Long.MAX_VALUE),
                PopulationMethod.defaultBudget(n) + evaluationsAtRestart));
    initialSize =
        chosenSize.orElse(
            (int)
                Math.max(
                    MIN_INITIAL_SIZE,
                    Math.min(
                        Math.min(
                            MEMBERS_PER_VARIABLE * Math.max(n, MIN_SIZING_DIMENSION),
                            MAX_INITIAL_SIZE),
                        budget / MIN_GENERATIONS)));
    history = new SuccessHistory();
    archive.clear();
    Member[] fresh = new Member[initialSize];
    Arrays.setAll(
        fresh, k -> new Member(k == 0 && start.isPresent() ? start.get() : context.uniformPoint()));
    evaluate(fresh);
    return bestOf(fresh, initialSize);
  }

  @Override
  protected void advance() {
    members = hasCollapsed() ? populate(Optional.empty()) : nextGeneration();
  }

  private Member[] nextGeneration() {
    SuccessHistory.Parameters[] tried = new SuccessHistory.Parameters[members.length];
    Member[] trials = new Member[members.length];
    for (int k = 0; k < members.length; k++) {
      tried[k] = history.draw(random);
      trials[k] = trial(k, tried[k]);
    }
    evaluate(trials);
    double[] improvements = new double[members.length];
    for (int k = 0; k < members.length; k++) {
      if (trials[k].beats(members[k])) {
        double improvement = members[k].value() - trials[k].value();
        // A reduction of the violation counts only in a generation that has no other improvement.
        improvements[k] =
            members[k].violation() > 0
                ? Double.MIN_NORMAL
                : Double.isFinite(improvement) ? improvement : 0;
        archive.add(members[k].genes());
      } else if (members[k].beats(trials[k])) {
        trials[k] = members[k];
      }
    }
    history.update(tried, improvements);
    int finalSize = Math.min(initialSize, FINAL_SIZE);
    double spentFraction =
        Math.min(1, (double) (context.evaluator().evaluations() - evaluationsAtRestart) / budget);
    // The size decreases in steps of two, so that two threads share a generation evenly.
    int size = initialSize - 2 * (int) ((initialSize - finalSize) * spentFraction / 2);
    while (archive.size() > ARCHIVE_RATE * size) {
      Collections.swap(archive, index(archive.size()), archive.size() - 1);
      archive.remove(archive.size() - 1);
    }
    return bestOf(trials, size);
  }

  /**
   * Returns the trial for member k by current-to-pbest/1 mutation and binomial crossover. Each gene
   * becomes x + F (pBest − x) + F (a − b) with probability CR, and at least one gene does. Here a
   * is another member, and b is another member or comes from the archive.
   */
  private Member trial(int k, SuccessHistory.Parameters p) {
    double[] x = members[k].genes();
    double[] pBest =
        members[index(Math.max(2, (int) (P_BEST_RATE * members.length + 0.5)))].genes();
    int first = drawExcept(members.length, k, k);
    int second = drawExcept(members.length + archive.size(), k, first);
    double[] a = members[first].genes();
    double[] b =
        second < members.length ? members[second].genes() : archive.get(second - members.length);
    double[] genes = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      // A factor of 0 or 1 replaces a branch that would be mispredicted half of the time.
      double crossed = 0.5 + Math.copySign(0.5, p.rate() - random.nextDouble());
      genes[i] = x[i] + crossed * p.scale() * ((pBest[i] - x[i]) + (a[i] - b[i]));
    }
    int i = index(x.length);
    genes[i] = x[i] + p.scale() * ((pBest[i] - x[i]) + (a[i] - b[i]));
    context.confine(genes, x);
    return Arrays.equals(genes, x) ? members[k] : new Member(genes);
  }

  /** Draws an index uniformly below the bound, without the division that {@code nextInt} needs. */
  private int index(int bound) {
    return (int) (random.nextDouble() * bound);
  }

  private int drawExcept(int bound, int one, int another) {
    int drawn;
    do {
      drawn = index(bound);
    } while (drawn == one || drawn == another);
    return drawn;
  }

  private static Member[] bestOf(Member[] all, int count) {
    return Member.at(all, Ranking.order(Member.values(all)), count);
  }

  /**
   * Returns whether the members are all at one point, or all have the same value or violation up to
   * rounding error.
   */
  private boolean hasCollapsed() {
    Member first = members[0];
    Member last = members[members.length - 1];
    return (first.violation() > 0
            ? last.violation() - first.violation() <= 2 * Math.ulp(first.violation())
            : last.violation() == 0 && last.value() - first.value() <= 2 * Math.ulp(first.value()))
        || Arrays.stream(members)
            .noneMatch(member -> context.differ(member.genes(), first.genes()));
  }

  @Override
  protected Optional<Localizable> terminationReason(long stagnantGenerations) {
    return hasCollapsed() ? Optional.of(GeneticMessages.POPULATION_COLLAPSED) : Optional.empty();
  }
}
