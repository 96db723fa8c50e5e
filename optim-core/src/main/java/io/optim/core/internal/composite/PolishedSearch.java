package io.optim.core.internal.composite;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Stage;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.loop.MethodSuitability;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.progress.StagedStepper;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;

/**
 * Runs one optimizer and then another from its answer. The iterations of both are those of one run.
 *
 * @param global the first optimizer, usually a global search
 * @param local the optimizer that polishes its answer
 */
public record PolishedSearch(StageFactory global, StageFactory local)
    implements Method, Localizable {
  /** The first stage may use this fraction of the limits, and leaves the rest for the polish. */
  private static final double GLOBAL_FRACTION = 0.9;

  @Override
  public Stepper start(Evaluator f) {
    // The second stage is checked now, so that it is not refused after the first has run.
    if (f.bounds().isPresent() && !local.method().honoursBounds()) {
      throw new InvalidInputException(
          CompositeMessages.POLISH_WITHOUT_BOUNDS.with(local.method(), f.bounds().get()));
    }
    MethodSuitability.check(local.method(), Internals.of(f).context().problem());
    return new PolishStepper(f);
  }

  @Override
  public boolean honoursBounds() {
    return global.method().honoursBounds();
  }

  /** Returns true. Each stage is checked by itself, so that a refusal names the one at fault. */
  @Override
  public boolean honoursConstraints() {
    return true;
  }

  /** Returns no limit, since each stage has its own. */
  @Override
  public Limits defaultLimits(int dimension) {
    return Limits.none();
  }

  @Override
  public Message message() {
    return CompositeMessages.POLISHED.with(global.method(), local.method());
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private final class PolishStepper implements Stepper, StagedStepper {
    private final Evaluator f;
    private final Stage first;
    private Stage stage;
    private Point current;
    private double stepSize;
    private boolean polishFailed;

    PolishStepper(Evaluator f) {
      this.f = f;
      Limits whole = Internals.of(f).context().budget().limits();
      first = global.start(f, SharedLimits.fractionOf(whole, GLOBAL_FRACTION));
      stage = first;
      current = stage.current();
    }

    @Override
    public Point current() {
      return current;
    }

    @Override
    public Optional<Verdict> step() {
      while (!stage.advance()) {
        Result result = stage.finish();
        if (stage != first
            || result.status() == Status.STOPPED
            || result.status() == Status.UNBOUNDED
            || result.status() == Status.NOT_FINITE) {
          return Optional.of(end(result));
        }
        stage = local.startFrom(f, result.point());
      }
      Point next = stage.current();
      stepSize = Vectors.distance(next.x(), current.x());
      current = next;
      return Optional.empty();
    }

    /**
     * A polish that makes no progress, as at a kink, leaves the first stage's verdict in force,
     * unless it has found a pole.
     */
    private Verdict end(Result last) {
      polishFailed =
          stage != first
              && last.status() == Status.NO_PROGRESS
              && !last.cause().equals(Optional.of(Cause.POLE));
      Verdict verdict = Verdicts.of(last);
      if (polishFailed) {
        Result unpolished = first.finish();
        verdict =
            Verdicts.withReason(
                Verdicts.of(unpolished), CompositeMessages.POLISH_ENDED.with(unpolished, last));
        stage = unpolished.feasible() && !last.feasible() ? first : stage;
      }
      current = stage.current();
      return verdict;
    }

    @Override
    public Optional<Stepper> stageStepper() {
      return stage.stepper();
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public void describe(Details details) {
      stage.stepper().ifPresent(stepper -> stepper.describe(details));
      if (stage != first) {
        Notes.add(details, CompositeMessages.POLISHING);
      }
    }

    @Override
    public Optional<double[][]> inverseHessian() {
      return stage.stepper().flatMap(Stepper::inverseHessian);
    }

    @Override
    public Optional<double[]> multipliers() {
      return polishFailed ? Optional.empty() : stage.stepper().flatMap(Stepper::multipliers);
    }
  }
}
