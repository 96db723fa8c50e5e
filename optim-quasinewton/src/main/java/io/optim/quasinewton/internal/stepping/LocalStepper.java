package io.optim.quasinewton.internal.stepping;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Conclusion;
import io.optim.core.internal.convergence.Downhill;
import io.optim.core.internal.convergence.Examiner;
import io.optim.core.internal.convergence.Finding;
import io.optim.core.internal.convergence.Unsettled;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Mover}, and has the {@link Examiner} look at the neighbourhood when the steps
 * become small or fail. Convergence is claimed on that evidence alone, the same for every local
 * method.
 */
public final class LocalStepper implements Stepper {
  private final Evaluator f;
  private final Mover mover;
  private final StepWriter steps;
  private final Step step;
  private final Examiner examiner;
  private final Progress progress;
  private final List<String> notes = new ArrayList<>(0);
  private Point current;
  private Point spare;
  private @Nullable Finding finding;
  private boolean refined;

  /** Evaluates the start, and then makes the mover for its step. */
  public LocalStepper(Evaluator f, StepWriter steps, Function<Step, Mover> movers) {
    this.f = f;
    current = f.startingPoint();
    spare = f.newPoint();
    this.steps = steps;
    step = steps.begin(current, new double[f.dimension()]);
    mover = movers.apply(step);
    examiner = new Examiner(f, current.value());
    progress = new Progress(f, current);
  }

  @Override
  public Point current() {
    return current;
  }

  @Override
  public Optional<Verdict> step() {
    notes.clear();
    if (finding instanceof Downhill downhill && downhill.escape()) {
      return jump(downhill);
    }
    if (finding instanceof Unsettled unsettled && mover.adopt(unsettled.model())) {
      notes.add("H measured afresh");
    }
    if (finding instanceof Conclusion end
        && end.conclusive()
        && end.verdict().status() != Status.CONVERGED) {
      return Optional.of(end.verdict());
    }
    if (!progress.isStalled() && (move() || ((refine() || measureNoise()) && move()))) {
      return Optional.empty();
    }
    return recover();
  }

  private Optional<Verdict> recover() {
    refine();
    Finding found = examiner.examine(current, spare, true);
    if (found instanceof Conclusion end && end.conclusive()) {
      return Optional.of(end.verdict());
    }
    if (found instanceof Downhill downhill
        && (downhill.escape() || mover.adopt(downhill.model()))) {
      return jump(downhill);
    }
    if (examiner.isAboveStart(current)) {
      return Optional.of(
          Verdict.of(
              Status.NO_PROGRESS,
              () ->
                  "the steps diverged and left f worse than at the start; use a smaller step, or a"
                      + " line search that tests for a decrease"));
    }
    if (progress.mayRetry() && mover.reset()) {
      notes.add("restart: the search failed");
      if (move()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        found instanceof Conclusion end
            ? end.verdict()
            : Verdict.of(
                Status.NO_PROGRESS,
                () ->
                    "no step was found although this is not a minimum; check the line search's"
                        + " settings, rescale the variables, or try another method"));
  }

  private boolean move() {
    double t = mover.move(current, spare, progress.noise(), notes);
    if (Double.isNaN(t)) {
      return false;
    }
    accept(t);
    mover.update(step);
    return true;
  }

  /** Goes to the lower point that the examiner found. */
  private Optional<Verdict> jump(Downhill downhill) {
    System.arraycopy(downhill.step(), 0, step.direction(), 0, f.dimension());
    spare.moveTo(current, 1, step.direction());
    if (!Double.isFinite(spare.value()) || !Vectors.isFinite(spare.gradient())) {
      return Optional.of(
          Verdict.of(
              Status.NOT_FINITE,
              () ->
                  "f is lower nearby, but its gradient is not finite there; bound the variables to"
                      + " where f is smooth"));
    }
    if (downhill.escape()) {
      mover.reset();
    }
    notes.add(
        downhill.escape()
            ? "left a stationary point that is not a minimum"
            : "Newton step after a failed search");
    accept(1);
    return Optional.empty();
  }

  private void accept(double t) {
    Point previous = current;
    current = spare;
    spare = previous;
    steps.advance(previous, current, t);
    progress.record(step);
    finding = null;
    refined = false;
  }

  /** Sharpens a differenced gradient, once at a point. Returns whether there was that to do. */
  private boolean refine() {
    if (refined || f.hasGradient()) {
      return false;
    }
    current.refineGradient();
    refined = true;
    return true;
  }

  /**
   * Returns whether f is noisier than was known, so that an exact gradient may lead where values
   * cannot.
   */
  private boolean measureNoise() {
    return f.hasGradient() && progress.raiseNoise(examiner.around(current, spare).noise());
  }

  @Override
  public Optional<Verdict> convergence() {
    if (!progress.looksSettled(step)) {
      return Optional.empty();
    }
    refine();
    finding = examiner.examine(current, spare, false);
    return finding instanceof Conclusion end && end.verdict().status() == Status.CONVERGED
        ? Optional.of(end.verdict())
        : Optional.empty();
  }

  /** A zero gradient at the start meets every gradient rule, even if it was never written. */
  @Override
  public Verdict review(Verdict converged) {
    if (step.index() > 0 || finding != null || Vectors.maxAbs(current.gradient()) > 0) {
      return converged;
    }
    Finding found = examiner.examine(current, spare, true);
    if (found instanceof Conclusion end) {
      return end.verdict().status() == Status.CONVERGED ? converged : end.verdict();
    }
    return Verdict.of(
        Status.NO_PROGRESS,
        () ->
            converged.reason()
                + " at the start, but that is a saddle or the opposite extremum: f is better"
                + " nearby; start elsewhere");
  }

  @Override
  public double stepSize() {
    return step.length() * Vectors.norm(step.direction());
  }

  @Override
  public void describe(Details details) {
    if (step.index() > 0) {
      details.put("d", step.direction());
      details.put("t", step.length());
    }
    notes.forEach(details::note);
    mover.describe(details);
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return mover.inverseHessian();
  }
}
