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
import java.util.stream.Stream;

/** Finds a set of parameters in which, all together, a model is linear. */
final class LinearParameters {
  /** So many pairs of points are tried on a model in Java. */
  private static final int TRIALS = 24;

  /** A bend below this part of the values is rounding, and a change above the second shows. */
  private static final double LINEARITY_TOLERANCE = 1e-11;

  private static final double MIN_VISIBLE_CHANGE = 1e-5;

  private LinearParameters() {}

  /** From a formula. Of a and b in a(x + b) either would do; the outer one takes y's units. */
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

  /** From values, at points that the supplier draws. */
  static int[] of(FitProblem problem, Supplier<double[]> points) {
    ResidualEvaluator evaluator = new ResidualEvaluator(problem);
    return maximalSet(
        Arrays.stream(problem.varied()).boxed(), set -> isAffine(evaluator, set, points));
  }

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

  /** The degree of the formula in the set; 2 stands for anything beyond 1. */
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

  /** Whether halfway between two points that differ in the set, the model is halfway too. */
  private static boolean isAffine(
      ResidualEvaluator evaluator, List<Integer> set, Supplier<double[]> points) {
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
      double[] a = evaluator.residuals(one);
      double[] b = evaluator.residuals(other);
      double[] secondDifference = evaluator.residuals(middle);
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
