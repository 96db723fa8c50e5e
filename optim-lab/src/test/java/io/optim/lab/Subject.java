package io.optim.lab;

import io.optim.auto.Proof;
import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.Listener;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.stopping.Stop;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * An implementation under the contract tests, with a statement of what it takes and what it
 * honours. The tests hold it to that statement, and never ask the implementation itself.
 *
 * @param with builds the optimizer with a given stopping rule
 * @param forMaximum builds it for a maximum, which differs only if one of its settings has a sign
 * @param dimension the number of variables in the problems that it is given
 */
record Subject(
    Function<StopRule, Optimizer> with,
    Function<StopRule, Optimizer> forMaximum,
    int dimension,
    Set<Trait> traits) {
  /** A fact about an implementation that changes what a test expects of it. */
  enum Trait {
    /** It keeps to bounds. Without this trait it must refuse them. */
    HONOURS_BOUNDS,
    /** It keeps to constraints. Without this trait it must refuse them. */
    HONOURS_CONSTRAINTS,
    /** It refuses a problem that has no finite box. */
    NEEDS_BOX,
    /** It can do without a box, but the tests give it one. */
    PREFERS_BOX,
    /** It refuses a function that is not a {@link Residuals}. */
    NEEDS_RESIDUALS,
    /** It refuses a problem of several variables. */
    NEEDS_ONE_VARIABLE,
    /** It is {@link Proof}, which refuses a function that is not a formula, and is no optimizer. */
    NEEDS_FORMULA,
    /** It does not evaluate the start. */
    IGNORES_START,
    /** It takes a rule on the gradient. Without this trait it must refuse one. */
    TAKES_GRADIENT_RULES,
    /** It has no test of convergence, and its population never meets a tolerance. */
    NEVER_SETTLES,
    /** It runs several stages, each of which keeps its own stopping rule. */
    COMPOSED
  }

  static Subject of(Function<StopRule, Optimizer> with, Trait... traits) {
    Set<Trait> all = EnumSet.noneOf(Trait.class);
    all.addAll(List.of(traits));
    return new Subject(with, with, all.contains(Trait.NEEDS_ONE_VARIABLE) ? 1 : 2, all);
  }

  static Subject proof() {
    return of(
        rule -> {
          throw new AssertionError("a proof is not an Optimizer; use Subject.solve");
        },
        Trait.NEEDS_FORMULA,
        Trait.NEEDS_BOX,
        Trait.HONOURS_BOUNDS,
        Trait.HONOURS_CONSTRAINTS);
  }

  Subject maximizingWith(Function<StopRule, Optimizer> builder) {
    return new Subject(with, builder, dimension, traits);
  }

  Subject also(Trait trait) {
    Set<Trait> all = EnumSet.of(trait);
    all.addAll(traits);
    return new Subject(with, forMaximum, dimension, all);
  }

  Subject inVariables(int count) {
    return new Subject(with, forMaximum, count, traits);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  boolean honoursConstraints() {
    return has(Trait.HONOURS_CONSTRAINTS);
  }

  boolean getsBox() {
    return has(Trait.NEEDS_BOX) || has(Trait.PREFERS_BOX);
  }

  boolean needsResiduals() {
    return has(Trait.NEEDS_RESIDUALS);
  }

  Optimizer usual() {
    return with.apply(Subjects.USUAL);
  }

  /** Solves a problem until it converges or meets a limit. Every subject can do this. */
  Result solve(Limits limits, Problem problem, Listener... listeners) {
    return has(Trait.NEEDS_FORMULA)
        ? Proof.builder().limits(limits).prove(problem, listeners).result()
        : (problem.maximizing() ? forMaximum : with)
            .apply(Stop.converged().or(limits))
            .solve(problem, listeners);
  }

  /** Returns the point (x, y, x, y, ...) in this subject's dimension. */
  double[] point(double x, double y) {
    return IntStream.range(0, dimension).mapToDouble(i -> i % 2 == 0 ? x : y).toArray();
  }

  /** Returns the point at which every bowl of these tests has its minimum of 3. */
  double[] minimum() {
    return point(1, -0.5);
  }

  /** Adds the box to a problem if this subject needs or prefers one. */
  Problem boxed(Problem problem) {
    return getsBox() ? problem.within(Bounds.cube(dimension, -4, 4)) : problem;
  }

  Problem posed(Problem problem) {
    return boxed(problem.from(point(3, 2)));
  }

  /** Hides the residuals from a method that does not need them. */
  Objective takes(Residuals f) {
    return needsResiduals() ? f : f::value;
  }

  /** Does as {@link #takes}, but a method of one variable sees the slice at y = −0.5. */
  Objective sees(Residuals f) {
    return dimension == 1 ? x -> f.value(new double[] {x[0], -0.5}) : takes(f);
  }

  Problem minimizing(Residuals f) {
    return posed(Problem.minimize(sees(f)));
  }

  /** Returns the bowl of two variables, or its slice for a method of one. */
  Formula formula() {
    return dimension == 1 ? Subjects.BOWL_SLICE : Subjects.BOWL;
  }

  /** Returns the bowl with all the derivatives that the method can use. */
  Objective exactBowl() {
    return !needsResiduals()
        ? formula()
        : Residuals.of(
            4,
            (x, r, jacobian) -> {
              System.arraycopy(Subjects.BOWL_TERMS.at(x), 0, r, 0, r.length);
              jacobian[0][0] = 1;
              jacobian[1][1] = Math.sqrt(2);
              jacobian[2][0] = 2 * Math.sqrt(0.1) * r[0];
            });
  }

  @Override
  public String toString() {
    return (has(Trait.NEEDS_FORMULA) ? "a proof" : usual()) + ", n = " + dimension;
  }
}
