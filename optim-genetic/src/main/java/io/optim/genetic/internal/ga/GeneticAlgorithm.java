package io.optim.genetic.internal.ga;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.traits.FunctionTraits;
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

/** One run of the real-coded genetic algorithm, in its standard or its textbook form. */
public final class GeneticAlgorithm extends Population {
  /**
   * The search for initial members gives up after this many random points in succession fail the
   * feasibility test.
   */
  private static final int MAX_DRAWS = 10_000;

  /**
   * A crossover or a mutation is tried up to this many times for a child that passes the
   * feasibility test.
   */
  private static final int MAX_RETRIES = 20;

  /**
   * The run has converged when the best point has not moved for this many generations, plus the
   * number below for each variable.
   */
  private static final long STAGNANT_GENERATIONS = 100;

  private static final long STAGNANT_GENERATIONS_PER_VARIABLE = 20;

  private final GeneticSettings settings;

  /** Draws and evaluates the initial population. */
  public GeneticAlgorithm(GeneticSettings settings, PopulationContext context) {
    super(context);
    FunctionTraits traits = Internals.of(context.evaluator()).context().capabilities().traits();
    if (settings.feasible().isPresent() && traits.origin() == FunctionTraits.Origin.L1_SPLITTING) {
      throw new InvalidInputException(GeneticMessages.FEASIBILITY_TEST_WITH_L1);
    }
    context.requireFiniteBox();
    this.settings = settings;
    context.chooseSamplingBox(this::isAllowed);
    members = initialPopulation();
    evaluate(members);
  }

  /**
   * Returns the start and the user's initial points, followed by uniformly random ones. If too few
   * points pass the feasibility test, those that did are repeated.
   */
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

  /**
   * Makes each member of the pool a parent with probability Pc, and crosses the parents in
   * consecutive pairs.
   */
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
   * Replaces two parents in the pool by their children. A child that passes the feasibility test is
   * kept while the other is drawn again, and a parent stays if no child for its place passes.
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

  /**
   * Applies the textbook's mutation, in which each member yields a mutant with probability Pm and
   * one of the mutants replaces the worst member. Only that one mutant is actually made.
   */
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

  /** Returns a mutant that passes the feasibility test, or the parent if none is found. */
  private Member mutant(Member parent) {
    for (int attempt = 0; attempt < MAX_RETRIES; attempt++) {
      double[] genes = parent.genes().clone();
      settings.mutation().mutate(genes, context.samplingBox(), random);
      if (confineAndTest(genes, parent)) {
        return child(genes, parent);
      }
    }
    return parent;
  }

  /** Moves the genes into the box, and returns whether they then pass the feasibility test. */
  private boolean confineAndTest(double[] genes, Member parent) {
    context.confine(genes, parent.genes());
    return isAllowed(genes);
  }

  /**
   * Returns false for the textbook form, whose members become copies of one point by drift alone.
   */
  @Override
  protected boolean gathersOnlyAtMinima() {
    return !settings.textbook();
  }

  @Override
  protected boolean isAllowed(double[] genes) {
    return settings.feasible().isEmpty() || settings.feasible().get().test(genes.clone());
  }

  /**
   * Returns a member with the given genes. If they are unchanged it is the parent itself, which
   * need not be evaluated again.
   */
  private static Member child(double[] genes, Member parent) {
    return Arrays.equals(genes, parent.genes()) ? parent : new Member(genes);
  }

  /**
   * Returns the members at the indices that an operator has given, and refuses a wrong number of
   * them.
   */
  private Member[] pick(Member[] from, int[] indices, GeneticMessages refusal) {
    if (indices.length != members.length) {
      throw new InvalidInputException(refusal.with(members.length, indices.length));
    }
    return Member.at(from, indices, indices.length);
  }

  /**
   * Reports a best point that has stopped moving. The textbook form has no test of convergence, and
   * runs until it reaches a limit.
   */
  @Override
  protected Optional<Localizable> terminationReason(long stagnantGenerations) {
    long limit =
        STAGNANT_GENERATIONS + STAGNANT_GENERATIONS_PER_VARIABLE * context.box().dimension();
    return !settings.textbook() && stagnantGenerations >= limit
        ? Optional.of(GeneticMessages.BEST_POINT_HAS_NOT_MOVED.with(limit))
        : Optional.empty();
  }
}
