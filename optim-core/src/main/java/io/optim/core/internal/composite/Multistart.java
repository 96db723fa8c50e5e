package io.optim.core.internal.composite;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Stage;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Runs one optimizer from many starts in a finite box. An iteration is a whole run, and the iterate
 * is the best answer so far.
 *
 * @param optimizer what is run from each start
 * @param starts the number of runs
 */
public record Multistart(StageFactory optimizer, int starts) implements Method, Localizable {
  /** Commons Math has the direction numbers of the Sobol sequence for this many dimensions. */
  private static final int MAX_DIMENSION = 1000;

  /** Answers whose values differ by less than this fraction differ by rounding alone. */
  private static final double VALUE_TIE = 1e-12;

  /** With constraints, an answer may be this much lower merely by using up their tolerances. */
  private static final double CONSTRAINED_VALUE_TIE = 1e-7;

  @Override
  public Stepper start(Evaluator f) {
    Bounds box =
        f.bounds()
            .orElseThrow(() -> new InvalidInputException(CompositeMessages.MULTISTART_WITHOUT_BOX));
    if (!box.isFinite()) {
      throw new InvalidInputException(CompositeMessages.MULTISTART_IN_INFINITE_BOX.with(box));
    }
    Checks.require(
        f.dimension() <= MAX_DIMENSION,
        CompositeMessages.MULTISTART_DIMENSION,
        CompositeMessages.AT_MOST.with(MAX_DIMENSION),
        f.dimension());
    return new MultistartStepper(f, box);
  }

  @Override
  public boolean honoursBounds() {
    return optimizer.method().honoursBounds();
  }

  @Override
  public boolean honoursConstraints() {
    return optimizer.method().honoursConstraints();
  }

  /** Returns no limit, since the method ends when its starts do. */
  @Override
  public Limits defaultLimits(int dimension) {
    return Limits.none();
  }

  @Override
  public Message message() {
    return CompositeMessages.MULTISTART.with(optimizer.method(), starts);
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private final class MultistartStepper implements Stepper, SearchRegion {
    private final Evaluator f;
    private final EvaluationContext context;
    private final Bounds box;
    private final SobolSequenceGenerator sobol;
    private Point best;
    private @Nullable Result bestResult;
    private double stepSize;
    private int finishedRuns;

    MultistartStepper(Evaluator f, Bounds box) {
      this.f = f;
      this.box = box;
      context = Internals.of(f).context();
      sobol = new SobolSequenceGenerator(f.dimension());
      // The sequence opens with a corner of the box, which is a poor start.
      sobol.nextVector();
      best = f.points(context.start()).get(0);
    }

    @Override
    public Point current() {
      return best;
    }

    @Override
    public Optional<Verdict> step() {
      if (bestResult != null
          && (finishedRuns == starts || bestResult.status() == Status.UNBOUNDED)) {
        return Optional.of(verdictOf(bestResult));
      }
      Stage run =
          finishedRuns == 0 && f.hasStart()
              ? optimizer.start(f, Limits.none())
              : optimizer.startFrom(f, nextStart());
      Result result = run.finish();
      Point answer = run.current();
      finishedRuns++;
      stepSize = 0;
      if (bestResult == null
          || result.status() == Status.UNBOUNDED
          || beatsBest(answer, result.converged(), bestResult.converged())) {
        stepSize = Vectors.distance(answer.x(), best.x());
        best = answer;
        bestResult = result;
      }
      return Optional.empty();
    }

    /** Ranks by feasibility and then by value. Of two answers that tie, a converged one wins. */
    private boolean beatsBest(Point answer, boolean converged, boolean bestConverged) {
      double value = answer.value();
      int rank =
          context
              .constraintStateOf(Internals.of(answer))
              .compareFeasibility(context.constraintStateOf(Internals.of(best)));
      if (rank != 0 && Double.isFinite(value) && Double.isFinite(best.value())) {
        return rank < 0;
      }
      double tolerance = f.constraintLimits().isEmpty() ? VALUE_TIE : CONSTRAINED_VALUE_TIE;
      boolean tie = Math.abs(value - best.value()) < tolerance * Math.abs(value);
      return (tie && converged != bestConverged) ? converged : value < best.value();
    }

    private double[] nextStart() {
      double[] x = sobol.nextVector();
      Arrays.setAll(x, i -> box.interpolate(i, x[i]));
      return x;
    }

    /** Returns +∞, since one run that gains little says nothing about the next. */
    @Override
    public double regionSize() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean makesWholeAttempts() {
      return true;
    }

    @Override
    public Optional<Verdict> objection() {
      return Optional.ofNullable(bestResult)
          .filter(result -> !result.converged())
          .map(this::verdictOf);
    }

    private Verdict verdictOf(Result result) {
      return Verdicts.withReason(
          Verdicts.of(result), CompositeMessages.BEST_OF_STARTS.with(finishedRuns, result));
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public Optional<double[]> multipliers() {
      double sign = context.problem().sign();
      return Optional.ofNullable(bestResult)
          .flatMap(Result::multipliers)
          .map(all -> Arrays.stream(all).map(lambda -> sign * lambda).toArray());
    }
  }
}
