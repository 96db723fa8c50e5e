package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.InfeasibilityReport;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Cause;
import io.optim.core.Point;
import io.optim.core.Verdict;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.run.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Sqp} on the user's problem from one start, and a {@link FeasibilityRestoration}
 * whenever that is blocked.
 */
final class SqpWithRestoration {
  /** A restoration goes on until this part of the violation is left at most. */
  private static final double REQUIRED_REDUCTION = 0.5;

  /** So often may the run go back to a feasible point, after a step led where none is near. */
  private static final int MAX_FALLBACKS = 4;

  final Sqp sqp;

  /** About the last step. */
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

  /** Takes a step, or returns why there is none. */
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
