package io.optim.core;

import io.optim.core.internal.Numbers;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import java.util.OptionalLong;

/** The end of a run. Immutable. */
public final class Result {
  private final double[] point;
  private final double value;
  private final Verdict verdict;
  private final long iterations;
  private final long evaluations;
  private final Optional<double[][]> inverseHessian;
  private final OptionalLong seed;

  Result(
      double[] point,
      double value,
      Verdict verdict,
      long iterations,
      long evaluations,
      Optional<double[][]> inverseHessian,
      OptionalLong seed) {
    this.point = point;
    this.value = value;
    this.verdict = verdict;
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.inverseHessian = inverseHessian;
    this.seed = seed;
  }

  /** The iterate that met the rule if the run converged; otherwise the best finite point seen. */
  public double[] point() {
    return point.clone();
  }

  /** f at {@link #point()}, in the function's own sign. */
  public double value() {
    return value;
  }

  /** How the run ended. */
  public Status status() {
    return verdict.status();
  }

  /** The rule that fired, with its figures, and on failure what to try. The wording may change. */
  public String reason() {
    return verdict.reason();
  }

  /** Whether the status is {@link Status#CONVERGED}. */
  public boolean converged() {
    return status() == Status.CONVERGED;
  }

  /** The accepted steps. */
  public long iterations() {
    return iterations;
  }

  /** The calls of the function, differences included. A value with its gradient is one call. */
  public long evaluations() {
    return evaluations;
  }

  /** The final estimate H of a method that keeps one as a matrix; of −f in a maximisation. */
  public Optional<double[][]> inverseHessian() {
    return inverseHessian.map(Vectors::copy);
  }

  /** The seed that repeats the run, if the method is random. */
  public OptionalLong seed() {
    return seed;
  }

  Verdict verdict() {
    return verdict;
  }

  @Override
  public String toString() {
    return verdict
        + "\n  x = "
        + Numbers.format(point)
        + "\n  f = "
        + Numbers.format(value)
        + "\n  "
        + Numbers.count(iterations, "iteration")
        + ", "
        + Numbers.count(evaluations, "evaluation")
        + (seed.isPresent() ? ", seed " + seed.getAsLong() : "");
  }
}
