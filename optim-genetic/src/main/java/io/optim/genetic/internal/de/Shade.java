package io.optim.genetic.internal.de;

import io.optim.core.internal.message.Localizable;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.Ranking;
import io.optim.genetic.internal.population.GlobalSearch;
import io.optim.genetic.internal.population.Member;
import io.optim.genetic.internal.population.Population;
import io.optim.genetic.internal.population.PopulationContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One run of L-SHADE. The members are kept in order, best first. */
public final class Shade extends Population {
  private static final double ELITE_SHARE = 0.11;
  private static final double ARCHIVE_SHARE = 2.6;

  private final OptionalInt chosenSize;
  private final List<double[]> archive = new ArrayList<>();
  private SuccessHistory history = new SuccessHistory();
  private int firstSize;
  private long begunAt;
  private long horizon;

  /** Draws and evaluates the initial population. */
  public Shade(PopulationContext habitat, OptionalInt chosenSize) {
    super(habitat);
    habitat.requireFiniteBox();
    this.chosenSize = chosenSize;
    members = populate(habitat.start());
  }

  /**
   * The population shrinks linearly over the horizon: the budget, or the usual one if that is less.
   */
  private Member[] populate(Optional<double[]> start) {
    int n = habitat.box().dimension();
    begunAt = habitat.evaluator().evaluations();
    horizon =
        Math.max(
            1,
            Math.min(
                habitat.evaluator().remainingEvaluations().orElse(Long.MAX_VALUE),
                GlobalSearch.usualBudget(n) + begunAt));
    firstSize =
        chosenSize.orElse(
            (int) Math.max(20, Math.min(Math.min(18L * Math.max(n, 3), 2000), horizon / 100)));
    history = new SuccessHistory();
    archive.clear();
    Member[] fresh = new Member[firstSize];
    Arrays.setAll(
        fresh, k -> new Member(k == 0 && start.isPresent() ? start.get() : habitat.uniformPoint()));
    evaluate(fresh);
    return best(fresh, firstSize);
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
    double[] gains = new double[members.length];
    for (int k = 0; k < members.length; k++) {
      if (trials[k].beats(members[k])) {
        double gain = members[k].value() - trials[k].value();
        // A gain in feasibility counts only in a generation that has no other.
        gains[k] =
            members[k].violation() > 0 ? Double.MIN_NORMAL : Double.isFinite(gain) ? gain : 0;
        archive.add(members[k].genes());
      } else if (members[k].beats(trials[k])) {
        trials[k] = members[k];
      }
    }
    history.learn(tried, gains);
    int lastSize = Math.min(firstSize, 10);
    double spent = Math.min(1, (double) (habitat.evaluator().evaluations() - begunAt) / horizon);
    // In steps of two, so that two threads share a generation evenly.
    int size = firstSize - 2 * (int) ((firstSize - lastSize) * spent / 2);
    while (archive.size() > ARCHIVE_SHARE * size) {
      Collections.swap(archive, index(archive.size()), archive.size() - 1);
      archive.remove(archive.size() - 1);
    }
    return best(trials, size);
  }

  /**
   * current-to-pbest/1/bin: x + F(elite − x) + F(a − b) in each gene with probability CR, and in at
   * least one.
   */
  private Member trial(int k, SuccessHistory.Parameters p) {
    double[] x = members[k].genes();
    double[] elite =
        members[index(Math.max(2, (int) (ELITE_SHARE * members.length + 0.5)))].genes();
    int first = drawExcept(members.length, k, k);
    int second = drawExcept(members.length + archive.size(), k, first);
    double[] a = members[first].genes();
    double[] b =
        second < members.length ? members[second].genes() : archive.get(second - members.length);
    double[] genes = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      // A factor of 0 or 1 in place of a branch, which would be mispredicted half the time.
      double crossed = 0.5 + Math.copySign(0.5, p.rate() - random.nextDouble());
      genes[i] = x[i] + crossed * p.scale() * ((elite[i] - x[i]) + (a[i] - b[i]));
    }
    int i = index(x.length);
    genes[i] = x[i] + p.scale() * ((elite[i] - x[i]) + (a[i] - b[i]));
    habitat.confine(genes, x);
    return Arrays.equals(genes, x) ? members[k] : new Member(genes);
  }

  /** Uniform below the bound, without the division in {@code nextInt}. */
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

  private static Member[] best(Member[] all, int count) {
    return Member.at(all, Ranking.order(Member.values(all)), count);
  }

  private boolean hasCollapsed() {
    Member first = members[0];
    Member last = members[members.length - 1];
    return (first.violation() > 0
            ? last.violation() - first.violation() <= 2 * Math.ulp(first.violation())
            : last.violation() == 0 && last.value() - first.value() <= 2 * Math.ulp(first.value()))
        || Arrays.stream(members)
            .noneMatch(member -> habitat.differ(member.genes(), first.genes()));
  }

  @Override
  protected Optional<Localizable> exhausted(long idleGenerations) {
    return hasCollapsed() ? Optional.of(GeneticMessages.POPULATION_COLLAPSED) : Optional.empty();
  }
}
