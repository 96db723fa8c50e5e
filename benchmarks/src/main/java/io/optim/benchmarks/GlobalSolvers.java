package io.optim.benchmarks;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.GaussianMutator;
import io.jenetics.Genotype;
import io.jenetics.MeanAlterer;
import io.jenetics.Optimize;
import io.jenetics.TournamentSelector;
import io.jenetics.engine.Engine;
import io.jenetics.util.RandomRegistry;
import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.stopping.Stop;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;

/**
 * The global methods that are compared. Each runs on one thread, in a box whose sides are equal.
 */
enum GlobalSolvers {
  DIFFERENTIAL_EVOLUTION("Optim DE") {
    @Override
    void search(Tally f, Bounds box, int seed) {
      DifferentialEvolution.builder()
          .seed(seed)
          .stopWhen(Stop.evaluations(BUDGET))
          .build()
          .solve(Problem.minimize(f).within(box));
    }
  },
  GENETIC("Optim GA") {
    @Override
    void search(Tally f, Bounds box, int seed) {
      Genetic.builder()
          .seed(seed)
          .stopWhen(Stop.evaluations(BUDGET))
          .build()
          .solve(Problem.minimize(f).within(box));
    }
  },
  /**
   * Jenetics with little tuning: 100 members, tournament selection, mean crossover and Gaussian
   * mutation.
   */
  JENETICS("Jenetics") {
    @Override
    void search(Tally f, Bounds box, int seed) {
      RandomRegistry.random(new SplittableRandom(seed));
      Engine.builder(
              (Genotype<DoubleGene> genes) ->
                  f.value(((DoubleChromosome) genes.chromosome()).toArray()),
              DoubleChromosome.of(box.lower(0), box.upper(0), box.dimension()))
          .optimize(Optimize.MINIMUM)
          .populationSize(100)
          .selector(new TournamentSelector<>(3))
          .alterers(new MeanAlterer<>(0.6), new GaussianMutator<>(0.03))
          .executor(Runnable::run)
          .build()
          .stream()
          .limit(generation -> f.calls < BUDGET)
          .forEach(generation -> {});
    }
  },
  /** Commons Math's CMA-ES, restarted from random points with the population doubled each time. */
  CMA_ES("Commons Math CMA-ES") {
    @Override
    void search(Tally f, Bounds box, int seed) {
      restartedStrategy(f, box, seed, BUDGET);
    }
  },
  OUR_CMA_ES("Optim CMA-ES") {
    @Override
    void search(Tally f, Bounds box, int seed) {
      CmaEs.builder()
          .seed(seed)
          .stopWhen(Stop.evaluations(BUDGET))
          .build()
          .solve(Problem.minimize(f).within(box));
    }
  };

  static final int BUDGET = 100_000;

  private final String title;

  GlobalSolvers(String title) {
    this.title = title;
  }

  abstract void search(Tally f, Bounds box, int seed);

  String title() {
    return title;
  }

  /** Counts the calls and records the best value within the budget, whatever the solver reports. */
  static final class Tally implements Objective {
    private final Objective f;
    int calls;
    double best = Double.POSITIVE_INFINITY;

    Tally(Objective f) {
      this.f = f;
    }

    @Override
    public double value(double[] x) {
      double value = f.value(x);
      best = ++calls <= BUDGET && value < best ? value : best;
      return value;
    }
  }

  /**
   * Runs Commons Math's CMA-ES until the budget is spent, doubling the population at each restart.
   */
  static void restartedStrategy(Tally f, Bounds box, int seed, int budget) {
    Well19937c random = new Well19937c(seed);
    int n = box.dimension();
    for (int size = 10; f.calls < budget; size *= 2) {
      double[] start =
          IntStream.range(0, n).mapToDouble(i -> box.interpolate(i, random.nextDouble())).toArray();
      try {
        new CMAESOptimizer(budget, Double.NEGATIVE_INFINITY, true, 0, 10, random, false, null)
            .optimize(
                new MaxEval(budget - f.calls),
                GoalType.MINIMIZE,
                new ObjectiveFunction(f::value),
                new InitialGuess(start),
                new SimpleBounds(Vectors.filled(n, box.lower(0)), Vectors.filled(n, box.upper(0))),
                new CMAESOptimizer.Sigma(Vectors.filled(n, 0.3 * (box.upper(0) - box.lower(0)))),
                new CMAESOptimizer.PopulationSize(size));
      } catch (TooManyEvaluationsException spent) {
        return;
      }
    }
  }
}
