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
public final class GeneticAlgorithm extends Population {
  private static final int MAX_DRAWS = 10_000;
  private static final int MAX_RETRIES = 20;

  private static final long STAGNANT_GENERATIONS = 100;

  private static final long STAGNANT_GENERATIONS_PER_VARIABLE = 20;

  private final GeneticSettings settings;

  /** Draws and evaluates the initial population. */
  public GeneticAlgorithm(GeneticSettings settings, PopulationContext context) {
    super(context);
    context.requireFiniteBox();
    this.settings = settings;
    members = initialPopulation();
    evaluate(members);
  }

  /** The known points, then uniform ones; if feasible points are rare, those found are repeated. */
  private Member[] initialPopulation() {
    List<Member> accepted = new ArrayList<>();
    for (double[] known :
        Stream.concat(context.start().stream(), settings.initialPoints().stream()).toList()) {
      Checks.dimension(GeneticMessages.BOX, context.box().dimension(), known.length);
      double[] genes =
          IntStream.range(0, known.length)
              .mapToDouble(i -> context.box().clamp(i, known[i]))
              .toArray();
      if (isAllowed(genes)) {
        accepted.add(new Member(genes));
      }
    }
    for (int failures = 0; accepted.size() < settings.size() && failures < MAX_DRAWS; failures++) {
      double[] genes = context.uniformPoint();
      if (isAllowed(genes)) {
        accepted.add(new Member(genes));
        failures = 0;
      }
    }
    if (accepted.isEmpty()) {
      accepted.add(Member.rejected(context.uniformPoint()));
    }
    return IntStream.range(0, Math.max(settings.size(), accepted.size()))
        .mapToObj(k -> accepted.get(k % accepted.size()))
        .toArray(Member[]::new);
  }

  @Override
  protected void advance() {
    for (int round = settings.textbook() ? members.length : 1; round > 0; round--) {
      Member[] offspring =
          pick(
              members,
              settings.selection().select(Member.values(members), random),
              GeneticMessages.WRONG_NUMBER_SELECTED);
      crossPairs(offspring);
      if (settings.textbook()) {
        replaceWorstByOneMutant(offspring);
      } else {
        for (int k = 0; k < offspring.length; k++) {
          offspring[k] =
              random.nextDouble() < settings.mutationRate() ? mutant(offspring[k]) : offspring[k];
        }
      }
      evaluate(offspring);
      Member[] all = Arrays.copyOf(members, 2 * members.length);
      System.arraycopy(offspring, 0, all, members.length, members.length);
      members =
          pick(
              all,
              settings.replacement().survivors(Member.values(all), random),
              GeneticMessages.WRONG_NUMBER_OF_SURVIVORS);
    }
  }

  /** Each member becomes a parent with probability Pc, and parents pair off in order. */
  private void crossPairs(Member[] pool) {
    int waiting = -1;
    for (int k = 0; k < pool.length; k++) {
      if (random.nextDouble() < settings.crossoverRate()) {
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
    Member firstParent = pool[first];
    Member secondParent = pool[second];
    boolean needFirst = true;
    boolean needSecond = true;
    for (int attempt = 0; attempt < MAX_RETRIES && (needFirst || needSecond); attempt++) {
      double[] a = firstParent.genes().clone();
      double[] b = secondParent.genes().clone();
      settings.crossover().cross(a, b, random);
      if (needFirst && confineAndTest(a, firstParent)) {
        pool[first] = child(a, firstParent);
        needFirst = false;
      }
      if (needSecond && confineAndTest(b, secondParent)) {
        pool[second] = child(b, secondParent);
        needSecond = false;
      }
    }
  }

  /** Of the mutants that the members give, only the chosen one needs to be made. */
  private void replaceWorstByOneMutant(Member[] pool) {
    evaluate(pool);
    int[] candidates =
        IntStream.range(0, pool.length)
            .filter(k -> random.nextDouble() < settings.mutationRate())
            .toArray();
    if (candidates.length > 0) {
      Member mutant = mutant(pool[candidates[random.nextInt(candidates.length)]]);
      pool[
              IntStream.range(0, pool.length)
                  .reduce(0, (worst, k) -> pool[worst].beats(pool[k]) ? k : worst)] =
          mutant;
    }
  }

  private Member mutant(Member parent) {
    for (int attempt = 0; attempt < MAX_RETRIES; attempt++) {
      double[] genes = parent.genes().clone();
      settings.mutation().mutate(genes, context.box(), random);
      if (confineAndTest(genes, parent)) {
        return child(genes, parent);
      }
    }
    return parent;
  }

  private boolean confineAndTest(double[] genes, Member parent) {
    context.confine(genes, parent.genes());
    return isAllowed(genes);
  }

  @Override
  protected boolean isAllowed(double[] genes) {
    return settings.feasible().isEmpty() || settings.feasible().get().test(genes.clone());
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
  protected Optional<Localizable> terminationReason(long stagnantGenerations) {
    long limit =
        STAGNANT_GENERATIONS + STAGNANT_GENERATIONS_PER_VARIABLE * context.box().dimension();
    return !settings.textbook() && stagnantGenerations >= limit
        ? Optional.of(GeneticMessages.BEST_POINT_HAS_NOT_MOVED.with(limit))
        : Optional.empty();
  }
}
