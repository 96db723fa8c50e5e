package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.chart.Inspection;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.Cause;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Finding;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.LocalMessages;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.run.Verdicts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming on one program: plan a step by the {@link QpSubproblem}, {@link
 * FilterLineSearch} along it, and learn its curvature. When the plan is negligible or fails, an
 * {@link Inspection} decides.
 */
final class Sqp {
  /** A plan is negligible within this part of each variable, as it is for the judge. */
  private static final double NEGLIGIBLE = 3e-7;

  /** And if it gains no more than this part of the changes in f so far. */
  private static final double NEGLIGIBLE_GAIN = 1e-12;

  /** Forward differences are too rough for a plan shorter than this. */
  private static final double FINE = 1e-4;

  /**
   * So many steps in a row that gain nothing, or are cut hard, are a stall. A feasible point bears
   * harder cuts.
   */
  private static final int MOST_POOR_STEPS = 5;

  private static final double HARD_CUT = 0.1;
  private static final double HARDEST_CUT = 1e-3;
  private static final double NO_GAIN = 1e-15;

  /** Fresh attempts between real gains. */
  private static final int MOST_RETRIES = 3;

  private final NonlinearProgram program;
  private final NlpPoint start;
  private final double[] floors;
  private final DampedBfgs memory;
  private final Filter filter;
  private final FilterLineSearch search;
  private final List<Localizable> notes;
  private NlpPoint here;
  private ProblemScaling units;
  private QpSolution last;
  private @Nullable QpSubproblem subproblem;
  private Optional<QpSolution> plan = Optional.empty();
  private @Nullable Inspection inspection;
  private @Nullable Verdict minimum;
  private double[] multipliers;
  private double length = Double.NaN;
  private boolean sharp;
  private boolean exactWanted = true;
  private int poorSteps;
  private int retries;

  private int alarms;
  private int wait;

  /** How a step ended. */
  sealed interface Outcome {}

  record Moved() implements Outcome {}

  /** At an infeasible point, from which no plan leads on. */
  record Blocked() implements Outcome {}

  record Ended(Verdict verdict) implements Outcome {}

  Sqp(NonlinearProgram program, NlpPoint start, List<Localizable> notes) {
    this.program = program;
    this.start = start;
    this.notes = notes;
    here = start;
    floors = ProblemScaling.floors(program, start);
    units = ProblemScaling.at(program, start, floors);
    memory = new DampedBfgs(floors.length, program.limits().size());
    filter = new Filter(program, start, units);
    search = new FilterLineSearch(program, filter);
    last = QpSolution.none(floors.length, program.limits().size());
    multipliers = last.multipliers();
    sharp = program.isDifferentiable();
  }

  NlpPoint here() {
    return here;
  }

  ProblemScaling units() {
    return units;
  }

  Filter filter() {
    return filter;
  }

  /** The last plan's, or at a minimum the point's own. */
  double[] multipliers() {
    return multipliers.clone();
  }

  /** The part of its plan that the last step took; NaN if it had none. */
  double length() {
    return length;
  }

  /** Whether the linearised constraints can be met from here. */
  boolean hasPlan() {
    return plan().isPresent();
  }

  /** Goes to a point that something else has found. */
  void moveTo(NlpPoint next) {
    here = next;
    minimum = null;
    units = ProblemScaling.at(program, next, floors);
    filter.follow(next, units);
    subproblem = null;
    inspection = null;
    length = Double.NaN;
  }

  /** The verdict, once the point is known to be a minimum and no last step is due. */
  Optional<Verdict> convergence() {
    if (minimum == null
        && inspection == null
        && wait <= 0
        && here.feasible()
        && plan().filter(this::isNegligible).isPresent()) {
      wait = 1 << Math.min(alarms++, Integer.SIZE - 2);
      inspect(false);
    }
    return Optional.ofNullable(minimum);
  }

  Outcome step() {
    if (convergence().isPresent()) {
      return new Ended(Objects.requireNonNull(minimum));
    }
    wait--;
    Optional<Outcome> heeded = heed();
    if (heeded.isPresent()) {
      return heeded.get();
    }
    if (poorSteps < MOST_POOR_STEPS && (advance() || (lookCloser() && advance()))) {
      return new Moved();
    }
    poorSteps = 0;
    return here.feasible() ? recover() : new Blocked();
  }

  private Outcome recover() {
    sharpen();
    Finding finding = inspect(true);
    Optional<Outcome> heeded = minimum == null ? heed() : Optional.of(new Ended(minimum));
    if (heeded.isPresent()) {
      return heeded.get();
    }
    if (retries++ < MOST_RETRIES) {
      memory.clear();
      filter.clear();
      subproblem = null;
      notes.add(LocalMessages.RESTART);
      if (advance()) {
        return new Moved();
      }
    }
    return new Ended(
        finding instanceof Termination end
            ? end.verdict()
            : Verdicts.noProgress(Cause.STALLED, ConstrainedMessages.NO_STEP));
  }

  private Optional<QpSolution> plan() {
    if (subproblem == null) {
      subproblem = new QpSubproblem(program, here, units, last, memory, exactWanted);
      plan = subproblem.solve();
      if (plan.filter(found -> units.length(found.d()) < FINE).isPresent() && sharpen()) {
        return plan();
      }
    }
    return plan;
  }

  private boolean advance() {
    Optional<QpSolution> chosen = plan();
    Optional<FilterLineSearch.Arrival> arrival =
        chosen.flatMap(
            found -> search.along(here, units, Objects.requireNonNull(subproblem), found));
    if (arrival.isEmpty()) {
      return false;
    }
    NlpPoint from = here;
    NlpPoint to = arrival.get().sample();
    last = chosen.get();
    multipliers = last.multipliers();
    moveTo(to);
    memory.learn(from, to, multipliers, units);
    length = arrival.get().t();
    exactWanted = true;
    boolean gained =
        from.value() - to.value() > NO_GAIN * Math.abs(to.value())
            || filter.violation(to) < filter.violation(from) * (1 - HARD_CUT * length);
    boolean crawling =
        length < (to.feasible() ? HARDEST_CUT : HARD_CUT)
            && units.length(Vectors.difference(to.x(), from.x())) < HARD_CUT;
    poorSteps = gained && !crawling ? 0 : poorSteps + 1;
    retries = from.value() - to.value() > NEGLIGIBLE_GAIN * fall() && poorSteps == 0 ? 0 : retries;
    if (arrival.get().corrected()) {
      notes.add(ConstrainedMessages.SECOND_ORDER_CORRECTION);
    }
    return true;
  }

  /**
   * Returns whether there is another plan to try: from sharper differences, or without the exact
   * Hessian.
   */
  private boolean lookCloser() {
    if (subproblem != null && subproblem.isExact()) {
      exactWanted = false;
      subproblem = null;
      return true;
    }
    return sharpen();
  }

  private boolean sharpen() {
    if (sharp) {
      return false;
    }
    sharp = true;
    here.point().refineGradient();
    moveTo(program.settled(here));
    return true;
  }

  private boolean isNegligible(QpSolution found) {
    double[] x = here.x();
    int m = program.limits().size();
    return found.gain() <= NEGLIGIBLE_GAIN * fall() + Double.MIN_NORMAL
        && IntStream.range(0, x.length)
            .allMatch(
                j ->
                    Math.abs(found.d()[j])
                        <= (found.sides()[m + j] != 0
                            ? 0
                            : NEGLIGIBLE
                                * (Math.abs(x[j]) <= NEGLIGIBLE * program.scale(j)
                                    ? program.scale(j)
                                    : Math.abs(x[j]))));
  }

  /**
   * The size of the changes in f. With constraints it may have risen, or come back to where it
   * began.
   */
  private double fall() {
    return Math.max(Math.abs(start.value() - here.value()), units.change(here.gradient()));
  }

  private Finding inspect(boolean stuck) {
    Inspection look =
        new Inspection(program, here, units, plan().orElse(last).sides(), start.x(), fall(), stuck);
    inspection = look;
    if (look.finding() instanceof Termination end && end.isMinimum()) {
      multipliers = look.multipliers(here);
      minimum = look.lastStep(end).isEmpty() ? end.verdict() : null;
    }
    return look.finding();
  }

  /** Acts on what an inspection of this point has found, if that settles the step. */
  private Optional<Outcome> heed() {
    Inspection look = inspection;
    if (look == null) {
      return Optional.empty();
    }
    if (look.finding() instanceof Termination end) {
      return end.isMinimum()
          ? Optional.of(finish(look, end))
          : Optional.<Outcome>of(new Ended(end.verdict())).filter(any -> end.conclusive());
    }
    if (look.finding() instanceof LowerPoint downhill) {
      NlpPoint lower = program.settled(look.reached(downhill));
      if (lower.isSmooth()) {
        if (downhill.escape()) {
          memory.clear();
          alarms = 0;
          wait = 0;
        }
        memory.adopt(look.curvaturePairs(), units);
        filter.clear();
        filter.add(here);
        notes.add(
            downhill.curvaturePairs().isEmpty()
                ? ConstrainedMessages.LEFT_NON_OPTIMUM
                : LocalMessages.STEP_FROM_CHECK);
        moveTo(lower);
        return Optional.of(new Moved());
      }
    }
    memory.adopt(look.curvaturePairs(), units);
    subproblem = null;
    return Optional.empty();
  }

  /** Takes the last step, unless it does harm. The verdict holds at either end. */
  private Outcome finish(Inspection look, Termination end) {
    minimum = end.verdict();
    NlpPoint next = program.at(program.box().moved(here.x(), 1, look.lastStep(end).orElseThrow()));
    double change =
        next.value()
            - here.value()
            - Vectors.dot(multipliers, Vectors.difference(next.rows(), here.rows()));
    if (!next.isSmooth()
        || !next.feasible()
        || !(change <= NEGLIGIBLE_GAIN * Math.max(fall(), Math.abs(here.value())))) {
      return new Ended(end.verdict());
    }
    moveTo(next);
    minimum = end.verdict();
    multipliers = look.multipliers(next);
    notes.add(LocalMessages.FINAL_NEWTON_STEP);
    return new Moved();
  }
}
