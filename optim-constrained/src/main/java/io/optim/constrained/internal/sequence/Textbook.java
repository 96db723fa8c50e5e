package io.optim.constrained.internal.sequence;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.chart.Inspection;
import io.optim.constrained.internal.program.Audit;
import io.optim.constrained.internal.program.Infeasible;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.Original;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.run.Verdicts;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A method of the textbook: iteration k minimises f plus the terms for r_k, from the last answer.
 *
 * @param term what is added for each row
 * @param firstR r for the first iteration
 * @param factor what r is multiplied by after each, or for a barrier divided by
 * @param gap the Σ |λ_i g_i| at which a feasible point is the answer, if the user has chosen it
 * @param inner what does each minimisation
 */
public record Textbook(Term term, double firstR, double factor, OptionalDouble gap, Optimizer inner)
    implements Method, Localizable {
  /** The usual gap, as a part of the changes in f. */
  private static final double USUAL_GAP = 1e-8;

  /**
   * Once r has changed by this factor, f or the terms are lost in the rounding of the other, in any
   * units.
   */
  private static final double WIDEST = 1e40;

  /** Beyond this, a chart of the constraints takes too long. */
  private static final int MOST_INSPECTED = 400;

  /** Where f has hardly changed, the gap follows this part of f itself, or of the first r. */
  private static final double LEAST_SCALE = 1e-8;

  @Override
  public Stepper start(Evaluator f) {
    Original program = Original.of(f);
    for (int i = 0; term.isBarrier() && i < program.limits().size(); i++) {
      if (program.limits().isFixed(i)) {
        throw new InvalidInputException(
            ConstrainedMessages.BARRIER_WITH_EQUALITY.with(f.constraintName(i)));
      }
    }
    return new Rounds(program);
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public boolean honoursConstraints() {
    return true;
  }

  @Override
  public Message message() {
    return (term.isBarrier()
            ? ConstrainedMessages.BARRIER_METHOD
            : ConstrainedMessages.PENALTY_METHOD)
        .with(term, firstR, factor, inner);
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private final class Rounds implements Stepper {
    private final Original program;
    private final Point start;
    private Point here;
    private double[] lambda;
    private double r = Double.NaN;
    private double merit;
    private double stepSize;
    private @Nullable Result last;

    Rounds(Original program) {
      this.program = program;
      start = program.start().point();
      here = start;
      lambda = new double[program.limits().size()];
    }

    @Override
    public Point current() {
      return here;
    }

    @Override
    public Optional<Verdict> step() {
      Optional<Verdict> end = last == null ? outside() : ending(last);
      if (end.isPresent()) {
        return end;
      }
      r = last == null ? firstR : term.isBarrier() ? r / factor : r * factor;
      Merit sum = Merit.of(program, term, Vectors.filled(lambda.length, r), lambda);
      last = sum.optimize(inner, here);
      // A penalty that is too weak to hold f may do so at the next r.
      Point next = last.status() == Status.UNBOUNDED ? here : sum.at(last.point());
      stepSize = Vectors.distance(next.x(), here.x());
      lambda = next == here ? lambda : sum.multipliers(next);
      merit = sum.value(next);
      here = next;
      return Optional.empty();
    }

    private Optional<Verdict> outside() {
      double[] c = here.constraints();
      return IntStream.range(0, c.length)
          .filter(
              i ->
                  term.isBarrier()
                      && !(c[i] > program.limits().lower()[i]
                          && c[i] < program.limits().upper()[i]))
          .mapToObj(program.f()::constraintName)
          .findFirst()
          .map(
              name ->
                  Verdicts.of(
                      Status.NOT_FINITE, ConstrainedMessages.START_OUTSIDE_BARRIER.with(name)));
    }

    private Optional<Verdict> ending(Result result) {
      Verdict inside =
          Verdicts.withReason(
              Verdicts.of(result), ConstrainedMessages.INNER_REASON.with(r, result));
      boolean closed = isClosed() && result.status() != Status.UNBOUNDED;
      if (closed && !result.converged()) {
        return Optional.of(secondOpinion().orElseGet(() -> Audit.of(program, here, inside)));
      }
      if (result.status() == Status.STOPPED
          || result.status() == Status.NOT_FINITE
          || Math.max(r / firstR, firstR / r) >= WIDEST
          || (lambda.length == 0 && !closed)) {
        return Optional.of(
            closed
                ? converged(result)
                : result.converged()
                    ? Infeasible.verdict(program, here, program.violated(here))
                    : inside);
      }
      return Optional.empty();
    }

    /** The walls of P can defeat the inner run's own test at a point that is the answer. */
    private Optional<Verdict> secondOpinion() {
      NlpPoint at = Original.sample(here);
      if (!at.isSmooth() || here.x().length > MOST_INSPECTED) {
        return Optional.empty();
      }
      int[] sides =
          DoubleStream.concat(Arrays.stream(lambda), Arrays.stream(at.lagrangianGradient(lambda)))
              .mapToInt(pull -> (int) Math.signum(pull))
              .toArray();
      Inspection look =
          new Inspection(
              program,
              at,
              ProblemScaling.at(
                  program, at, ProblemScaling.floors(program, Original.sample(start))),
              sides,
              start.x(),
              change(),
              true);
      if (look.finding() instanceof Termination end && end.isMinimum()) {
        lambda = look.multipliers(at);
        return Optional.of(end.verdict());
      }
      return Optional.empty();
    }

    /** The size of the changes in f so far. */
    private double change() {
      return Math.abs(start.value() - here.value())
          + Vectors.absoluteDot(start.gradient(), Vectors.difference(start.x(), here.x()));
    }

    /** Whether x is feasible, and f within the gap of what the multipliers promise. */
    private boolean isClosed() {
      double size = Math.abs(here.value());
      double scale =
          Math.max(
              Math.min(change(), Math.max(1, size)),
              LEAST_SCALE * Math.max(size, LEAST_SCALE * firstR));
      return here.feasible() && program.gap(here, lambda) <= gap.orElse(USUAL_GAP * scale);
    }

    private Verdict converged(Result result) {
      return Verdicts.converged(
          ConstrainedMessages.GAP_CLOSED.with(program.gap(here, lambda), r, result));
    }

    @Override
    public Optional<Verdict> convergence() {
      return Optional.ofNullable(last)
          .filter(result -> result.converged() && isClosed())
          .map(this::converged);
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public Optional<double[]> multipliers() {
      return Optional.of(lambda.clone()).filter(rows -> rows.length > 0);
    }

    @Override
    public void describe(Details details) {
      if (last != null) {
        details.put("r", r);
        details.put("P", merit);
        program.describe(lambda, details);
        if (!last.converged()) {
          Notes.add(details, ConstrainedMessages.INNER_RUN_FAILED.with(last.status()));
        }
      }
    }
  }
}
