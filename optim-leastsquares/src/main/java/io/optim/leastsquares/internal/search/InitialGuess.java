package io.optim.leastsquares.internal.search;

import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.internal.model.FitObjective;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.Observations;
import io.optim.leastsquares.internal.model.RobustLoss;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the starting values that the user did not give. It runs {@link InitialGuessSearch} on a
 * sample of a long table. Under a robust loss it searches a second time with apparent outliers
 * downweighted, and keeps the better result.
 */
public final class InitialGuess {
  /** This many rows are enough to show a feature that is a thousandth of the table wide. */
  private static final int SAMPLE_ROWS = 2000;

  /** A row is compared with the running median over itself and this many rows on each side. */
  private static final int NEIGHBOURS = 3;

  /** A row that deviates by this many median deviations has its sigma doubled. */
  private static final double OUTLIER_THRESHOLD = 4;

  private static final Optimizer REFINING_OPTIMIZER =
      LeastSquaresMethod.standard(Stop.relativeValueChange(1e-6).or(Stop.evaluations(100)));

  private InitialGuess() {}

  /**
   * Returns finite values for all the parameters. Given values that are not NaN guide the search.
   * If the fit's budget ends the search, they are those of the best point so far.
   */
  public static double[] complete(FitProblem problem, double[] given) {
    double[] ones = new double[given.length];
    Arrays.setAll(ones, j -> problem.bounds().clamp(j, Double.isNaN(given[j]) ? 1 : given[j]));
    LowestTrial lowest = new LowestTrial(ones);
    List<double[]> found = new ArrayList<>();
    problem.budget().limit(() -> found.add(search(problem, given, lowest)));
    return found.stream().filter(Vectors::isFinite).findFirst().orElseGet(lowest::parameters);
  }

  private static double[] search(FitProblem problem, double[] given, LowestTrial lowest) {
    FitProblem sample = problem.on(problem.data().sample(SAMPLE_ROWS));
    double thinning = (double) problem.data().rows() / sample.data().rows();
    FitProblem plain = sample.with(RobustLoss.SQUARES);
    double[] found = new InitialGuessSearch(plain, given, thinning, lowest).best();
    if (!problem.loss().isRobust()) {
      return found;
    }
    // Costs with other weights cannot be compared with the first search's, so they are kept apart.
    FitProblem downweighted = plain.on(withOutliersDownweighted(sample.data()));
    double[] robustFound =
        new InitialGuessSearch(downweighted, given, thinning, new LowestTrial(found)).best();
    return Stream.of(found, robustFound)
        .map(start -> refine(sample, start))
        .min(Comparator.comparingDouble(TrialFit::cost))
        .orElseThrow()
        .parameters();
  }

  /**
   * Minimises the robust cost from a start. The soft-L1 loss is minimised first, because it adds no
   * local minima of its own, as the Cauchy loss does.
   */
  private static TrialFit refine(FitProblem problem, double[] start) {
    TrialFit found = new TrialFit(start, Double.NaN);
    for (RobustLoss loss :
        List.of(new RobustLoss(RobustLoss.Kind.SOFT_L1, problem.loss().scale()), problem.loss())) {
      if (Vectors.isFinite(found.parameters())) {
        FitObjective objective =
            new FitObjective(problem.with(loss), problem.varied(), found.parameters());
        Result run = objective.minimize(REFINING_OPTIMIZER);
        found = new TrialFit(objective.parameters(run.point()), run.value());
      }
    }
    return found;
  }

  /**
   * Returns the data with a larger sigma for each row that stands out from its neighbours, where
   * the rows are sorted by the first column.
   */
  private static Observations withOutliersDownweighted(Observations data) {
    int rows = data.rows();
    int[] order =
        IntStream.range(0, rows)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> data.columns()[0][i]))
            .mapToInt(i -> i)
            .toArray();
    double[] deviations = new double[rows];
    for (int k = 0; k < rows; k++) {
      double[] near =
          Arrays.stream(order, Math.max(0, k - NEIGHBOURS), Math.min(rows, k + NEIGHBOURS + 1))
              .mapToDouble(i -> data.observed()[i])
              .sorted()
              .toArray();
      deviations[order[k]] =
          Math.abs(data.observed()[order[k]] - near[near.length / 2]) / data.sigma(order[k]);
    }
    double[] sorted =
        Arrays.stream(deviations).filter(deviation -> deviation > 0).sorted().toArray();
    double limit = sorted.length == 0 ? 1 : OUTLIER_THRESHOLD * sorted[sorted.length / 2];
    double[] sigmas = new double[rows];
    Arrays.setAll(sigmas, i -> data.sigma(i) * (1 + Math.pow(deviations[i] / limit, 2)));
    return new Observations(data.columns(), data.observed(), sigmas);
  }
}
