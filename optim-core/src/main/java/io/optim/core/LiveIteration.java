package io.optim.core;

import io.optim.core.internal.linear.Vectors;
import java.time.Duration;
import java.util.Optional;

/** A view of the run's present state, which computes only what is asked of it. */
final class LiveIteration implements Iteration {
  private final Stepper stepper;
  private final Evaluator evaluator;
  private long index;
  private double value;
  private double previousValue = Double.NaN;
  private boolean tested;
  private boolean standing;
  private Optional<Verdict> convergence = Optional.empty();

  LiveIteration(Stepper stepper, Evaluator evaluator) {
    this.stepper = stepper;
    this.evaluator = evaluator;
    this.value = evaluator.sign() * stepper.current().value();
  }

  void advance() {
    index++;
    previousValue = value;
    value = evaluator.sign() * stepper.current().value();
    tested = false;
  }

  /** Shows a step of length zero: the method is at a minimum and can move no further. */
  void standStill(Verdict atMinimum) {
    previousValue = value;
    standing = true;
    tested = true;
    convergence = Optional.of(atMinimum);
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public double[] point() {
    return stepper.current().x().clone();
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public Optional<double[]> gradient() {
    Point current = stepper.current();
    if (!current.hasGradient()) {
      return Optional.empty();
    }
    double[] gradient = new double[evaluator.dimension()];
    Vectors.scale(evaluator.sign(), current.gradient(), gradient);
    return Optional.of(gradient);
  }

  @Override
  public double gradientNorm() {
    Point current = stepper.current();
    if (!current.hasGradient()) {
      return Double.NaN;
    }
    double[] g = current.gradient();
    if (evaluator.bounds().isEmpty()) {
      return Vectors.norm(g);
    }
    Bounds box = evaluator.bounds().get();
    double squares = 0;
    for (int i = 0; i < g.length; i++) {
      squares += current.x()[i] == (g[i] > 0 ? box.lower(i) : box.upper(i)) ? 0 : g[i] * g[i];
    }
    return Math.sqrt(squares);
  }

  @Override
  public double stepSize() {
    return standing ? 0 : index == 0 ? Double.NaN : stepper.stepSize();
  }

  @Override
  public double valueChange() {
    return value - previousValue;
  }

  @Override
  public double violation() {
    return evaluator.complianceOf(stepper.current()).violation();
  }

  @Override
  public boolean feasible() {
    return evaluator.complianceOf(stepper.current()).feasible();
  }

  @Override
  public long evaluations() {
    return evaluator.ledger().count();
  }

  @Override
  public Duration elapsed() {
    return Duration.ofNanos(evaluator.ledger().elapsedNanos());
  }

  @Override
  public boolean maximizing() {
    return evaluator.maximizing();
  }

  @Override
  public Details details() {
    Details details = new Details();
    if (evaluator.constraintLimits().isPresent()) {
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
}
