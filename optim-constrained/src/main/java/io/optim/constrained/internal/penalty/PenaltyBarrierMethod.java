package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.InfeasibilityReport;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.constrained.internal.optimality.ConstrainedOptimalityCheck;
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
 * @param initialR r for the first iteration
 * @param factor what r is multiplied by after each, or for a barrier divided by
 * @param gap the Σ |λ_i g_i| at which a feasible point is the answer, if the user has chosen it
 * @param inner what does each minimisation
 */
public record PenaltyBarrierMethod(
    PenaltyBarrierTerm term, double initialR, double factor, OptionalDouble gap, Optimizer inner)
    implements Method, Localizable {
  /** The usual gap, as a part of the changes in f. */
  private static final double DEFAULT_RELATIVE_GAP = 1e-8;

  /**
   * Once r has changed by this factor, f or the terms are lost in the rounding of the other, in any
   * units.
   */
  private static final double MAX_R_RATIO = 1e40;

  /** Beyond this, a chart of the constraints takes too long. */
  private static final int MAX_CHECKED_DIMENSION = 400;

  /** Where f has hardly changed, the gap follows this part of f itself, or of the first r. */
  private static final double MIN_GAP_SCALE = 1e-8;

  @Override
  public Stepper start(Evaluator f) {
    OriginalNlp nlp = OriginalNlp.of(f);
    for (int i = 0; term.isBarrier() && i < nlp.constraintBounds().size(); i++) {
      if (nlp.constraintBounds().isFixed(i)) {
        throw new InvalidInputException(
            ConstrainedMessages.BARRIER_WITH_EQUALITY.with(f.constraintName(i)));
      }
    }
    return new Rounds(nlp);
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
        .with(term, initialR, factor, inner);
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private final class Rounds implements Stepper {
    private final OriginalNlp nlp;
    private final Point start;
    private Point current;
    private double[] lambda;
    private double r = Double.NaN;
    private double penalizedValue;
    private double stepSize;
    private @Nullable Result innerResult;

    Rounds(OriginalNlp nlp) {
      this.nlp = nlp;
      start = nlp.start().point();
      current = start;
      lambda = new double[nlp.constraintBounds().size()];
    }

    @Override
    public Point current() {
      return current;
    }

    @Override
    public Optional<Verdict> step() {
      Optional<Verdict> end =
          innerResult == null ? checkStrictlyFeasible() : termination(innerResult);
      if (end.isPresent()) {
        return end;
      }
      r = innerResult == null ? initialR : term.isBarrier() ? r / factor : r * factor;
      PenaltyFunction function =
          PenaltyFunction.of(nlp, term, Vectors.filled(lambda.length, r), lambda);
      innerResult = function.optimize(inner, current);
      // A penalty that is too weak to hold f may do so at the next r.
      Point next =
          innerResult.status() == Status.UNBOUNDED
              ? current
              : function.evaluate(innerResult.point());
      stepSize = Vectors.distance(next.x(), current.x());
      lambda = next == current ? lambda : function.multipliers(next);
      penalizedValue = function.value(next);
      current = next;
      return Optional.empty();
    }

    private Optional<Verdict> checkStrictlyFeasible() {
      double[] c = current.constraints();
      return IntStream.range(0, c.length)
          .filter(
              i ->
                  term.isBarrier()
                      && !(c[i] > nlp.constraintBounds().lower()[i]
                          && c[i] < nlp.constraintBounds().upper()[i]))
          .mapToObj(nlp.evaluator()::constraintName)
          .findFirst()
          .map(
              name ->
                  Verdicts.of(
                      Status.NOT_FINITE, ConstrainedMessages.START_OUTSIDE_BARRIER.with(name)));
    }

    private Optional<Verdict> termination(Result result) {
      Verdict innerVerdict =
          Verdicts.withReason(
              Verdicts.of(result), ConstrainedMessages.INNER_REASON.with(r, result));
      boolean gapClosed = isGapClosed() && result.status() != Status.UNBOUNDED;
      if (gapClosed && !result.converged()) {
        return Optional.of(
            checkOptimality()
                .orElseGet(() -> DerivativeChecker.diagnose(nlp, current, innerVerdict)));
      }
      if (result.status() == Status.STOPPED
          || result.status() == Status.NOT_FINITE
          || Math.max(r / initialR, initialR / r) >= MAX_R_RATIO
          || (lambda.length == 0 && !gapClosed)) {
        return Optional.of(
            gapClosed
                ? converged(result)
                : result.converged()
                    ? InfeasibilityReport.verdict(nlp, current, nlp.violated(current))
                    : innerVerdict);
      }
      return Optional.empty();
    }

    /** The walls of P can defeat the inner run's own test at a point that is the answer. */
    private Optional<Verdict> checkOptimality() {
      NlpPoint at = OriginalNlp.wrap(current);
      if (!at.hasFiniteDerivatives() || current.x().length > MAX_CHECKED_DIMENSION) {
        return Optional.empty();
      }
      int[] sides =
          DoubleStream.concat(Arrays.stream(lambda), Arrays.stream(at.lagrangianGradient(lambda)))
              .mapToInt(multiplier -> (int) Math.signum(multiplier))
              .toArray();
      ConstrainedOptimalityCheck check =
          new ConstrainedOptimalityCheck(
              nlp,
              at,
              ProblemScaling.at(nlp, at, ProblemScaling.minSizes(nlp, OriginalNlp.wrap(start))),
              sides,
              start.x(),
              objectiveScale(),
              true);
      if (check.finding() instanceof Termination end && end.isMinimum()) {
        lambda = check.multipliers(at);
        return Optional.of(end.verdict());
      }
      return Optional.empty();
    }

    /** The size of the changes in f so far. */
    private double objectiveScale() {
      return Math.abs(start.value() - current.value())
          + Vectors.absoluteDot(start.gradient(), Vectors.difference(start.x(), current.x()));
    }

    /** Whether x is feasible, and f within the gap of what the multipliers promise. */
    private boolean isGapClosed() {
      double size = Math.abs(current.value());
      double scale =
          Math.max(
              Math.min(objectiveScale(), Math.max(1, size)),
              MIN_GAP_SCALE * Math.max(size, MIN_GAP_SCALE * initialR));
      return current.feasible()
          && nlp.complementarityGap(current, lambda) <= gap.orElse(DEFAULT_RELATIVE_GAP * scale);
    }

    private Verdict converged(Result result) {
      return Verdicts.converged(
          ConstrainedMessages.GAP_CLOSED.with(nlp.complementarityGap(current, lambda), r, result));
    }

    @Override
    public Optional<Verdict> convergence() {
      return Optional.ofNullable(innerResult)
          .filter(result -> result.converged() && isGapClosed())
          .map(this::converged);
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public Optional<double[]> multipliers() {
      return Optional.of(lambda.clone()).filter(all -> all.length > 0);
    }

    @Override
    public void describe(Details details) {
      if (innerResult != null) {
        details.put("r", r);
        details.put("P", penalizedValue);
        nlp.describe(lambda, details);
        if (!innerResult.converged()) {
          Notes.add(details, ConstrainedMessages.INNER_RUN_FAILED.with(innerResult.status()));
        }
      }
    }
  }
}
