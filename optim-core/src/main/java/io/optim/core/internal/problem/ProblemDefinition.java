package io.optim.core.internal.problem;

import io.optim.core.Bounds;
import io.optim.core.function.Objective;
import io.optim.core.internal.constraint.ConstraintSet;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The content of a {@code Problem}, which has checked it. The arrays are shared, so only read them.
 *
 * @param objective the function
 * @param maximizing whether its greatest value is sought
 * @param l1 the L1 term, which is added to a minimised function and subtracted from a maximised one
 * @param constraints the constraints, if there are any
 * @param capabilities what the objective and the constraints offer beyond their values
 * @param start the user's start, which may lie outside the bounds
 * @param bounds the user's bounds, which may all be infinite
 * @param scales the user's typical size of each variable
 * @param executor the threads that the user offered
 * @param journal where the evaluations are recorded
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared, and problems are never compared.
public record ProblemDefinition(
    Objective objective,
    boolean maximizing,
    @Nullable L1Term l1,
    @Nullable ConstraintSet constraints,
    Capabilities capabilities,
    double @Nullable [] start,
    @Nullable Bounds bounds,
    double @Nullable [] scales,
    @Nullable Executor executor,
    @Nullable JournalLocation journal) {
  /**
   * Where a problem is recorded.
   *
   * @param path the journal's file
   * @param label what the user calls the function and its data
   */
  public record JournalLocation(Path path, String label) {}

  /** Returns the problem of an objective alone. */
  public static ProblemDefinition of(Objective f, boolean maximizing) {
    return new ProblemDefinition(
        f, maximizing, null, null, Capabilities.of(f, null), null, null, null, null, null);
  }

  /** Returns this problem with these constraints in place of any that it has. */
  public ProblemDefinition withConstraints(ConstraintSet set) {
    return new ProblemDefinition(
        objective,
        maximizing,
        l1,
        set,
        Capabilities.of(objective, set),
        start,
        bounds,
        scales,
        executor,
        journal);
  }

  /** Returns this problem with this L1 term in place of any that it has. */
  public ProblemDefinition withL1(L1Term term) {
    return new ProblemDefinition(
        objective,
        maximizing,
        term,
        constraints,
        capabilities,
        start,
        bounds,
        scales,
        executor,
        journal);
  }

  /** Returns this problem with another start. */
  public ProblemDefinition withStart(double[] x) {
    return new ProblemDefinition(
        objective, maximizing, l1, constraints, capabilities, x, bounds, scales, executor, journal);
  }

  /** Returns this problem with other bounds. */
  public ProblemDefinition withBounds(Bounds box) {
    return new ProblemDefinition(
        objective,
        maximizing,
        l1,
        constraints,
        capabilities,
        start,
        box,
        scales,
        executor,
        journal);
  }

  /** Returns this problem with other scales. */
  public ProblemDefinition withScales(double[] sizes) {
    return new ProblemDefinition(
        objective,
        maximizing,
        l1,
        constraints,
        capabilities,
        start,
        bounds,
        sizes,
        executor,
        journal);
  }

  /** Returns this problem with another executor. */
  public ProblemDefinition withExecutor(Executor threads) {
    return new ProblemDefinition(
        objective,
        maximizing,
        l1,
        constraints,
        capabilities,
        start,
        bounds,
        scales,
        threads,
        journal);
  }

  /** Returns this problem with another journal. */
  public ProblemDefinition withJournal(JournalLocation location) {
    return new ProblemDefinition(
        objective,
        maximizing,
        l1,
        constraints,
        capabilities,
        start,
        bounds,
        scales,
        executor,
        location);
  }

  /** Returns the factor that turns the user's values into those of a minimisation, and back. */
  public double sign() {
    return maximizing ? -1 : 1;
  }

  /** Returns the bounds, or null if there are none or every one is infinite. */
  public @Nullable Bounds effectiveBounds() {
    for (int i = 0; bounds != null && i < bounds.dimension(); i++) {
      if (Double.isFinite(bounds.lower(i)) || Double.isFinite(bounds.upper(i))) {
        return bounds;
      }
    }
    return null;
  }
}
