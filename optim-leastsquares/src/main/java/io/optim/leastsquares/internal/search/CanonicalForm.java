package io.optim.leastsquares.internal.search;

import io.optim.core.Bounds;
import io.optim.leastsquares.internal.model.FitProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * Chooses, among the sets of parameters that give the same curve, the one that a person would
 * write. Widths, frequencies and amplitudes are positive, phases lie within half a period of zero,
 * and terms of the same form are in order.
 *
 * @param projection solves for the linear parameters, and gives the cost of a point
 * @param sampler knows the phases and the terms of the model
 * @param bounds the bounds that every alternative must respect
 * @param isAsGood tests whether a cost is no worse than that of the original fit
 */
record CanonicalForm(
    VariableProjection projection,
    ParameterSampler sampler,
    Bounds bounds,
    DoublePredicate isAsGood) {
  /** With more nonlinear parameters, negating every pair would cost more than the search did. */
  private static final int MAX_PAIRED_PARAMETERS = 20;

  /**
   * Returns the canonical equivalent of a fit, by simplifying signs and phases and then sorting
   * terms.
   */
  TrialFit of(TrialFit found) {
    TrialFit simplest = found;
    for (Optional<TrialFit> next = Optional.of(found); next.isPresent(); next = simpler(simplest)) {
      simplest = next.get();
    }
    // Sorting takes fewer than n² exchanges if the terms are truly interchangeable. The limit ends
    // the loop if they are not.
    for (int k = found.parameters().length * found.parameters().length; k > 0; k--) {
      Optional<TrialFit> next = equivalents(sampler.reorderings(simplest.parameters())).findFirst();
      if (next.isEmpty()) {
        break;
      }
      simplest = next.get();
    }
    return simplest;
  }

  private Stream<TrialFit> equivalents(List<double[]> points) {
    return points.stream()
        .filter(bounds::contains)
        .map(projection::complete)
        .filter(other -> isAsGood.test(other.cost()));
  }

  private Optional<TrialFit> simpler(TrialFit than) {
    return equivalents(neighbours(than.parameters()))
        .filter(other -> complexity(other.parameters()) < complexity(than.parameters()))
        .findFirst();
  }

  /**
   * Returns the points in which a phase is reduced by half periods, or in which a negative
   * parameter is negated, alone or together with another parameter.
   */
  private List<double[]> neighbours(double[] point) {
    List<double[]> found = new ArrayList<>();
    int[] nonlinear = projection.nonlinear();
    for (int j : nonlinear) {
      double half = sampler.halfPeriod(j, point);
      if (Double.isFinite(half)) {
        double reduced = Math.IEEEremainder(point[j], half);
        found.add(FitProblem.with(point, j, reduced));
        found.add(FitProblem.with(point, j, reduced - Math.copySign(half, reduced)));
      }
      for (int k : nonlinear) {
        if (point[j] < 0 && (k == j || nonlinear.length <= MAX_PAIRED_PARAMETERS)) {
          found.add(FitProblem.with(FitProblem.with(point, j, -point[j]), k, -point[k]));
        }
      }
    }
    return found;
  }

  /**
   * Scores how far a point is from canonical. A negative amplitude counts 1, and another negative
   * parameter 2. A phase within half a period of zero counts less than either, and one beyond that
   * counts 2 more.
   */
  private double complexity(double[] point) {
    double complexity = Arrays.stream(point).filter(value -> value < 0).count();
    for (int j : projection.nonlinear()) {
      double periods = Math.abs(point[j]) / sampler.halfPeriod(j, point) / 2;
      if (periods <= 0.5) {
        complexity += periods / point.length - (point[j] < 0 ? 0.5 : 0);
      } else {
        complexity += (point[j] < 0 ? 1 : 0) + (periods > 0.5 ? 2 : 0);
      }
    }
    return complexity;
  }
}
