package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.program.Infeasible;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.Original;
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
 * Runs {@link Sqp} on the user's problem from one start, and a {@link Restoration} whenever that is
 * blocked.
 */
final class Phases {
  /** A restoration goes on until this part of the violation is left at most. */
  private static final double RESTORED = 0.5;

  /** So often may the run go back to a feasible point, after a step led where none is near. */
  private static final int MOST_RETREATS = 4;

  final Sqp sqp;

  /** About the last step. */
  final List<Localizable> notes = new ArrayList<>();

  private final Original program;
  private final Course course;
  private @Nullable Restoration restoration;
  private NlpPoint blocked;
  private int retreats;

  Phases(Original program, NlpPoint start) {
    this.program = program;
    blocked = start;
    sqp = new Sqp(program, start, notes);
    course = new Course(start, sqp.units());
  }

  /** Takes a step, or returns why there is none. */
  Optional<Verdict> step() {
    notes.clear();
    return course
        .see(program, sqp.here(), sqp.units())
        .or(() -> restoration == null ? optimize() : restore(restoration));
  }

  Optional<Verdict> convergence() {
    return restoration == null ? sqp.convergence() : Optional.empty();
  }

  private Optional<Verdict> optimize() {
    Sqp.Outcome outcome = sqp.step();
    if (outcome instanceof Sqp.Blocked) {
      blocked = sqp.here();
      sqp.filter().add(blocked);
      restoration =
          new Restoration(
              program, blocked.point(), sqp.units(), !program.f().best().feasible(), notes);
      return restore(restoration);
    }
    return outcome instanceof Sqp.Ended ended ? Optional.of(ended.verdict()) : Optional.empty();
  }

  private Optional<Verdict> restore(Restoration phase) {
    if (!phase.step()) {
      return retreat(phase);
    }
    notes.add(ConstrainedMessages.RESTORING_FEASIBILITY);
    NlpPoint next = Original.sample(phase.here());
    Filter filter = sqp.filter();
    sqp.moveTo(next);
    if (next.feasible() && !filter.accepts(next)) {
      filter.tighten();
    }
    if (next.feasible()
        || (phase.isFresh()
            && filter.violation(next) <= RESTORED * filter.violation(blocked)
            && filter.accepts(next)
            && sqp.hasPlan())) {
      restoration = null;
    }
    return Optional.empty();
  }

  private Optional<Verdict> retreat(Restoration phase) {
    Point best = program.f().best();
    if (!best.feasible()) {
      return Optional.of(Infeasible.verdict(program, phase.here(), phase.atFault()));
    }
    NlpPoint refuge = program.at(best.x());
    if (retreats++ == MOST_RETREATS || !refuge.isSmooth()) {
      return Optional.of(
          Verdicts.noProgress(Cause.KINK, ConstrainedMessages.RESTORATION_KEEPS_FAILING));
    }
    restoration = null;
    sqp.filter().tighten();
    sqp.moveTo(refuge);
    notes.add(ConstrainedMessages.BACK_TO_FEASIBLE);
    return Optional.empty();
  }
}
