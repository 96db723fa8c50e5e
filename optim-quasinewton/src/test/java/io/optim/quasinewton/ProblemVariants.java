package io.optim.quasinewton;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves a problem as it is stated, and again with its variables in other orders and from nearby
 * starts.
 */
final class ProblemVariants {
  private static final double RELATIVE_PERTURBATION = 0.02;

  private final Objective f;
  private final double[] start;
  private final boolean[] exact;
  private int variants = 6;
  private Bounds box;
  private double[] scales;

  /** The result of one variant, with its point in the original order of the variables. */
  record Outcome(int variant, Result result, double[] x) {
    @Override
    public String toString() {
      return "variant " + variant + ": " + result;
    }
  }

  private ProblemVariants(Objective f, double[] start) {
    this.f = f;
    this.start = start;
    exact = new boolean[start.length];
  }

  /** Returns the variants of a function with all the derivatives that it has. */
  static ProblemVariants of(Objective f, double... start) {
    return new ProblemVariants(f, start);
  }

  static ProblemVariants formula(String text, double... start) {
    return of(Formula.parse(text), start);
  }

  static ProblemVariants gradient(DifferentiableObjective f, double... start) {
    return of((DifferentiableObjective) f::valueAndGradient, start);
  }

  static ProblemVariants values(Objective f, double... start) {
    return of((Objective) f::value, start);
  }

  ProblemVariants within(Bounds bounds) {
    box = bounds;
    return this;
  }

  ProblemVariants scaledBy(double... sizes) {
    scales = sizes;
    return this;
  }

  ProblemVariants variants(int count) {
    variants = count;
    return this;
  }

  /**
   * Keeps these coordinates of the start unperturbed, because they are what makes it hard. A zero
   * is never perturbed.
   */
  ProblemVariants keeping(int... coordinates) {
    Arrays.stream(coordinates).forEach(i -> exact[i] = true);
    return this;
  }

  /**
   * Solves every variant. Variant 0 is the problem as stated, the odd variants permute the
   * variables, and those from 2 on perturb the start.
   */
  List<Outcome> solved() {
    return IntStream.range(0, variants).mapToObj(this::solve).toList();
  }

  private Outcome solve(int variant) {
    Random random = new Random(variant);
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, start.length).boxed().toList());
    if (variant == 1) {
      Collections.reverse(shuffled);
    } else if (variant % 2 == 1) {
      Collections.shuffle(shuffled, random);
    }
    int[] order = shuffled.stream().mapToInt(i -> i).toArray();
    double[] from =
        permuted(
            order,
            i ->
                start[i]
                    * (variant < 2 || exact[i]
                        ? 1
                        : 1 + RELATIVE_PERTURBATION * random.nextGaussian()));
    Problem problem = Problem.minimize(reordered(order)).from(from);
    if (box != null) {
      problem = problem.within(Bounds.of(permuted(order, box::lower), permuted(order, box::upper)));
    }
    if (scales != null) {
      problem = problem.scaledBy(permuted(order, i -> scales[i]));
    }
    Result result = Descent.standard().solve(problem);
    return new Outcome(variant, result, restored(order, result.point()));
  }

  private Objective reordered(int[] order) {
    if (!(f instanceof DifferentiableObjective smooth)) {
      return x -> f.value(restored(order, x));
    }
    if (f instanceof Formula formula) {
      return Formula.parse(
          formula.toString(),
          Arrays.stream(order).mapToObj(formula.variables()::get).toArray(String[]::new));
    }
    return (DifferentiableObjective)
        (x, g) -> {
          double[] stated = new double[x.length];
          double value = smooth.valueAndGradient(restored(order, x), stated);
          Arrays.setAll(g, k -> stated[order[k]]);
          return value;
        };
  }

  private static double[] permuted(int[] order, IntToDoubleFunction entry) {
    return Arrays.stream(order).mapToDouble(entry).toArray();
  }

  private static double[] restored(int[] order, double[] x) {
    double[] stated = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      stated[order[k]] = x[k];
    }
    return stated;
  }
}
