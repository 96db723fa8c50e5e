package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.Checks;
import io.optim.core.internal.traits.FunctionTraits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What to minimise or maximise, from where, and within which bounds and constraints. Immutable. */
public final class Problem {
  private final Objective objective;
  private final boolean maximizing;
  private final double @Nullable [] start;
  private final @Nullable Bounds bounds;
  private final double @Nullable [] scales;
  private final @Nullable Executor executor;
  private final @Nullable ConstraintSet constraints;
  private final Recorder.@Nullable Place journal;

  private Problem(
      Objective objective,
      boolean maximizing,
      double @Nullable [] start,
      @Nullable Bounds bounds,
      double @Nullable [] scales,
      @Nullable Executor executor,
      @Nullable ConstraintSet constraints,
      Recorder.@Nullable Place journal) {
    this.objective = Checks.present("objective", objective);
    this.maximizing = maximizing;
    this.start = start;
    this.bounds = bounds;
    this.scales = scales;
    this.executor = executor;
    this.constraints = constraints;
    this.journal = journal;
    if (constraints != null && (start != null || bounds != null)) {
      constraints.checkDimension(
          start != null ? start.length : Objects.requireNonNull(bounds).dimension());
    }
    if (start != null && bounds != null) {
      Checks.dimension(literal("the box"), bounds.dimension(), start.length);
    }
    if (scales != null && (start != null || bounds != null)) {
      int n = start != null ? start.length : Objects.requireNonNull(bounds).dimension();
      Checks.require(
          scales.length == n,
          literal("the number of scales"),
          literal(n + ", one for each variable"),
          scales.length);
    }
  }

  /** The problem of finding the least value of f. */
  public static Problem minimize(Objective f) {
    return new Problem(f, false, null, null, null, null, null, null);
  }

  /** The problem of finding the least value of f, which gives its gradient. */
  public static Problem minimize(DifferentiableObjective f) {
    return minimize((Objective) f);
  }

  /** The problem of finding the greatest value of f. Values are reported in f's own sign. */
  public static Problem maximize(Objective f) {
    return new Problem(f, true, null, null, null, null, null, null);
  }

  /** The problem of finding the greatest value of f, which gives its gradient. */
  public static Problem maximize(DifferentiableObjective f) {
    return maximize((Objective) f);
  }

  /** This problem with a start. One outside the bounds is moved to the nearest point inside. */
  public Problem from(double... start) {
    objective.checkDimension(Checks.present("start", start).length);
    return new Problem(
        objective,
        maximizing,
        Checks.finiteCopy(literal("start"), start),
        bounds,
        scales,
        executor,
        constraints,
        journal);
  }

  /** This problem with bounds. With no start, a local method begins at the centre of the box. */
  public Problem within(Bounds bounds) {
    objective.checkDimension(Checks.present("bounds", bounds).dimension());
    return new Problem(
        objective, maximizing, start, bounds, scales, executor, constraints, journal);
  }

  /**
   * This problem with these constraints, after any that it has. The start need not meet them. One
   * evaluation calls the objective and then each constraint at the same point, always within the
   * bounds.
   */
  public Problem subjectTo(Constraint... added) {
    List<Constraint> all = new ArrayList<>(constraints());
    Arrays.stream(Checks.present("constraints", added))
        .forEach(constraint -> all.add(Checks.present("constraint", constraint)));
    return all.isEmpty()
        ? this
        : new Problem(
            objective,
            maximizing,
            start,
            bounds,
            scales,
            executor,
            new ConstraintSet(objective, all),
            journal);
  }

  /**
   * This problem with each variable's typical size, for when the start does not show it: a start at
   * zero, say, in unknown units. The standard method takes its first steps by these sizes, and
   * differences and the test of convergence use them for a variable that is near zero. The order of
   * magnitude is enough.
   */
  public Problem scaledBy(double... scales) {
    double[] copy = Checks.finiteCopy(literal("scales"), scales);
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] <= 0) {
        Checks.positive(literal("scales[" + i + "]"), copy[i]);
      }
    }
    return new Problem(objective, maximizing, start, bounds, copy, executor, constraints, journal);
  }

  /**
   * This problem with threads to use, which changes no bit of the result. The points of a
   * generation or a finite difference are evaluated on the executor, so the function must be
   * thread-safe; passes over very long vectors are shared with it too. The calling thread works
   * too, so the run ends and keeps its limits even if the executor is saturated, is shut down, or
   * drops tasks. The executor stays yours to shut down.
   */
  public Problem using(Executor executor) {
    return new Problem(
        objective,
        maximizing,
        start,
        bounds,
        scales,
        Checks.present("executor", executor),
        constraints,
        journal);
  }

  /**
   * This problem with a journal: each finished evaluation is appended to the file, and a later run
   * that asks the same is answered from there. So a run that was broken off, when started again,
   * comes to the same bits without making a recorded call again. Such calls count as evaluations.
   *
   * <p>A run holds the file until it ends or throws. At its start it throws {@link
   * IllegalArgumentException} if the file is not a journal, is in use, or has another goal, box or
   * size, other limits of constraints, or another formula. If the file cannot be written, it throws
   * {@link java.io.UncheckedIOException}. A change in your own code cannot be seen: mark it by a
   * {@linkplain #recordedIn(Path, String) label}.
   */
  public Problem recordedIn(Path path) {
    return recordedIn(path, "");
  }

  /**
   * The same, with a label for the function and its data, such as "river model 3". A journal with
   * another label is refused.
   */
  public Problem recordedIn(Path path, String label) {
    return new Problem(
        objective,
        maximizing,
        start,
        bounds,
        scales,
        executor,
        constraints,
        new Recorder.Place(Checks.present("path", path), Checks.present("label", label)));
  }

  /** The function. */
  public Objective objective() {
    return objective;
  }

  /** Whether the greatest value is sought. */
  public boolean maximizing() {
    return maximizing;
  }

  /** The start, if one was given. */
  public Optional<double[]> start() {
    return Optional.ofNullable(start).map(double[]::clone);
  }

  /** The bounds, if any were given. */
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(bounds);
  }

  /** The scales, if any were given. */
  public Optional<double[]> scales() {
    return Optional.ofNullable(scales).map(double[]::clone);
  }

  /** The constraints, in the order of their multipliers. */
  public List<Constraint> constraints() {
    return constraints == null ? List.of() : constraints.parts();
  }

  @Nullable ConstraintSet constraintSet() {
    return constraints;
  }

  /** This problem's own array: read only. */
  double @Nullable [] givenScales() {
    return scales;
  }

  @Nullable Executor executor() {
    return executor;
  }

  Recorder.@Nullable Place journal() {
    return journal;
  }

  boolean hasStart() {
    return start != null;
  }

  /** Refuses a method that needs more than this problem gives. */
  void checkSuits(Method method) {
    if (constraints != null && !method.honoursConstraints()) {
      throw new IllegalArgumentException(
          method
              + " cannot honour constraints; use Constrained.standard(), a penalty method over it,"
              + " differential evolution or the genetic algorithm");
    }
    boolean squares =
        objective instanceof Residuals || FunctionTraits.of(objective).residualQr() != null;
    if (method.usesResiduals() && (maximizing || !squares)) {
      throw new IllegalArgumentException(
          method
              + " minimises a sum of squares, but "
              + (squares ? "the problem asks for a maximum" : "the function is not a Residuals")
              + "; use the standard descent method");
    }
  }

  /** Where a run begins, inside the bounds. May be this problem's own array: read only. */
  double[] feasibleStart() {
    if (start != null && (bounds == null || bounds.contains(start))) {
      return start;
    }
    if (bounds == null || (start == null && !bounds.isFinite())) {
      throw new IllegalArgumentException(
          "the problem needs a start or finite bounds, but has "
              + (bounds == null ? "neither" : "no start and the unbounded box " + bounds));
    }
    double[] inside = new double[bounds.dimension()];
    for (int i = 0; i < inside.length; i++) {
      inside[i] = start == null ? bounds.interpolate(i, 0.5) : bounds.clamp(i, start[i]);
    }
    return inside;
  }
}
