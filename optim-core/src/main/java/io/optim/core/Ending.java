package io.optim.core;

import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.Optional;

/** Chooses the answer of a run that has ended, and holds its verdict to that answer. */
record Ending(Evaluator f, Optional<Stepper> stepper, boolean isStage) {
  Result result(Verdict given, long iterations) {
    BestPoint best = f.ledger().best();
    Optional<Stepper> converged = stepper.filter(any -> given.status() == Status.CONVERGED);
    Optional<Stepper> arrived =
        converged.filter(method -> Double.isFinite(method.current().value()));
    Point last =
        arrived
            .or(
                () ->
                    stepper
                        .filter(Stepper::distrustsValues)
                        .filter(any -> given.status() != Status.UNBOUNDED))
            .map(Stepper::current)
            .orElse(null);
    double[] x = (last == null ? best.x() : last.x()).clone();
    double value = last == null ? best.value() : last.value();
    ConstraintState standing = last == null ? f.complianceOfBest() : f.complianceOf(last);
    Verdict verdict =
        converged.isPresent() && arrived.isEmpty()
            ? Verdict.of(
                Status.NOT_FINITE,
                () ->
                    "the value is not finite where the stopping rule was met; search where f is"
                        + " defined")
            : f.evaluations() == 0 && given.status() == Status.TIME_LIMIT
                ? given
                : forValue(given, value);
    return new Result(
        x,
        f.sign() * value,
        standing,
        isStage ? verdict : annotated(verdict, x, standing),
        iterations,
        f.ledger(),
        stepper.flatMap(Stepper::inverseHessian),
        arrived.flatMap(Stepper::multipliers).map(this::inOwnSign));
  }

  private static Verdict forValue(Verdict given, double value) {
    return Double.isFinite(value)
            || given.status() == Status.NOT_FINITE
            || given.status() == Status.UNBOUNDED
            || given.status() == Status.STOPPED
        ? given
        : Verdict.of(
            Status.NOT_FINITE,
            () -> "no value was finite (" + given.reason() + "); search where f is defined");
  }

  private Verdict annotated(Verdict verdict, double[] x, ConstraintState standing) {
    ConstraintSet constraints = f.problem().constraintSet();
    if (constraints != null && !standing.feasible() && verdict.status() != Status.NOT_FINITE) {
      return Verdict.of(
          verdict.status() == Status.CONVERGED ? Status.NO_PROGRESS : verdict.status(),
          () ->
              verdict.reason()
                  + "; at the least violated point, "
                  + constraints.worst(standing.values()));
    }
    return verdict.status() == Status.CONVERGED
            && f.bounds().isPresent()
            && !FunctionTraits.of(f.problem().objective()).subproblem()
        ? ActiveBounds.noted(verdict, f.problem().objective(), f.bounds().get(), x)
        : verdict;
  }

  /** Adding 0 turns −0 into 0. */
  private double[] inOwnSign(double[] multipliers) {
    return Arrays.stream(multipliers).map(lambda -> f.sign() * lambda + 0.0).toArray();
  }
}
