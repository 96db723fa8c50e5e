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
 * Of the parameters that give one and the same curve, finds those that a person would write:
 * widths, frequencies and amplitudes positive, phases within half a turn of zero, and like terms in
 * order.
 */
record CanonicalForm(
    VariableProjection projection,
    ParameterSampler sampler,
    Bounds bounds,
    DoublePredicate isAsGood) {
  /** Beyond so many parameters, trying every pair costs more than the search. */
  private static final int MAX_PAIRED_PARAMETERS = 20;

  TrialFit of(TrialFit found) {
    TrialFit simplest = found;
    for (Optional<TrialFit> next = Optional.of(found); next.isPresent(); next = simpler(simplest)) {
      simplest = next.get();
    }
    // Sorting by exchanges takes fewer than this, if the terms are as alike as they look.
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

  /** A negative parameter turned round, alone or with another; and a phase moved by half turns. */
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

  /** A minus sign counts 1, or 2 where it is not an amplitude's; a phase adds less than either. */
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
