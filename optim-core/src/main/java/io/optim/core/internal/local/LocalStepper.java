package io.optim.core.internal.local;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.CheckOutcome;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.OptimalityCheck;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One run of a smooth local method that has no constraints other than bounds. A {@link
 * StepStrategy} proposes the steps, the {@link OptimalityCheck} tests the iterates, and a {@link
 * ConvergenceSupervisor} decides which of them acts next.
 */
public final class LocalStepper implements Stepper, SupervisedMethod {
  /**
   * The shortest final step, relative to the variables, if the gradient is differenced. The step
   * then costs 2n more calls, so it must be longer than with a given gradient to be worth taking.
   */
  private static final double MIN_FINAL_STEP_BY_DIFFERENCES = 1e-7;

  private final Evaluator f;
  private final StepStrategy strategy;
  private final double[] d;
  private final OptimalityCheck optimalityCheck;
  private final StallDetector stallDetector;
  private final ConvergenceSupervisor supervisor;
  private final List<Localizable> notes = new ArrayList<>(0);
  private Point current;

  /** Receives the trial points. Right after a step it holds the previous iterate. */
  private Point trial;

  private boolean refined;
  private boolean moved;
  private double stepLength;

  /** Evaluates the starting point, and then makes the strategy for it. */
  public LocalStepper(Evaluator f, Function<Point, StepStrategy> strategies) {
    this.f = f;
    current = f.startingPoint();
    trial = f.newPoint();
    strategy = strategies.apply(current);
    d = strategy.direction();
    optimalityCheck = new OptimalityCheck(f, current.value());
    stallDetector = new StallDetector(f, current);
    ConvergenceSupervisor.Policy policy =
        new ConvergenceSupervisor.Policy(
            /* stopsAtMinimum= */ false,
            f.maximizing() ? LocalMessages.LEFT_NON_MAXIMUM : LocalMessages.LEFT_NON_MINIMUM,
            LocalMessages.NO_STEP);
    supervisor = new ConvergenceSupervisor(this, policy, notes);
  }

  @Override
  public Point current() {
    return current;
  }

  @Override
  public Optional<Verdict> step() {
    notes.clear();
    return supervisor.step();
  }

  @Override
  public Optional<Verdict> convergence() {
    return supervisor.convergence();
  }

  /**
   * Checks a start at which the gradient is exactly zero. Such a start meets every rule on the
   * gradient, even if it is a saddle or the user's function never wrote its gradient.
   */
  @Override
  public Verdict review(Verdict converged) {
    if (moved || supervisor.isChecked() || Vectors.maxAbs(current.gradient()) > 0) {
      return converged;
    }
    if (check(true) instanceof Termination end) {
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

  @Override
  public Optional<CheckOutcome> checkIfDue() {
    Optional<InverseHessianApproximation> approximation = strategy.approximation();
    boolean idle = approximation.isPresent() && stallDetector.isIdling();
    boolean due =
        moved
            ? optimalityCheck.isDue(trial, current, approximation, idle)
                && !strategy.isConvergingFast()
            : isStationary();
    return due ? Optional.of(check(idle)) : Optional.empty();
  }

  @Override
  public CheckOutcome checkAfterFailure() {
    return stallDetector.hasDiverged(current)
        ? new Termination(
            Verdicts.noProgress(Cause.DIVERGENCE, LocalMessages.DIVERGED), true, new double[0])
        : check(true);
  }

  @Override
  public boolean isStalled() {
    return stallDetector.isStalled();
  }

  @Override
  public boolean search() {
    double t = strategy.search(current, trial, stallDetector.noise(), notes);
    if (Double.isNaN(t)) {
      return false;
    }
    accept(t);
    strategy.update();
    return true;
  }

  /**
   * Refines a differenced gradient, and measures the noise in f. If there is more noise than was
   * known, the next search can follow slopes where it cannot trust values.
   */
  @Override
  public boolean refineModel() {
    boolean gradientChanged = refineGradient();
    return stallDetector.raiseNoise(optimalityCheck.noiseBound(current)) || gradientChanged;
  }

  @Override
  public boolean restart() {
    stallDetector.restart();
    return strategy.reset();
  }

  @Override
  public boolean madeProgress() {
    return stallDetector.madeProgress();
  }

  @Override
  public void adoptCurvature(List<CurvaturePair> curvaturePairs) {
    if (strategy.adopt(curvaturePairs)) {
      notes.add(LocalMessages.CURVATURE_ADOPTED);
    }
  }

  /**
   * Jumps if the strategy adopts the measured curvature, or if the gradient does not lead to the
   * lower point. Otherwise a textbook method keeps to the steps of its own formula.
   */
  @Override
  public Jump jumpTo(LowerPoint lower) {
    if (lower.curvaturePairs().isEmpty() || !strategy.adopt(lower.curvaturePairs())) {
      if (!lower.escape()) {
        return Jump.DECLINED;
      }
      strategy.reset();
    }
    if (!tryStep(lower.step())) {
      return Jump.NOT_FINITE;
    }
    accept(1);
    return Jump.TAKEN;
  }

  @Override
  public boolean takeFinalStep(double[] step) {
    if (!tryStep(step)
        || trial.value()
            > current.value() + StallDetector.ROUNDING_ULPS * Math.ulp(current.value())) {
      return false;
    }
    accept(1);
    return true;
  }

  /** Evaluates the trial point at x + p, and returns whether its value and gradient are finite. */
  private boolean tryStep(double[] p) {
    System.arraycopy(p, 0, d, 0, p.length);
    trial.moveTo(current, 1, p);
    return Double.isFinite(trial.value()) && Vectors.isFinite(trial.gradient());
  }

  /** Makes the trial point, which lies at x + t d, the iterate. */
  private void accept(double t) {
    Point previous = current;
    current = trial;
    trial = previous;
    moved = true;
    stepLength = t;
    strategy.advance(previous, current, t);
    stallDetector.record(previous, current, this::stepSize);
    refined = false;
  }

  /** Refines a differenced gradient, once for each iterate, and returns whether it did so now. */
  private boolean refineGradient() {
    if (refined || f.hasGradient()) {
      return false;
    }
    current.refineGradient();
    refined = true;
    return true;
  }

  /**
   * Runs the optimality check, and drops a final step that is not worth its calls. A textbook
   * method, which offers no approximation, takes only its own steps and so gets no final one.
   */
  private CheckOutcome check(boolean stuck) {
    refineGradient();
    Optional<InverseHessianApproximation> approximation = strategy.approximation();
    CheckOutcome found = optimalityCheck.check(current, trial, approximation, stuck);
    double minStep =
        f.hasGradient() ? ConvergenceSupervisor.MIN_FINAL_STEP : MIN_FINAL_STEP_BY_DIFFERENCES;
    return found instanceof Termination end
            && (approximation.isEmpty()
                || VariableScaling.length(f, current.x(), end.finalStep()) < minStep
                || !strategy.wantsFinalStep(end.finalStep()))
        ? end.withoutFinalStep()
        : found;
  }

  /** Returns whether the projected gradient is exactly zero. */
  private boolean isStationary() {
    return IntStream.range(0, f.dimension())
        .allMatch(i -> current.gradient()[i] == 0 || OptimalityCheck.isBoundActive(f, current, i));
  }
}
