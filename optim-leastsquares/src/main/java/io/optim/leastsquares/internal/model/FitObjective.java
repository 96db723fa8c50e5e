package io.optim.leastsquares.internal.model;

import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The cost of a fit as a function of some of its parameters, with the others held fixed. It caches
 * the triangular factors of its latest points, so that the covariance at the solution usually needs
 * no further evaluation.
 */
public final class FitObjective extends ParameterSubsetObjective {
  /**
   * The convergence test usually evaluates fewer points than this after the one that it accepts.
   */
  private static final int CACHE_SIZE = 8;

  /**
   * A parameter has no effect if changing it by its own size changes the residuals by less than
   * this fraction of their norm.
   */
  private static final double MIN_RELATIVE_EFFECT = 1e-12;

  private final ResidualEvaluator evaluator;
  private final int[] varied;
  private final Deque<CacheEntry> cache = new ArrayDeque<>();

  private double[][] initialTriangle = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record CacheEntry(double[] x, double[][] triangle) {}

  /** Makes the objective of the parameters with the given indices. The others keep their starts. */
  public FitObjective(FitProblem problem, int[] varied, double[] start) {
    super(problem, varied, start);
    this.varied = varied;
    evaluator = new ResidualEvaluator(problem);
  }

  @Override
  public double value(double[] x) {
    return evaluator.cost(parameters(x));
  }

  @Override
  public double factor(double[] x, double[][] triangle) {
    double cost = evaluator.factor(parameters(x), varied, triangle);
    synchronized (cache) {
      initialTriangle = cache.isEmpty() ? Vectors.copy(triangle) : initialTriangle;
      cache.addFirst(new CacheEntry(x.clone(), Vectors.copy(triangle)));
      if (cache.size() > CACHE_SIZE) {
        cache.removeLast();
      }
    }
    return cost;
  }

  /**
   * Returns whether some parameter had no effect on the residuals at the first point factored.
   *
   * @param x the varied parameters at that point
   */
  public boolean startedOnPlateau(double[] x) {
    double threshold =
        MIN_RELATIVE_EFFECT * Vectors.norm(IncrementalQr.column(initialTriangle, x.length));
    return initialTriangle.length > 0
        && IntStream.range(0, x.length)
            .anyMatch(
                k ->
                    Vectors.norm(IncrementalQr.column(initialTriangle, k))
                            * (x[k] == 0 ? 1 : Math.abs(x[k]))
                        < threshold);
  }

  /**
   * Returns the triangular factor of [J r] at x, from the cache if it is there. This method is not
   * thread-safe, so call it only after the run has ended.
   */
  public double[][] triangle(double[] x) {
    if (!hasTriangle(x)) {
      factor(x, new double[x.length + 1][x.length + 1]);
    }
    return cache.stream()
        .filter(entry -> Arrays.equals(entry.x(), x))
        .findFirst()
        .orElseThrow()
        .triangle();
  }

  /** Returns whether {@link #triangle} would cost no evaluation. */
  public boolean hasTriangle(double[] x) {
    return cache.stream().anyMatch(entry -> Arrays.equals(entry.x(), x));
  }
}
