package io.optim.auto.internal.portfolio;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Stage;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.progress.StagedStepper;
import io.optim.core.internal.verdict.Verdicts;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Runs another optimizer as one phase of a run, within a share of the evaluations, and presents it
 * as a {@link Stepper}.
 */
class Phase implements Stepper, StagedStepper {
  final Evaluator f;

  /** The methods that have run in this phase, in order. */
  final Set<MethodName> methodsRun = new LinkedHashSet<>();

  /**
   * The number of evaluations of the whole run at which this phase ends, or {@code Long.MAX_VALUE}
   * for no limit.
   */
  private final long evaluationLimit;

  private Stage stage;
  private Point current;
  private double stepSize;

  /** An optimizer with the name by which reasons and traces refer to it. */
  record NamedOptimizer(MethodName name, Optimizer optimizer) {}

  /** Starts the method from the given point, or else from the start of the problem. */
  Phase(Evaluator f, NamedOptimizer method, Optional<double[]> from, long evaluationLimit) {
    this.f = f;
    this.evaluationLimit = evaluationLimit;
    methodsRun.add(method.name());
    stage = stage(f, method, from, evaluationLimit);
    current = stage.current();
  }

  private static Stage stage(
      Evaluator f, NamedOptimizer method, Optional<double[]> from, long evaluationLimit) {
    Limits limits =
        evaluationLimit == Long.MAX_VALUE
            ? Limits.none()
            : Limits.none().withEvaluations(Math.max(1, evaluationLimit - f.evaluations()));
    return from.map(x -> method.optimizer().stage(f, limits, x))
        .orElseGet(() -> method.optimizer().stage(f, limits));
  }

  /** Continues with another method from the current point. */
  final void switchTo(NamedOptimizer method) {
    methodsRun.add(method.name());
    stage = stage(f, method, Optional.of(current.x()), evaluationLimit);
  }

  /** Makes an earlier point the iterate, as the phase ends. */
  final void returnTo(Point point) {
    current = point;
  }

  final boolean hasEvaluationsLeft() {
    return f.evaluations() < evaluationLimit;
  }

  @Override
  public final Point current() {
    return current;
  }

  @Override
  public Optional<Verdict> step() {
    boolean moved = stage.advance();
    Point next = stage.current();
    stepSize = moved ? Vectors.distance(next.x(), current.x()) : stepSize;
    current = next;
    if (moved) {
      return Optional.empty();
    }
    return Optional.of(Verdicts.of(stage.finish()));
  }

  @Override
  public final Optional<Stepper> stageStepper() {
    return stage.stepper();
  }

  @Override
  public final double stepSize() {
    return stepSize;
  }

  @Override
  public final void describe(Details details) {
    stage.stepper().ifPresent(method -> method.describe(details));
  }

  @Override
  public final Optional<double[][]> inverseHessian() {
    return stage.stepper().flatMap(Stepper::inverseHessian);
  }

  @Override
  public final Optional<double[]> multipliers() {
    return stage.stepper().flatMap(Stepper::multipliers);
  }

  @Override
  public final boolean distrustsValues() {
    return stage.stepper().filter(Stepper::distrustsValues).isPresent();
  }
}
