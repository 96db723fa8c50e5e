package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.problem.L1Term;
import io.optim.core.internal.problem.ProblemDefinition;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * A function to minimise or maximise, with its start, bounds and constraints. Instances are
 * immutable, so each method that adds something returns a new problem.
 */
public final class Problem extends Facade<ProblemDefinition> {
  private final List<Constraint> constraints;

  private Problem(ProblemDefinition definition, List<Constraint> constraints) {
    super(definition);
    this.constraints = constraints;
    checkDimensions(definition);
  }

  private static void checkDimensions(ProblemDefinition definition) {
    double[] start = definition.start();
    Bounds bounds = definition.bounds();
    if (start == null && bounds == null) {
      return;
    }
    int n = start != null ? start.length : Objects.requireNonNull(bounds).dimension();
    ConstraintSet constraints = definition.constraints();
    if (constraints != null) {
      constraints.checkDimension(n);
    }
    if (bounds != null) {
      Checks.dimension(CoreMessages.BOX, bounds.dimension(), n);
    }
    L1Term l1 = definition.l1();
    if (l1 != null) {
      checkWeightCount(l1, n);
    }
    double[] scales = definition.scales();
    if (scales != null) {
      Checks.require(
          scales.length == n,
          CoreMessages.SCALE_COUNT,
          CoreMessages.ONE_FOR_EACH_VARIABLE.with(n),
          scales.length);
    }
  }

  private static void checkWeightCount(L1Term term, int n) {
    Checks.require(
        term.size() == 1 || term.size() == n,
        CoreMessages.L1_WEIGHT_COUNT,
        CoreMessages.ONE_OR_ONE_FOR_EACH.with(n),
        term.size());
  }

  /** Returns the problem of finding the least value of f. */
  public static Problem minimize(Objective f) {
    return new Problem(ProblemDefinition.of(Checks.present("objective", f), false), List.of());
  }

  /** Returns the problem of finding the least value of f, which gives its gradient. */
  public static Problem minimize(DifferentiableObjective f) {
    return minimize((Objective) f);
  }

  /**
   * Returns the problem of finding the greatest value of f. Values are reported in f's own sign.
   */
  public static Problem maximize(Objective f) {
    return new Problem(ProblemDefinition.of(Checks.present("objective", f), true), List.of());
  }

  /** Returns the problem of finding the greatest value of f, which gives its gradient. */
  public static Problem maximize(DifferentiableObjective f) {
    return maximize((Objective) f);
  }

  /**
   * Returns this problem with a start. A run moves a start that lies outside the bounds to the
   * nearest point inside them.
   */
  public Problem from(double... start) {
    objective().checkDimension(Checks.present("start", start).length);
    return new Problem(
        definition().withStart(Checks.finiteCopy(literal("start"), start)), constraints);
  }

  /** Returns this problem with bounds. Without a start, a local method begins at their centre. */
  public Problem within(Bounds bounds) {
    objective().checkDimension(Checks.present("bounds", bounds).dimension());
    return new Problem(definition().withBounds(bounds), constraints);
  }

  /**
   * Returns this problem with these constraints after any that it has. The start need not meet
   * them. One evaluation calls the objective and then each constraint at the same point, which
   * always lies within the bounds.
   */
  public Problem subjectTo(Constraint... added) {
    List<Constraint> all =
        Stream.concat(constraints.stream(), Arrays.stream(Checks.present("constraints", added)))
            .map(constraint -> Checks.present("constraint", constraint).inVariablesOf(objective()))
            .toList();
    if (all.isEmpty()) {
      return this;
    }
    ConstraintSet set = new ConstraintSet(objective(), all.stream().map(Internals::of).toList());
    return new Problem(definition().withConstraints(set), all);
  }

  /**
   * Returns this problem with the term Σ w_i |x_i| added to its function, or subtracted from one
   * that is maximised, as in the lasso. Leave the term out of your own function, which should be
   * smooth. A method that uses gradients then sets variables to exactly zero, and a search by
   * values nearly so.
   *
   * <p>Values and gradients in results and iterations include the term, and the gradient is the
   * subgradient of least norm. The method must keep to bounds, since it works on the positive and
   * the negative part of each variable. A second call adds its weights to the first's.
   *
   * @param weights one w for all the variables, or a w_i for each; a weight of 0 leaves one out
   */
  public Problem plusL1(double... weights) {
    Message name = literal("weights");
    double[] copy = Checks.finiteCopy(name, weights);
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] < 0) {
        Checks.nonNegative(Checks.element(name, i), copy[i]);
      }
    }
    L1Term added = new L1Term(copy);
    L1Term before = definition().l1();
    if (before != null && before.size() > 1) {
      checkWeightCount(added, before.size());
    }
    return new Problem(
        definition().withL1(before == null ? added : before.plus(added)), constraints);
  }

  /**
   * Returns this problem with the typical size of each variable. Give these when the start does not
   * show them, as a start at zero in unknown units does not. The order of magnitude is enough.
   *
   * <p>The standard method takes its first steps by these sizes. Finite differences and the test of
   * convergence use them for a variable that is near zero.
   */
  public Problem scaledBy(double... scales) {
    Message name = literal("scales");
    double[] copy = Checks.finiteCopy(name, scales);
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] <= 0) {
        Checks.positive(Checks.element(name, i), copy[i]);
      }
    }
    return new Problem(definition().withScales(copy), constraints);
  }

  /**
   * Returns this problem with threads for a run to use, which changes no bit of the result. The
   * points of a generation or of a finite difference are evaluated on the executor, so the function
   * must be thread-safe. Passes over very long vectors are shared with the executor too.
   *
   * <p>The calling thread does its share of the work, so the run ends and keeps its limits even if
   * the executor is saturated, is shut down, or drops tasks. The run never shuts the executor down.
   */
  public Problem using(Executor executor) {
    return new Problem(
        definition().withExecutor(Checks.present("executor", executor)), constraints);
  }

  /**
   * Returns this problem with a journal. Each finished evaluation is appended to the file, and a
   * later run that asks for the same one is answered from there. So a run that was broken off and
   * is started again comes to the same result, bit for bit, without repeating a recorded call.
   * Calls that the journal answers still count as evaluations.
   *
   * <p>A run holds the file until it ends or throws. At its start it throws {@link
   * IllegalArgumentException} if the file is not a journal, is in use, or has another goal, box or
   * size, other limits of constraints, or another formula. If the file cannot be written, the run
   * throws {@link java.io.UncheckedIOException}. A journal cannot see a change in your own code, so
   * mark one by a {@linkplain #recordedIn(Path, String) label}.
   */
  public Problem recordedIn(Path path) {
    return recordedIn(path, "");
  }

  /**
   * Returns this problem with a {@linkplain #recordedIn(Path) journal} and a label for the function
   * and its data, such as "river model 3". A run refuses a journal that has another label.
   */
  public Problem recordedIn(Path path, String label) {
    ProblemDefinition.JournalLocation location =
        new ProblemDefinition.JournalLocation(
            Checks.present("path", path), Checks.present("label", label));
    return new Problem(definition().withJournal(location), constraints);
  }

  /** Returns the function. */
  public Objective objective() {
    return definition().objective();
  }

  /** Returns whether the greatest value is sought. */
  public boolean maximizing() {
    return definition().maximizing();
  }

  /** Returns a copy of the start, if one was given. */
  public Optional<double[]> start() {
    return Optional.ofNullable(definition().start()).map(double[]::clone);
  }

  /** Returns the bounds, if any were given. */
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(definition().bounds());
  }

  /** Returns a copy of the scales, if any were given. */
  public Optional<double[]> scales() {
    return Optional.ofNullable(definition().scales()).map(double[]::clone);
  }

  /** Returns the constraints, in the order of their multipliers. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the first point of a run, within the bounds. The array may be shared. */
  double[] firstPoint() {
    double[] start = definition().start();
    Bounds bounds = definition().bounds();
    if (start != null && (bounds == null || bounds.contains(start))) {
      return start;
    }
    if (bounds == null) {
      throw new InvalidInputException(CoreMessages.NO_START);
    }
    if (start == null && !bounds.isFinite()) {
      throw new InvalidInputException(CoreMessages.NO_START_IN_INFINITE_BOX.with(bounds));
    }
    double[] inside = new double[bounds.dimension()];
    Arrays.setAll(
        inside, i -> start == null ? bounds.interpolate(i, 0.5) : bounds.clamp(i, start[i]));
    return inside;
  }

  private ProblemDefinition definition() {
    return Internals.of(this);
  }
}
