package io.optim.genetic.internal.ga;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.population.Member;
import io.optim.genetic.internal.population.Population;
import io.optim.genetic.internal.population.PopulationContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the genetic algorithm. */
public final class Breeder extends Population {
  private static final int MOST_DRAWS = 10_000;
  private static final int MOST_RETRIES = 20;

  private final Breeding parts;

  /** Draws and evaluates the initial population. */
  public Breeder(Breeding parts, PopulationContext habitat) {
    super(habitat);
    habitat.requireFiniteBox();
    this.parts = parts;
    members = found();
    evaluate(members);
  }

  /** The known points, then uniform ones; if feasible points are rare, those found are repeated. */
  private Member[] found() {
    List<Member> found = new ArrayList<>();
    for (double[] known :
        Stream.concat(habitat.start().stream(), parts.founders().stream()).toList()) {
      Checks.dimension(GeneticMessages.BOX, habitat.box().dimension(), known.length);
      double[] genes =
          IntStream.range(0, known.length)
              .mapToDouble(i -> habitat.box().clamp(i, known[i]))
              .toArray();
      if (isAllowed(genes)) {
        found.add(new Member(genes));
      }
    }
    for (int failures = 0; found.size() < parts.size() && failures < MOST_DRAWS; failures++) {
      double[] genes = habitat.uniformPoint();
      if (isAllowed(genes)) {
        found.add(new Member(genes));
        failures = 0;
      }
    }
    if (found.isEmpty()) {
      found.add(Member.rejected(habitat.uniformPoint()));
    }
    return IntStream.range(0, Math.max(parts.size(), found.size()))
        .mapToObj(k -> found.get(k % found.size()))
        .toArray(Member[]::new);
  }

  @Override
  protected void advance() {
    for (int round = parts.textbook() ? members.length : 1; round > 0; round--) {
      Member[] offspring =
          pick(
              members,
              parts.selection().select(Member.values(members), random),
              GeneticMessages.WRONG_NUMBER_SELECTED);
      crossPairs(offspring);
      if (parts.textbook()) {
        replaceWorstByOneMutant(offspring);
      } else {
        for (int k = 0; k < offspring.length; k++) {
          offspring[k] =
              random.nextDouble() < parts.mutationRate() ? mutant(offspring[k]) : offspring[k];
        }
      }
      evaluate(offspring);
      Member[] all = Arrays.copyOf(members, 2 * members.length);
      System.arraycopy(offspring, 0, all, members.length, members.length);
      members =
          pick(
              all,
              parts.replacement().survivors(Member.values(all), random),
              GeneticMessages.WRONG_NUMBER_OF_SURVIVORS);
    }
  }

  /** Each member becomes a parent with probability Pc, and parents pair off in order. */
  private void crossPairs(Member[] pool) {
    int waiting = -1;
    for (int k = 0; k < pool.length; k++) {
      if (random.nextDouble() < parts.crossoverRate()) {
        if (waiting >= 0) {
          cross(pool, waiting, k);
        }
        waiting = waiting >= 0 ? -1 : k;
      }
    }
  }

  /**
   * Keeps each feasible child and draws again for the other; a parent stays where none was found.
   */
  private void cross(Member[] pool, int first, int second) {
    Member mother = pool[first];
    Member father = pool[second];
    boolean needFirst = true;
    boolean needSecond = true;
    for (int attempt = 0; attempt < MOST_RETRIES && (needFirst || needSecond); attempt++) {
      double[] a = mother.genes().clone();
      double[] b = father.genes().clone();
      parts.crossover().cross(a, b, random);
      if (needFirst && admit(a, mother)) {
        pool[first] = child(a, mother);
        needFirst = false;
      }
      if (needSecond && admit(b, father)) {
        pool[second] = child(b, father);
        needSecond = false;
      }
    }
  }

  /** Of the mutants that the members give, only the chosen one needs to be made. */
  private void replaceWorstByOneMutant(Member[] pool) {
    evaluate(pool);
    int[] givers =
        IntStream.range(0, pool.length)
            .filter(k -> random.nextDouble() < parts.mutationRate())
            .toArray();
    if (givers.length > 0) {
      Member mutant = mutant(pool[givers[random.nextInt(givers.length)]]);
      pool[
              IntStream.range(0, pool.length)
                  .reduce(0, (worst, k) -> pool[worst].beats(pool[k]) ? k : worst)] =
          mutant;
    }
  }

  private Member mutant(Member parent) {
    for (int attempt = 0; attempt < MOST_RETRIES; attempt++) {
      double[] genes = parent.genes().clone();
      parts.mutation().mutate(genes, habitat.box(), random);
      if (admit(genes, parent)) {
        return child(genes, parent);
      }
    }
    return parent;
  }

  private boolean admit(double[] genes, Member parent) {
    habitat.confine(genes, parent.genes());
    return isAllowed(genes);
  }

  @Override
  protected boolean isAllowed(double[] genes) {
    return parts.feasible().isEmpty() || parts.feasible().get().test(genes.clone());
  }

  /** An unchanged child is its parent, and so is not evaluated again. */
  private static Member child(double[] genes, Member parent) {
    return Arrays.equals(genes, parent.genes()) ? parent : new Member(genes);
  }

  private Member[] pick(Member[] from, int[] indices, GeneticMessages refusal) {
    if (indices.length != members.length) {
      throw new InvalidInputException(refusal.with(members.length, indices.length));
    }
    return Member.at(from, indices, indices.length);
  }

  /** The textbook has no test of convergence: it stops after Np generations. */
  @Override
  protected Optional<Localizable> exhausted(long idleGenerations) {
    long patience = 100 + 20L * habitat.box().dimension();
    return !parts.textbook() && idleGenerations >= patience
        ? Optional.of(GeneticMessages.BEST_POINT_HAS_NOT_MOVED.with(patience))
        : Optional.empty();
  }
}
