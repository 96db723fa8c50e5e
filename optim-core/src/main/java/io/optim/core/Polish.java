package io.optim.core;

import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/** One optimizer, then another from its best point, as the iterations of a single run. */
record Polish(Optimizer global, Optimizer local) implements Method {
  private static final double GLOBAL_SHARE = 0.9;

  @Override
  public Stepper start(Evaluator f) {
    if (f.bounds().isPresent() && !local.method().honoursBounds()) {
      throw new IllegalArgumentException(
          local.method()
              + " cannot honour the bounds "
              + f.bounds().get()
              + "; polish with the standard method, BFGS or L-BFGS");
    }
    f.problem().checkSuits(local.method());
    return new Stages(f);
  }

  @Override
  public boolean honoursBounds() {
    return global.method().honoursBounds();
  }

  /** Each stage answers for itself, so that a refusal names the one at fault. */
  @Override
  public boolean honoursConstraints() {
    return true;
  }

  /** Each stage ends by itself. */
  @Override
  public Limits defaultLimits(int dimension) {
    return Limits.none();
  }

  @Override
  public String toString() {
    return global.method() + ", polished by " + local.method();
  }

  private final class Stages implements Stepper {
    private final Evaluator f;
    private final Stage first;
    private Stage stage;
    private Point current;
    private double stepSize;
    private boolean unpolished;

    Stages(Evaluator f) {
      this.f = f;
      first = global.startStage(f.problem(), f, f.ledger().limits().share(GLOBAL_SHARE));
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
          boolean stuck = stage != first && result.status() == Status.NO_PROGRESS;
          unpolished = stuck;
          Verdict verdict = stuck ? unpolished(first.finish(), result) : result.verdict();
          stage = stuck && first.finish().feasible() && !result.feasible() ? first : stage;
          current = stage.current();
          return Optional.of(verdict);
        }
        stage = local.startStage(f.problem().from(result.point()), f, Limits.none());
      }
      Point next = stage.current();
      stepSize = Vectors.distance(next.x(), current.x());
      current = next;
      return Optional.empty();
    }

    /** A local method that gets stuck, as at a kink, takes nothing away from the first stage. */
    private static Verdict unpolished(Result global, Result local) {
      return Verdict.of(
          global.status(),
          () -> global.reason() + "; polishing then ended because " + local.reason());
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public void describe(Details details) {
      stage.stepper().ifPresent(stepper -> stepper.describe(details));
      if (stage != first) {
        details.note("polishing");
      }
    }

    @Override
    public Optional<double[][]> inverseHessian() {
      return stage.stepper().flatMap(Stepper::inverseHessian);
    }

    @Override
    public Optional<double[]> multipliers() {
      return unpolished ? Optional.empty() : stage.stepper().flatMap(Stepper::multipliers);
    }
  }
}
