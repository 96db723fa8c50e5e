package io.optim.core;

import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.progress.IterationInternals;
import io.optim.core.internal.progress.KktResidual;
import io.optim.core.internal.progress.StagedStepper;
import java.time.Duration;
import java.util.Optional;

/**
 * A view of a run's current state, which computes only what is asked of it. It stays in this
 * package because {@link Iteration} is sealed.
 */
final class LiveIteration implements Iteration, IterationInternals {
  private final Stepper stepper;
  private final EvaluationContext context;
  private final double sign;
  private long index;
  private double value;
  private double previousValue = Double.NaN;
  private boolean tested;
  private boolean nullStep;
  private Optional<Verdict> convergence = Optional.empty();

  LiveIteration(Stepper stepper, EvaluationContext context) {
    this.stepper = stepper;
    this.context = context;
    sign = context.problem().sign();
    value = sign * stepper.current().value();
  }

  /** Moves on to the step that the method has just taken. */
  void advance() {
    index++;
    previousValue = value;
    value = sign * stepper.current().value();
    tested = false;
  }

  /** Shows a step of length zero, for a method that is at a minimum and can move no further. */
  void showNullStep(Verdict atMinimum) {
    previousValue = value;
    nullStep = true;
    tested = true;
    convergence = Optional.of(atMinimum);
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public double[] point() {
    return current().x().clone();
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public Optional<double[]> gradient() {
    return StagedStepper.iterateWithGradient(stepper)
        .map(
            at -> {
              double[] gradient = new double[context.dimension()];
              Vectors.scale(sign, at.gradient(), gradient);
              return gradient;
            });
  }

  @Override
  public double gradientNorm() {
    return StagedStepper.iterateWithGradient(stepper)
        .map(at -> KktResidual.projectedNorm(at.gradient(), at.x(), context.box()))
        .orElse(Double.NaN);
  }

  @Override
  public double kktResidual() {
    return context.problem().constraints() == null
        ? gradientNorm()
        : KktResidual.of(stepper, context);
  }

  @Override
  public Stepper source() {
    return StagedStepper.innermost(stepper);
  }

  @Override
  public boolean isNullStep() {
    return nullStep;
  }

  @Override
  public double stepSize() {
    return nullStep ? 0 : index == 0 ? Double.NaN : stepper.stepSize();
  }

  @Override
  public double valueChange() {
    return value - previousValue;
  }

  @Override
  public double violation() {
    return context.constraintStateOf(current()).violation();
  }

  @Override
  public boolean feasible() {
    return context.constraintStateOf(current()).feasible();
  }

  @Override
  public long evaluations() {
    return context.budget().evaluations();
  }

  @Override
  public Duration elapsed() {
    return context.budget().elapsed();
  }

  @Override
  public boolean maximizing() {
    return context.problem().maximizing();
  }

  @Override
  public Details details() {
    Details details = new Details();
    if (context.problem().constraints() != null) {
      details.put("violation", violation());
    }
    stepper.describe(details);
    return details;
  }

  @Override
  public Optional<Verdict> convergence() {
    if (!tested) {
      convergence = stepper.convergence();
      tested = true;
    }
    return convergence;
  }

  private EvaluatedPoint current() {
    return Internals.of(stepper.current());
  }
}
