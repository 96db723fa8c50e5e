package io.optim.core.interop;

import io.optim.core.Bounds;
import io.optim.core.Iteration;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.function.Objective;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.progress.ProgressMeter;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.NullArgumentException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.exception.util.DummyLocalizable;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.GradientMultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.jspecify.annotations.Nullable;

/**
 * Adapts an {@link Optimizer} to the interface of Commons Math. A run that exceeds {@code MaxEval}
 * or {@code MaxIter} throws that library's exception.
 */
final class OptimizerAdapter extends GradientMultivariateOptimizer {
  private final Optimizer optimizer;
  private boolean hasFunction;
  private boolean hasGradient;

  OptimizerAdapter(Optimizer optimizer, @Nullable ConvergenceChecker<PointValuePair> checker) {
    super(checker);
    this.optimizer =
        checker == null ? optimizer : optimizer.orStopWhen(() -> new CheckerAdapter(checker));
  }

  @Override
  protected void parseOptimizationData(OptimizationData... data) {
    super.parseOptimizationData(data);
    hasFunction |= Arrays.stream(data).anyMatch(ObjectiveFunction.class::isInstance);
    hasGradient |= Arrays.stream(data).anyMatch(ObjectiveFunctionGradient.class::isInstance);
  }

  @Override
  protected PointValuePair doOptimize() {
    Result result =
        optimizer
            .orStopWhen(callersLimits())
            .solve(
                problem(),
                iteration -> {
                  if (iteration.index() > 0 && iteration.index() <= getMaxIterations()) {
                    incrementIterationCount();
                  }
                });
    // A random search that has used up its own budget has succeeded, as with CMAESOptimizer.
    boolean random = result.seed().isPresent();
    Limits ownLimits = Internals.of(optimizer).limits(result.point().length);
    boolean ownBudgetSpent =
        random
            && (result.iterations() >= ownLimits.maxIterations().orElse(Long.MAX_VALUE)
                || result.evaluations() >= ownLimits.maxEvaluations().orElse(Long.MAX_VALUE));
    if (result.iterations() > getMaxIterations() && !ownBudgetSpent) {
      throw new TooManyIterationsException(getMaxIterations());
    }
    boolean success =
        switch (result.status()) {
          case CONVERGED -> true;
          case EVALUATION_LIMIT ->
              ownBudgetSpent || (random && result.evaluations() < getMaxEvaluations());
          case ITERATION_LIMIT, TIME_LIMIT -> random;
          default -> false;
        };
    if (success) {
      return new PointValuePair(result.point(), result.value());
    }
    throw switch (result.status()) {
      case EVALUATION_LIMIT ->
          new TooManyEvaluationsException(
              result.evaluations() == getMaxEvaluations()
                  ? (Number) getMaxEvaluations()
                  : (Number) result.evaluations());
      case ITERATION_LIMIT -> new TooManyIterationsException(result.iterations());
      default -> new ConvergenceException(new DummyLocalizable("{0}"), result.toString());
    };
  }

  /**
   * Returns the limits that the caller set. Commons Math's "unlimited" gives no limit here, because
   * any limit would replace the method's default ones. The limit on iterations is one higher than
   * {@code MaxIter}, which is exceeded only by the iteration after the last one allowed.
   */
  private Limits callersLimits() {
    Limits limits = Limits.none();
    if (getMaxIterations() < Integer.MAX_VALUE) {
      limits = limits.withIterations(getMaxIterations() + 1L);
    }
    return getMaxEvaluations() < Integer.MAX_VALUE
        ? limits.withEvaluations(Math.max(1, getMaxEvaluations()))
        : limits;
  }

  private Problem problem() {
    if (!hasFunction) {
      throw new NullArgumentException(
          new DummyLocalizable(InteropMessages.FUNCTION_MISSING.english()));
    }
    // Commons Math gives a function a fresh array each time, and functions may rely on that.
    Objective f =
        hasGradient
            ? CommonsMath.objective(
                this::computeObjectiveValue, x -> computeObjectiveGradient(x.clone()))
            : (Objective) x -> computeObjectiveValue(x.clone());
    Problem problem =
        getGoalType() == GoalType.MAXIMIZE ? Problem.maximize(f) : Problem.minimize(f);
    problem = getStartPoint() == null ? problem : problem.from(getStartPoint());
    return getLowerBound() == null
        ? problem
        : problem.within(Bounds.of(getLowerBound(), getUpperBound()));
  }

  /**
   * Applies a convergence checker as a stopping rule. The checker must accept the iterate against
   * each of the points that a {@link ProgressMeter} chooses.
   */
  private static final class CheckerAdapter implements StopRule.Check {
    private final ConvergenceChecker<PointValuePair> checker;
    private final ProgressMeter meter = new ProgressMeter();

    CheckerAdapter(ConvergenceChecker<PointValuePair> checker) {
      this.checker = checker;
    }

    @Override
    public Optional<Verdict> test(Iteration iteration) {
      meter.observe(iteration);
      int index = Math.toIntExact(iteration.index());
      PointValuePair current = new PointValuePair(iteration.point(), iteration.value());
      boolean converged =
          !meter.references().isEmpty()
              && meter.references().stream()
                  .map(other -> new PointValuePair(other.getPointRef(), other.getValue()))
                  .allMatch(other -> checker.converged(index, other, current));
      return converged
          ? Optional.of(meter.verdictIfMet(InteropMessages.CHECKER_SATISFIED))
          : meter.verdictIfNotMet();
    }
  }
}
