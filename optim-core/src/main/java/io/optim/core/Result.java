package io.optim.core;

import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Optional;
import java.util.OptionalLong;

/** The end of a run. Immutable. */
public final class Result extends Facade<Verdict> {
  private final double[] point;
  private final double value;
  private final ConstraintState standing;
  private final Optional<double[]> multipliers;

  private final long iterations;
  private final long evaluations;
  private final long failedEvaluations;
  private final Optional<double[][]> inverseHessian;
  private final OptionalLong seed;

  Result(
      double[] point,
      double value,
      ConstraintState standing,
      Verdict verdict,
      long iterations,
      Ledger ledger,
      Optional<double[][]> inverseHessian,
      Optional<double[]> multipliers) {
    super(verdict);
    this.standing = standing;
    this.multipliers = multipliers;
    this.point = point;
    this.value = value;

    this.iterations = iterations;
    this.evaluations = ledger.count();
    this.failedEvaluations = ledger.failures();
    this.inverseHessian = inverseHessian;
    this.seed = ledger.seed();
  }

  /**
   * The iterate that met the rule if the run converged; otherwise the best finite point seen. A
   * feasible point is better than any other, and those rank by their violation.
   */
  public double[] point() {
    return point.clone();
  }

  /** f at {@link #point()}, in the function's own sign. */
  public double value() {
    return value;
  }

  /** How the run ended. */
  public Status status() {
    return verdict().status();
  }

  /** The rule that fired, with its figures, and on failure what to try. The wording may change. */
  public String reason() {
    return verdict().reason();
  }

  /**
   * Returns why the run did not converge, in a form that a program can test. It is empty exactly
   * when the run converged.
   */
  public Optional<Cause> cause() {
    return verdict().cause();
  }

  /** Whether the status is {@link Status#CONVERGED}. */
  public boolean converged() {
    return status() == Status.CONVERGED;
  }

  /**
   * Whether the point meets every constraint within its {@linkplain Constraint#tolerance
   * tolerance}, as it does if the run converged.
   */
  public boolean feasible() {
    return standing.feasible();
  }

  /**
   * The furthest that a constraint is from its limits at the point, in its own units; 0 if there
   * are none.
   */
  public double violation() {
    return standing.violation();
  }

  /**
   * For each row of the constraints, the slope of the optimal value as its right side, or the limit
   * that it rests on, is raised. They are there if the run converged, by a method that has them.
   */
  public Optional<double[]> multipliers() {
    return multipliers.map(double[]::clone);
  }

  /** The accepted steps. */
  public long iterations() {
    return iterations;
  }

  /** The calls of the function, differences included. A value with its gradient is one call. */
  public long evaluations() {
    return evaluations;
  }

  /** Those of the {@link #evaluations()} whose value was NaN. */
  public long failedEvaluations() {
    return failedEvaluations;
  }

  /** The final estimate H of a method that keeps one as a matrix; of −f in a maximisation. */
  public Optional<double[][]> inverseHessian() {
    return inverseHessian.map(Vectors::copy);
  }

  /** The seed that repeats the run, if the method is random. */
  public OptionalLong seed() {
    return seed;
  }

  ConstraintState standing() {
    return standing;
  }

  Verdict verdict() {
    return Internals.of(this);
  }

  @Override
  public String toString() {
    return verdict()
        + "\n  x = "
        + Numbers.format(point)
        + "\n  f = "
        + Numbers.format(value)
        + (standing.values().length == 0
            ? ""
            : "\n  "
                + (feasible() ? "feasible" : "NOT feasible")
                + ", violation = "
                + Numbers.brief(violation()))
        + multipliers.map(lambda -> "\n  multipliers = " + Numbers.format(lambda)).orElse("")
        + "\n  "
        + Numbers.count(iterations, "iteration")
        + ", "
        + Numbers.count(evaluations, "evaluation")
        + (seed.isPresent() ? ", seed " + seed.getAsLong() : "");
  }
}
