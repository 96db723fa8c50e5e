package io.optim.leastsquares.internal.search;

import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.FormulaCurve;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds a set of parameters in which a model is jointly linear, so that {@link VariableProjection}
 * can eliminate them.
 */
final class LinearParameters {
  /** A Java function is tested for linearity between this many pairs of points. */
  private static final int TRIALS = 24;

  /** A second difference below this fraction of the residuals is put down to rounding. */
  private static final double LINEARITY_TOLERANCE = 1e-11;

  /** A trial is evidence of linearity only if the residuals change by more than this fraction. */
  private static final double MIN_VISIBLE_CHANGE = 1e-5;

  private LinearParameters() {}

  /**
   * Returns linear parameters of a formula, found from its structure. In a(x + b) either a or b
   * could be chosen. The outer one is preferred, since it takes the units of y.
   */
  static int[] of(FormulaCurve curve, int[] varied) {
    int[] depths = new int[curve.root() + 1];
    int[] minDepths = new int[curve.parameters().size()];
    Arrays.fill(minDepths, Integer.MAX_VALUE);
    for (int node = curve.root() - 1; node >= 0; node--) {
      depths[node] = depths[curve.parent(node)] + 1;
      if (curve.parameterAt(node) >= 0) {
        minDepths[curve.parameterAt(node)] =
            Math.min(minDepths[curve.parameterAt(node)], depths[node]);
      }
    }
    return maximalSet(
        Arrays.stream(varied).boxed().sorted(Comparator.comparingInt(j -> minDepths[j])),
        set -> degree(curve, set) <= 1);
  }

  /** Returns linear parameters of any model, found from its values at the supplied points. */
  static int[] of(FitProblem problem, Supplier<double[]> points, LowestTrial lowest) {
    ResidualEvaluator evaluator = new ResidualEvaluator(problem);
    UnaryOperator<double[]> residuals =
        point -> {
          double[] r = evaluator.residuals(point);
          lowest.offer(new TrialFit(point, Vectors.dot(r, r)));
          return r;
        };
    return maximalSet(
        Arrays.stream(problem.varied()).boxed(), set -> isAffine(residuals, set, points));
  }

  /** Adds each parameter in turn, and keeps it if the model is still linear in the set. */
  private static int[] maximalSet(Stream<Integer> byPreference, Predicate<List<Integer>> isLinear) {
    List<Integer> set = new ArrayList<>();
    for (Integer j : byPreference.toList()) {
      set.add(j);
      if (!isLinear.test(set)) {
        set.remove(j);
      }
    }
    return set.stream().mapToInt(j -> j).toArray();
  }

  /** Returns the degree of the formula in a set of parameters, with 2 for anything nonlinear. */
  private static int degree(FormulaCurve curve, List<Integer> set) {
    Tape tape = curve.tape();
    int[] degrees = new int[tape.size()];
    for (int node = 0; node < degrees.length; node++) {
      if (tape.op(node).isLeaf()) {
        degrees[node] = set.contains(curve.parameterAt(node)) ? 1 : 0;
        continue;
      }
      int a = degrees[tape.left(node)];
      int b = degrees[tape.right(node)];
      degrees[node] =
          Math.min(
              2,
              switch (tape.op(node)) {
                case ADD, SUBTRACT, NEGATE -> Math.max(a, b);
                case MULTIPLY -> a + b;
                case DIVIDE -> a + 2 * b;
                default -> 2 * (a + b);
              });
    }
    return degrees[curve.root()];
  }

  /**
   * Returns whether, for pairs of points that differ only in the set, the residuals at the midpoint
   * are always the mean of those at the ends.
   */
  private static boolean isAffine(
      UnaryOperator<double[]> residuals, List<Integer> set, Supplier<double[]> points) {
    boolean hasEffect = false;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] one = points.get();
      double[] drawn = points.get();
      double[] other = one.clone();
      double[] middle = one.clone();
      for (int j : set) {
        other[j] = drawn[j];
        middle[j] = one[j] / 2 + drawn[j] / 2;
      }
      double[] a = residuals.apply(one);
      double[] b = residuals.apply(other);
      double[] secondDifference = residuals.apply(middle);
      Arrays.setAll(secondDifference, i -> a[i] - 2 * secondDifference[i] + b[i]);
      double size = Vectors.norm(a) + Vectors.norm(b);
      if (Vectors.norm(secondDifference) > LINEARITY_TOLERANCE * size) {
        return false;
      }
      hasEffect |= Vectors.distance(a, b) > MIN_VISIBLE_CHANGE * size;
    }
    return hasEffect;
  }
}
