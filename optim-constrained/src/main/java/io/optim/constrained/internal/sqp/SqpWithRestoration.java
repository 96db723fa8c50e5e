package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.InfeasibilityReport;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Cause;
import io.optim.core.Point;
import io.optim.core.Verdict;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Alternates between {@link Sqp} on the user's problem and {@link FeasibilityRestoration}, from one
 * starting point. It is in one of two phases.
 *
 * <ul>
 *   <li><b>Optimisation.</b> If SQP finds no step from an infeasible point, that point enters the
 *       filter and restoration begins. Any other end of SQP ends the run.
 *   <li><b>Restoration.</b> Optimisation resumes at a feasible point. During the first stage of the
 *       restoration it also resumes at a point whose violation is sufficiently lower, which the
 *       filter accepts, and whose subproblem has a solution. If the restoration fails, optimisation
 *       resumes at the best feasible point seen, with a tighter filter. If there is no such point,
 *       or the run has fallen back too often, the run ends.
 * </ul>
 */
final class SqpWithRestoration {
  /** A restoration must bring the violation down to this fraction of its first value. */
  private static final double REQUIRED_REDUCTION = 0.5;

  /** How often the run may go back to its best feasible point after a failed restoration. */
  private static final int MAX_FALLBACKS = 4;

  final Sqp sqp;

  /** The events of the last step. */
  final List<Localizable> notes = new ArrayList<>();

  private final OriginalNlp nlp;
  private final IterateMonitor monitor;
  private @Nullable FeasibilityRestoration restoration;
  private NlpPoint restorationStart;
  private int fallbacks;

  SqpWithRestoration(OriginalNlp nlp, NlpPoint start) {
    this.nlp = nlp;
    restorationStart = start;
    sqp = new Sqp(nlp, start, notes);
    monitor = new IterateMonitor(start, sqp.scaling());
  }

  /** Takes one step in the present phase and returns empty, or returns why the run must end. */
  Optional<Verdict> step() {
    notes.clear();
    return monitor
        .check(nlp, sqp.current(), sqp.scaling())
        .or(() -> restoration == null ? optimize() : restore(restoration));
  }

  Optional<Verdict> convergence() {
    return restoration == null ? sqp.convergence() : Optional.empty();
  }

  private Optional<Verdict> optimize() {
    Optional<Verdict> end = sqp.step();
    if (end.flatMap(Verdict::cause).orElse(null) == Cause.INFEASIBLE) {
      restorationStart = sqp.current();
      sqp.filter().add(restorationStart);
      restoration =
          new FeasibilityRestoration(
              nlp,
              restorationStart.point(),
              sqp.scaling(),
              !nlp.evaluator().best().feasible(),
              notes);
      return restore(restoration);
    }
    return end;
  }

  private Optional<Verdict> restore(FeasibilityRestoration phase) {
    if (!phase.step()) {
      return fallBack(phase);
    }
    notes.add(ConstrainedMessages.RESTORING_FEASIBILITY);
    NlpPoint next = OriginalNlp.wrap(phase.current());
    Filter filter = sqp.filter();
    sqp.moveTo(next);
    if (next.feasible() && !filter.accepts(next)) {
      filter.tighten();
    }
    if (next.feasible()
        || (phase.isFirstAttempt()
            && filter.violation(next) <= REQUIRED_REDUCTION * filter.violation(restorationStart)
            && filter.accepts(next)
            && sqp.hasFeasibleSubproblem())) {
      restoration = null;
    }
    return Optional.empty();
  }

  /**
   * Goes back to the best feasible point after a failed restoration, or returns why the run must
   * end.
   */
  private Optional<Verdict> fallBack(FeasibilityRestoration phase) {
    Point best = nlp.evaluator().best();
    if (!best.feasible()) {
      return Optional.of(
          InfeasibilityReport.verdict(nlp, phase.current(), phase.conflictingConstraints()));
    }
    NlpPoint bestFeasible = nlp.evaluate(best.x());
    if (fallbacks++ == MAX_FALLBACKS || !bestFeasible.hasFiniteDerivatives()) {
      return Optional.of(
          Verdicts.noProgress(Cause.KINK, ConstrainedMessages.RESTORATION_KEEPS_FAILING));
    }
    restoration = null;
    sqp.filter().tighten();
    sqp.moveTo(bestFeasible);
    notes.add(ConstrainedMessages.BACK_TO_FEASIBLE);
    return Optional.empty();
  }
}
