package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.InfeasibilityReport;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Cause;
import io.optim.core.Point;
import io.optim.core.Status;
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
 *
 * <p>In both phases it watches for iterates that diverge, and for iterates that crawl.
 */
final class SqpWithRestoration {
  /** A restoration must bring the violation down to this fraction of its first value. */
  private static final double REQUIRED_REDUCTION = 0.5;

  /** How often the run may go back to its best feasible point after a failed restoration. */
  private static final int MAX_FALLBACKS = 4;

  /** How often the run may go on from its best feasible point after it has crawled. */
  private static final int MAX_CRAWLS = 1;

  /**
   * The largest scaled violation at which the end of a crawl is checked. Beyond the tip of a cusp,
   * a point can be within the tolerance and yet far from the constraint.
   */
  private static final double MAX_CHECKED_VIOLATION = 1e-5;

  final Sqp sqp;

  /** The events of the last step. */
  final List<Localizable> notes = new ArrayList<>();

  private final OriginalNlp nlp;
  private final DivergenceMonitor divergence;
  private final CrawlDetector crawl;
  private @Nullable FeasibilityRestoration restoration;
  private NlpPoint restorationStart;
  private int fallbacks;
  private int crawls;
  private int slowWindows;

  SqpWithRestoration(OriginalNlp nlp, NlpPoint start) {
    this.nlp = nlp;
    restorationStart = start;
    sqp = new Sqp(nlp, start, notes);
    divergence = new DivergenceMonitor(nlp, start, sqp.scaling());
    crawl = new CrawlDetector(nlp.evaluator(), start);
  }

  /** Takes one step in the present phase and returns empty, or returns why the run must end. */
  Optional<Verdict> step() {
    notes.clear();
    return divergence
        .check(sqp.current(), sqp.scaling())
        .or(
            () ->
                switch (crawl.record(sqp.current(), sqp.scaling(), sqp.stepFraction())) {
                  case NORMAL -> advance();
                  case SLOW -> findWrongDerivative().or(this::advance);
                  case NONE -> findWrongDerivative().or(this::endCrawl);
                })
        .map(verdict -> divergence.review(verdict, sqp.current()));
  }

  Optional<Verdict> convergence() {
    return restoration == null
        ? sqp.convergence()
            .filter(
                verdict -> divergence.review(verdict, sqp.current()).status() == Status.CONVERGED)
        : Optional.empty();
  }

  private Optional<Verdict> advance() {
    return restoration == null ? optimize() : restore(restoration);
  }

  /** Checks the given derivatives in the first, second, fourth, ... window of slow progress. */
  private Optional<Verdict> findWrongDerivative() {
    return Integer.bitCount(++slowWindows) == 1
        ? DerivativeChecker.findError(nlp, sqp.current().point())
        : Optional.empty();
  }

  /**
   * Goes back to the best feasible point and has it checked, since the iterates may have crawled
   * around a minimum. Unless it is one, the run ends or goes on from there with a tighter filter.
   */
  private Optional<Verdict> endCrawl() {
    Verdict kink = kink(ConstrainedMessages.CYCLING);
    boolean giveUp = crawls++ >= MAX_CRAWLS;
    Point best = nlp.evaluator().best();
    if (giveUp && !best.feasible()) {
      return Optional.of(InfeasibilityReport.verdict(nlp, best, nlp.violated(best)));
    }
    if (best.feasible() && resumeAt(best)) {
      sqp.filter().tighten();
      notes.add(ConstrainedMessages.BACK_TO_FEASIBLE);
    }
    if (sqp.filter().violation(sqp.current()) > MAX_CHECKED_VIOLATION) {
      return giveUp ? Optional.of(kink) : advance();
    }
    sqp.markStalled();
    Optional<Verdict> end = advance();
    return end.isPresent() || !giveUp || convergence().isPresent() ? end : Optional.of(kink);
  }

  private static Verdict kink(Localizable reason) {
    return Verdicts.noProgress(Cause.KINK, SqpMessages.WITH_L1_ADVICE.with(reason));
  }

  /** Resumes the optimisation at a point if its derivatives are finite, and returns whether so. */
  private boolean resumeAt(Point point) {
    NlpPoint next = nlp.evaluate(point.x());
    if (!next.hasFiniteDerivatives()) {
      return false;
    }
    restoration = null;
    sqp.moveTo(next);
    return true;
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
    if (fallbacks++ == MAX_FALLBACKS || !resumeAt(best)) {
      return Optional.of(kink(ConstrainedMessages.RESTORATION_KEEPS_FAILING));
    }
    sqp.filter().tighten();
    notes.add(ConstrainedMessages.BACK_TO_FEASIBLE);
    return Optional.empty();
  }
}
