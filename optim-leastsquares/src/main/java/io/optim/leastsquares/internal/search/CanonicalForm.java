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
    ParameterSampler proposals,
    Bounds bounds,
    DoublePredicate isAsGood) {
  /** Beyond so many parameters, trying every pair costs more than the search. */
  private static final int MOST_PAIRED = 20;

  TrialFit of(TrialFit found) {
    TrialFit plainest = found;
    for (Optional<TrialFit> next = Optional.of(found); next.isPresent(); next = plainer(plainest)) {
      plainest = next.get();
    }
    // Sorting by exchanges takes fewer than this, if the terms are as alike as they look.
    for (int k = found.parameters().length * found.parameters().length; k > 0; k--) {
      Optional<TrialFit> next = twins(proposals.reorderings(plainest.parameters())).findFirst();
      if (next.isEmpty()) {
        break;
      }
      plainest = next.get();
    }
    return plainest;
  }

  private Stream<TrialFit> twins(List<double[]> points) {
    return points.stream()
        .filter(bounds::contains)
        .map(projection::complete)
        .filter(other -> isAsGood.test(other.cost()));
  }

  private Optional<TrialFit> plainer(TrialFit than) {
    return twins(neighbours(than.parameters()))
        .filter(other -> oddness(other.parameters()) < oddness(than.parameters()))
        .findFirst();
  }

  /** A negative parameter turned round, alone or with another; and a phase moved by half turns. */
  private List<double[]> neighbours(double[] point) {
    List<double[]> found = new ArrayList<>();
    int[] nonlinear = projection.nonlinear();
    for (int j : nonlinear) {
      double half = proposals.halfTurn(j, point);
      if (Double.isFinite(half)) {
        double least = Math.IEEEremainder(point[j], half);
        found.add(FitProblem.with(point, j, least));
        found.add(FitProblem.with(point, j, least - Math.copySign(half, least)));
      }
      for (int k : nonlinear) {
        if (point[j] < 0 && (k == j || nonlinear.length <= MOST_PAIRED)) {
          found.add(FitProblem.with(FitProblem.with(point, j, -point[j]), k, -point[k]));
        }
      }
    }
    return found;
  }

  /** A minus sign counts 1, or 2 where it is not an amplitude's; a phase adds less than either. */
  private double oddness(double[] point) {
    double oddness = Arrays.stream(point).filter(value -> value < 0).count();
    for (int j : projection.nonlinear()) {
      double turns = Math.abs(point[j]) / proposals.halfTurn(j, point) / 2;
      if (turns <= 0.5) {
        oddness += turns / point.length - (point[j] < 0 ? 0.5 : 0);
      } else {
        oddness += (point[j] < 0 ? 1 : 0) + (turns > 0.5 ? 2 : 0);
      }
    }
    return oddness;
  }
}
