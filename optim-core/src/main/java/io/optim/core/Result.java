package io.optim.core;

import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.loop.RunOutcome;
import io.optim.core.internal.message.Numbers;
import java.util.Optional;
import java.util.OptionalLong;

/** The answer of a run, with how the run ended and what it cost. Instances are immutable. */
public final class Result extends Facade<Verdict> {
  private final RunOutcome outcome;
  private final long iterations;
  private final long evaluations;
  private final long failedEvaluations;
  private final Optional<double[][]> inverseHessian;
  private final OptionalLong seed;

  Result(
      RunOutcome outcome,
      long iterations,
      Optional<double[][]> inverseHessian,
      EvaluationContext context) {
    super(outcome.verdict());
    this.outcome = outcome;
    this.iterations = iterations;
    this.inverseHessian = inverseHessian;
    evaluations = context.budget().evaluations();
    failedEvaluations = context.budget().failedEvaluations();
    seed = context.seeds().first();
  }

  /**
   * Returns the answer. If the run converged, it is the iterate that met the stopping rule, and
   * otherwise it is the best point with a finite value. A feasible point is better than any
   * infeasible one, and of two infeasible points the less violated is the better.
   */
  public double[] point() {
    return outcome.point().clone();
  }

  /** Returns f at {@link #point()}, in the function's own sign. */
  public double value() {
    return outcome.value();
  }

  /** Returns how the run ended. */
  public Status status() {
    return outcome.verdict().status();
  }

  /**
   * Returns why the run did not converge, in a form that a program can test. It is empty exactly
   * when the run converged.
   */
  public Optional<Cause> cause() {
    return outcome.verdict().cause();
  }

  /**
   * Returns, in English, why the run ended and, after a failure, what to try. The wording may
   * change between releases, so a program should test {@link #status()} and {@link #cause()}
   * instead.
   */
  public String reason() {
    return outcome.verdict().reason();
  }

  /** Returns whether the status is {@link Status#CONVERGED}. */
  public boolean converged() {
    return status() == Status.CONVERGED;
  }

  /**
   * Returns whether the point meets every constraint within its {@linkplain Constraint#tolerance
   * tolerance}. It always does if the run converged.
   */
  public boolean feasible() {
    return constraintState().feasible();
  }

  /**
   * Returns the greatest distance of a constraint from its limits at the point, in that
   * constraint's own units. It is 0 if there are no constraints.
   */
  public double violation() {
    return constraintState().violation();
  }

  /**
   * Returns the Lagrange multiplier of each constraint: the rate at which the optimal value changes
   * as the constraint's active limit is raised. They are present if the run converged by a method
   * that computes them.
   */
  public Optional<double[]> multipliers() {
    return outcome.multipliers().map(double[]::clone);
  }

  /** Returns the number of accepted steps. */
  public long iterations() {
    return iterations;
  }

  /**
   * Returns the number of calls of the function, those for finite differences included. A call that
   * gives a value with its gradient counts once.
   */
  public long evaluations() {
    return evaluations;
  }

  /** Returns how many of the {@link #evaluations()} gave NaN. */
  public long failedEvaluations() {
    return failedEvaluations;
  }

  /**
   * Returns the final estimate of the inverse Hessian, if the method keeps one as a matrix. In a
   * maximisation it is that of −f.
   */
  public Optional<double[][]> inverseHessian() {
    return inverseHessian.map(Vectors::copy);
  }

  /** Returns the seed that repeats the run, if the method is random. */
  public OptionalLong seed() {
    return seed;
  }

  ConstraintState constraintState() {
    return outcome.constraintState();
  }

  @Override
  public String toString() {
    return outcome.verdict()
        + "\n  x = "
        + Numbers.format(outcome.point())
        + "\n  f = "
        + Numbers.format(value())
        + (constraintState().values().length == 0
            ? ""
            : "\n  "
                + (feasible() ? "feasible" : "NOT feasible")
                + ", violation = "
                + Numbers.brief(violation()))
        + outcome
            .multipliers()
            .map(lambda -> "\n  multipliers = " + Numbers.format(lambda))
            .orElse("")
        + "\n  "
        + Numbers.count(iterations, "iteration")
        + ", "
        + Numbers.count(evaluations, "evaluation")
        + (seed.isPresent() ? ", seed " + seed.getAsLong() : "");
  }
}
