package io.optim.core;

import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import java.time.Duration;
import java.util.Optional;

/**
 * A view of a run's current state, which computes only what is asked of it. It stays in this
 * package because {@link Iteration} is sealed.
 */
final class LiveIteration implements Iteration {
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
    EvaluatedPoint current = current();
    if (!current.hasGradient()) {
      return Optional.empty();
    }
    double[] gradient = new double[context.dimension()];
    Vectors.scale(sign, current.gradient(), gradient);
    return Optional.of(gradient);
  }

  @Override
  public double gradientNorm() {
    EvaluatedPoint current = current();
    if (!current.hasGradient()) {
      return Double.NaN;
    }
    double[] g = current.gradient();
    Bounds box = context.box();
    if (box == null) {
      return Vectors.norm(g);
    }
    double squares = 0;
    for (int i = 0; i < g.length; i++) {
      squares += current.x()[i] == (g[i] > 0 ? box.lower(i) : box.upper(i)) ? 0 : g[i] * g[i];
    }
    return Math.sqrt(squares);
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
