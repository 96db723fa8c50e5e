package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.difference.GradientAudit;
import io.optim.core.internal.difference.StencilEvaluator;
import io.optim.core.internal.message.Message;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares some components of the user's gradient with finite differences during a run. It goes
 * through the evaluator, and so keeps to the run's bounds and limits.
 */
final class SampledGradientCheck {
  /**
   * The number of evenly spaced components to check. Each costs four evaluations or more, so a
   * longer gradient is only sampled.
   */
  private static final int MAX_COMPONENTS = 40;

  private SampledGradientCheck() {}

  /**
   * Returns a description of a wrong component, if one is found. A gradient that is differenced, or
   * is known to be exact, is not checked.
   */
  static Optional<Message> find(CandidatePoint candidate) {
    Evaluator f = candidate.f;
    Point at = candidate.at;
    if (!f.hasGradient() || f.hasExactGradient()) {
      return Optional.empty();
    }
    int[] checked = sample(at.gradient());
    double[] x = Arrays.stream(checked).mapToDouble(i -> at.x()[i]).toArray();
    double[] claimed = Arrays.stream(checked).mapToDouble(i -> at.gradient()[i]).toArray();
    double[] whole = at.x().clone();
    ToDoubleFunction<double[]> value =
        sampled -> {
          for (int k = 0; k < checked.length; k++) {
            whole[checked[k]] = sampled[k];
          }
          return f.values(whole)[0];
        };
    StencilEvaluator stencil =
        new StencilEvaluator(
            batch -> Arrays.stream(batch).mapToDouble(value).toArray(),
            k -> f.bounds().map(box -> box.lower(checked[k])).orElse(Double.NEGATIVE_INFINITY),
            k -> f.bounds().map(box -> box.upper(checked[k])).orElse(Double.POSITIVE_INFINITY));
    GradientAudit audit =
        new GradientAudit(stencil, x, at.value(), k -> f.scale(checked[k]), claimed);
    return audit.wrongComponent().stream()
        .mapToObj(k -> audit.message(k, checked[k], f.maximizing() ? -1 : 1))
        .findFirst();
  }

  /**
   * Returns indices spread evenly from the first to the last, and that of the largest component.
   */
  private static int[] sample(double[] g) {
    int largest =
        IntStream.range(0, g.length)
            .reduce((i, j) -> Math.abs(g[j]) > Math.abs(g[i]) ? j : i)
            .orElse(0);
    IntStream spread =
        IntStream.range(0, MAX_COMPONENTS)
            .map(k -> (int) ((long) k * (g.length - 1) / (MAX_COMPONENTS - 1)));
    return IntStream.concat(spread, IntStream.of(largest)).distinct().toArray();
  }
}
