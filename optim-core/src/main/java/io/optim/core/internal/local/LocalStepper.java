package io.optim.core.internal.local;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Finding;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.OptimalityCheck;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.Undecided;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.run.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link StepStrategy}, and has the {@link OptimalityCheck} look at the neighbourhood when
 * the steps become small or fail. Convergence is claimed on that evidence alone, the same for every
 * local method.
 */
public final class LocalStepper implements Stepper {
  /** The judge's last step is worth its call if it changes a digit that is printed. */
  private static final double PRINTED_DIGITS = 1e-10;

  /** By differences it costs 2n calls more, and so must matter more. */
  private static final double NEEDED_DIGITS = 1e-7;

  private final Evaluator f;
  private final StepStrategy strategy;
  private final double[] d;
  private final OptimalityCheck optimalityCheck;
  private final StallDetector stallDetector;
  private final List<Localizable> notes = new ArrayList<>(0);
  private Point current;
  private Point trial;
  private @Nullable Finding finding;
  private boolean refined;
  private boolean moved;
  private double stepLength;

  /** Evaluates the start, and then makes the mover for it. */
  public LocalStepper(Evaluator f, Function<Point, StepStrategy> strategies) {
    this.f = f;
    current = f.startingPoint();
    trial = f.newPoint();
    strategy = strategies.apply(current);
    d = strategy.direction();
    optimalityCheck = new OptimalityCheck(f, current.value());
    stallDetector = new StallDetector(f, current);
  }

  @Override
  public Point current() {
    return current;
  }

  @Override
  public Optional<Verdict> step() {
    notes.clear();
    if (finding instanceof LowerPoint lower && follows(lower)) {
      return jump(lower);
    }
    if (finding instanceof Undecided unsettled && strategy.adopt(unsettled.curvaturePairs())) {
      notes.add(LocalMessages.CURVATURE_ADOPTED);
    }
    if (finding instanceof Termination end && end.lastStep().length > 0) {
      return finish(end);
    }
    if (finding instanceof Termination end && end.conclusive() && !end.isMinimum()) {
      return Optional.of(end.verdict());
    }
    if (!stallDetector.isStalled() && (move() || (lookCloser() && move()))) {
      return Optional.empty();
    }
    return recover();
  }

  private Optional<Verdict> recover() {
    if (stallDetector.hasDiverged(current)) {
      return Optional.of(Verdicts.noProgress(Cause.DIVERGENCE, LocalMessages.DIVERGED));
    }
    Finding found = examine(true);
    if (found instanceof Termination end && end.conclusive()) {
      return end.lastStep().length > 0 ? finish(end) : Optional.of(end.verdict());
    }
    if (found instanceof LowerPoint lower && follows(lower)) {
      return jump(lower);
    }
    if (stallDetector.mayRetry() && strategy.reset()) {
      notes.add(LocalMessages.RESTART);
      if (move()) {
        return Optional.empty();
      }
    }
    return found instanceof Termination end
        ? Optional.of(end.verdict())
        : Optional.of(Verdicts.noProgress(Cause.STALLED, LocalMessages.NO_STEP));
  }

  private boolean move() {
    double t = strategy.move(current, trial, stallDetector.noise(), notes);
    if (Double.isNaN(t)) {
      return false;
    }
    accept(t);
    strategy.update();
    return true;
  }

  /** Teaches the mover what was found, or has it start afresh; returns whether to go there. */
  private boolean follows(LowerPoint lower) {
    boolean adopted = !lower.curvaturePairs().isEmpty() && strategy.adopt(lower.curvaturePairs());
    if (lower.escape() && !adopted) {
      strategy.reset();
    }
    return adopted || lower.escape();
  }

  /** Goes to the lower point that the examiner found. */
  private Optional<Verdict> jump(LowerPoint lower) {
    if (!tryStep(lower.step())) {
      return Optional.of(Verdicts.of(Status.NOT_FINITE, LocalMessages.GRADIENT_NOT_FINITE_NEARBY));
    }
    notes.add(
        lower.curvaturePairs().isEmpty()
            ? (f.maximizing() ? LocalMessages.LEFT_NON_MAXIMUM : LocalMessages.LEFT_NON_MINIMUM)
            : LocalMessages.STEP_FROM_CHECK);
    accept(1);
    return Optional.empty();
  }

  /** Takes the examiner's last step, unless it does harm. Its verdict holds at either end. */
  private Optional<Verdict> finish(Termination end) {
    if (!tryStep(end.lastStep())
        || trial.value() > current.value() + 4 * Math.ulp(current.value())) {
      return Optional.of(end.verdict());
    }
    notes.add(LocalMessages.FINAL_NEWTON_STEP);
    accept(1);
    finding = end.withoutLastStep();
    return Optional.empty();
  }

  private boolean tryStep(double[] p) {
    System.arraycopy(p, 0, d, 0, p.length);
    trial.moveTo(current, 1, p);
    return Double.isFinite(trial.value()) && Vectors.isFinite(trial.gradient());
  }

  private void accept(double t) {
    Point previous = current;
    current = trial;
    trial = previous;
    moved = true;
    stepLength = t;
    strategy.advance(previous, current, t);
    stallDetector.record(previous, current, this::stepSize);
    finding = null;
    refined = false;
  }

  /**
   * Returns whether the search has anything new to go on: a sharper gradient, or more noise than
   * was known, so that slopes may lead where values cannot.
   */
  private boolean lookCloser() {
    boolean sharper = refine();
    return stallDetector.raiseNoise(optimalityCheck.noiseBound(current)) || sharper;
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

  /** A named method takes no step but its own, so it is offered no last one. */
  private Finding examine(boolean stuck) {
    refine();
    Optional<InverseHessianApproximation> approximation = strategy.approximation();
    Finding found = optimalityCheck.examine(current, trial, approximation, stuck);
    double worthwhile = f.hasGradient() ? PRINTED_DIGITS : NEEDED_DIGITS;
    return found instanceof Termination end
            && (approximation.isEmpty()
                || VariableScaling.length(f, current.x(), end.lastStep()) < worthwhile
                || !strategy.wants(end.lastStep()))
        ? end.withoutLastStep()
        : found;
  }

  @Override
  public Optional<Verdict> convergence() {
    if (finding == null) {
      Optional<InverseHessianApproximation> approximation = strategy.approximation();
      boolean idle = approximation.isPresent() && stallDetector.isIdling();
      if (moved
          ? optimalityCheck.isDue(trial, current, approximation, idle) && !strategy.isClosingIn()
          : isStationary()) {
        finding = examine(idle);
      }
    }
    return finding instanceof Termination end && end.isMinimum() && end.lastStep().length == 0
        ? Optional.of(end.verdict())
        : Optional.empty();
  }

  private boolean isStationary() {
    return IntStream.range(0, f.dimension())
        .allMatch(i -> current.gradient()[i] == 0 || OptimalityCheck.isHeld(f, current, i));
  }

  /** A zero gradient at the start meets every gradient rule, even if it was never written. */
  @Override
  public Verdict review(Verdict converged) {
    if (moved || finding != null || Vectors.maxAbs(current.gradient()) > 0) {
      return converged;
    }
    if (examine(true) instanceof Termination end) {
      return end.isMinimum() ? converged : end.verdict();
    }
    return Verdicts.noProgress(Cause.SADDLE, LocalMessages.SADDLE_AT_START.with(converged));
  }

  @Override
  public double stepSize() {
    return stepLength * Vectors.norm(d);
  }

  @Override
  public void describe(Details details) {
    if (moved) {
      details.put("d", d);
      details.put("t", stepLength);
    }
    Notes.addAll(details, notes);
    strategy.describe(details);
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return strategy.inverseHessian();
  }
}
