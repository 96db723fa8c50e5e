package io.optim.core.internal.local;

import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.CheckOutcome;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.Undecided;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.verdict.Verdicts;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for a {@link SupervisedMethod}, whether to search for a step, act on the optimality
 * check, restart, or end the run. Convergence is claimed only on the evidence of the check.
 *
 * <p>The state is the check's finding at the present iterate. Every new iterate is unchecked, and
 * {@link #convergence()} checks it at most once, when the method says that a check is due. From
 * each state, {@link #step()} does the following.
 *
 * <ul>
 *   <li><b>Unchecked</b>, or an <b>inconclusive failure</b>: searches.
 *   <li><b>Undecided</b>: offers the measured curvature to the method, and searches.
 *   <li><b>Lower point</b>: jumps to it, or searches if the method declines. If the function is not
 *       finite there, the state becomes a conclusive failure.
 *   <li><b>Minimum with a final step</b>: takes the step, or ends the run if the step does harm.
 *       Either way the state becomes a minimum, with no second check.
 *   <li><b>Minimum</b>: ends the run or searches, as {@link Policy#stopsAtMinimum()} says.
 *   <li><b>Conclusive failure</b>: ends the run.
 * </ul>
 *
 * <p>If the search fails, the method refines its model and searches again. If that fails too, or
 * the method has stalled, the supervisor recovers by the first of these that applies.
 *
 * <ol>
 *   <li>It has the iterate checked afresh, and acts on a lower point, a minimum or a conclusive
 *       failure as above, except that a minimum without a final step always ends the run.
 *   <li>It restarts the method and searches once more, unless the restarts are used up.
 *   <li>It ends the run with the check's inconclusive diagnosis, or else as {@link Cause#STALLED}.
 * </ol>
 */
public final class ConvergenceSupervisor {
  /**
   * The length, relative to the sizes of the variables, below which a final step is not worth its
   * call. A shorter step changes none of the ten digits that are printed.
   */
  public static final double MIN_FINAL_STEP = 1e-10;

  /**
   * The restarts that are allowed between two steps that make progress. Each discards the method's
   * model, so further ones would only repeat one another.
   */
  private static final int MAX_RESTARTS = 3;

  private final SupervisedMethod method;
  private final Policy policy;
  private final List<Localizable> notes;

  /** The finding at the present iterate, or null if the iterate is unchecked. */
  private @Nullable CheckOutcome finding;

  private int restarts;

  /**
   * The fixed ways in which one supervised method differs from another.
   *
   * @param stopsAtMinimum whether every step begins with the test of convergence, and a minimum
   *     ends the run. Otherwise the test runs only when the stopping rule asks for it, and the
   *     method goes on from a minimum for as long as it finds steps and the rule wants them.
   * @param escapeNote the note for a jump away from a stationary point that is not a minimum
   * @param noStepReason the reason for giving up when the check has no diagnosis
   */
  public record Policy(boolean stopsAtMinimum, Localizable escapeNote, Localizable noStepReason) {}

  /** Supervises a method, and appends to {@code notes} the events that listeners should see. */
  public ConvergenceSupervisor(SupervisedMethod method, Policy policy, List<Localizable> notes) {
    this.method = method;
    this.policy = policy;
    this.notes = notes;
  }

  /**
   * Checks the iterate if that is due, and returns a verdict if it is a minimum from which no final
   * step remains to be taken.
   */
  public Optional<Verdict> convergence() {
    if (finding == null) {
      finding = method.checkIfDue().orElse(null);
    }
    return finding instanceof Termination end && end.isMinimum() && !hasFinalStep(end)
        ? Optional.of(end.verdict())
        : Optional.empty();
  }

  /** Has the method take one step and returns empty, or returns why the run must end. */
  public Optional<Verdict> step() {
    Optional<Verdict> minimum = policy.stopsAtMinimum() ? convergence() : Optional.empty();
    if (minimum.isPresent()) {
      return minimum;
    }
    if (finding instanceof LowerPoint lower && jump(lower)) {
      return Optional.empty();
    }
    if (finding instanceof Termination end
        && (end.isMinimum() ? hasFinalStep(end) : end.conclusive())) {
      return terminate(end);
    }
    if (finding instanceof Undecided undecided) {
      method.adoptCurvature(undecided.curvaturePairs());
    }
    if (!method.isStalled() && (search() || (method.refineModel() && search()))) {
      return Optional.empty();
    }
    return recover();
  }

  /** Returns whether the present iterate has been checked. */
  public boolean isChecked() {
    return finding != null;
  }

  /** Marks the iterate as unchecked. A method calls this when it moves without being told to. */
  public void discardFinding() {
    finding = null;
  }

  private Optional<Verdict> recover() {
    CheckOutcome found = method.checkAfterFailure();
    finding = found;
    if (found instanceof LowerPoint lower && jump(lower)) {
      return Optional.empty();
    }
    if (finding instanceof Termination end && end.conclusive()) {
      return terminate(end);
    }
    if (restarts++ < MAX_RESTARTS && method.restart()) {
      notes.add(LocalMessages.RESTART);
      if (search()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        found instanceof Termination end
            ? end.verdict()
            : Verdicts.noProgress(Cause.STALLED, policy.noStepReason()));
  }

  private boolean search() {
    boolean moved = method.search();
    if (moved) {
      recordStep();
    }
    return moved;
  }

  /** Offers the method a lower point, and returns whether it moved there. */
  private boolean jump(LowerPoint lower) {
    SupervisedMethod.Jump jump = method.jumpTo(lower);
    if (jump == SupervisedMethod.Jump.TAKEN) {
      notes.add(
          lower.curvaturePairs().isEmpty() ? policy.escapeNote() : LocalMessages.STEP_FROM_CHECK);
      recordStep();
      return true;
    }
    if (jump == SupervisedMethod.Jump.NOT_FINITE) {
      Verdict failure = Verdicts.of(Status.NOT_FINITE, LocalMessages.GRADIENT_NOT_FINITE_NEARBY);
      finding = new Termination(failure, true, new double[0]);
    }
    return false;
  }

  /** Takes any final step, or else ends the run. The verdict holds at either end of that step. */
  private Optional<Verdict> terminate(Termination end) {
    boolean moved = hasFinalStep(end) && method.takeFinalStep(end.finalStep());
    if (moved) {
      notes.add(LocalMessages.FINAL_NEWTON_STEP);
      recordStep();
    }
    finding = end.withoutFinalStep();
    return moved ? Optional.empty() : Optional.of(end.verdict());
  }

  private void recordStep() {
    finding = null;
    restarts = method.madeProgress() ? 0 : restarts;
  }

  private static boolean hasFinalStep(Termination end) {
    return end.finalStep().length > 0;
  }
}
