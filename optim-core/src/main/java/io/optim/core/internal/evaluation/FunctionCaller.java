package io.optim.core.internal.evaluation;

import io.optim.core.Bounds;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.constraint.FeasibilityTolerances;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.problem.Capabilities;
import io.optim.core.internal.problem.ProblemDefinition;
import io.optim.core.internal.recording.JournalRecorder;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes every evaluation of a run, or has a {@link BatchEvaluation} make it. A call is allowed by
 * the budget, made or recalled from the journal, turned to the sign of a minimisation, counted, and
 * offered to the incumbent. A method sees +∞ in place of any value that is not finite.
 *
 * <p>A point with a NaN coordinate never reaches the user's code. It is not counted, and a method
 * sees it as a point where no function is defined.
 */
final class FunctionCaller {
  private static final double[] NO_CONSTRAINTS = {};

  private final ProblemDefinition problem;
  private final Capabilities capabilities;
  private final @Nullable ConstraintSet constraints;
  private final double sign;
  private final EvaluationBudget budget;
  private final Incumbent incumbent;
  private final @Nullable FeasibilityTolerances feasibility;
  private final @Nullable JournalRecorder journal;
  private final ProjectedStep projectedStep;
  private final UnboundednessDetector unboundedness;

  /** The copy of a point that the objective gets, and may overwrite. */
  private final double[] argument;

  /** The constraints' values from the latest call at a single point. */
  private double[] constraintValues = NO_CONSTRAINTS;

  /**
   * The outcome of a batch.
   *
   * @param values the value at each point
   * @param states the state of the constraints at each point
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are handed over, and never compared.
  record BatchValues(double[] values, ConstraintState[] states) {}

  FunctionCaller(
      ProblemDefinition problem,
      double[] start,
      @Nullable Bounds box,
      EvaluationBudget budget,
      Incumbent incumbent,
      @Nullable FeasibilityTolerances feasibility,
      @Nullable JournalRecorder journal) {
    this.problem = problem;
    this.budget = budget;
    this.incumbent = incumbent;
    this.feasibility = feasibility;
    this.journal = journal;
    capabilities = problem.capabilities();
    constraints = problem.constraints();
    sign = problem.sign();
    argument = new double[start.length];
    projectedStep = new ProjectedStep(box, argument, problem.executor());
    unboundedness = new UnboundednessDetector(budget, incumbent, start, box, sign);
  }

  /** Moves the target to the projection of origin + t d, and evaluates all that is given there. */
  void evaluate(EvaluatedPoint target, double[] origin, double t, double[] d) {
    budget.checkCallAllowed();
    double[] x = target.x();
    double[] gradient = target.gradientBuffer();
    incumbent.release(x);
    if (!projectedStep.write(origin, t, d, x, gradient)) {
      target.setUndefined(unknownState());
      return;
    }
    JournalRecorder recorder = recorder();
    double value = sign * (recorder == null ? call(target) : recallOrCall(recorder, target));
    if (sign < 0) {
      Vectors.scale(-1, gradient, gradient);
    }
    ConstraintState state =
        feasibility == null
            ? ConstraintState.UNCONSTRAINED
            : feasibility.assess(constraintValues, x, target.jacobianBuffer());
    budget.charge(value);
    if (incumbent.offer(x, value, state, true) && state.feasible()) {
      unboundedness.checkBest(x, value);
    }
    target.setEvaluated(forMethod(value, state), state);
  }

  /** Calls the objective and then the constraints, for their values and any given gradients. */
  private double call(EvaluatedPoint target) {
    double[] gradient = target.gradientBuffer();
    ResidualLinearization linearization = target.linearization();
    DifferentiableObjective differentiable = capabilities.gradient();
    double value =
        linearization != null
            ? linearization.evaluate(argument, gradient)
            : differentiable == null
                ? problem.objective().value(argument)
                : differentiable.valueAndGradient(argument, gradient);
    if (constraints != null) {
      constraintValues = constraints.evaluate(target.x(), target.jacobianBuffer());
    }
    return value;
  }

  private double recallOrCall(JournalRecorder recorder, EvaluatedPoint target) {
    ResidualLinearization linearization = target.linearization();
    if (linearization != null) {
      linearization.clear();
    }
    if (constraints != null) {
      constraintValues = new double[constraints.size()];
      target.jacobianBuffer().clear();
    }
    long number = budget.totalEvaluations() + 1;
    RecordedDerivatives wanted = new RecordedDerivatives(capabilities, target);
    Optional<Double> recalled =
        recorder.recall(number, wanted.kind(), target.x(), constraintValues, wanted.arrays());
    if (recalled.isPresent()) {
      return recalled.get();
    }
    long startTime = System.nanoTime();
    double value = call(target);
    // The call may have replaced some of the point's arrays, so they are gathered again.
    double[][] given = new RecordedDerivatives(capabilities, target).arrays();
    recorder.record(number, startTime, wanted.kind(), target.x(), value, constraintValues, given);
    return value;
  }

  /** Assesses a point again once its Jacobian is known, which shows the rounding to allow for. */
  void reassessFeasibility(EvaluatedPoint point) {
    ConstraintState state =
        Objects.requireNonNull(feasibility)
            .assess(point.constraintState().values(), point.x(), point.jacobianBuffer());
    point.setConstraintState(state);
    incumbent.offer(point.x(), point.value(), state, false);
    if (state.feasible()) {
      unboundedness.checkBest(point.x(), point.value());
    }
  }

  /** Evaluates a batch of points within the bounds, and returns their values and constraints. */
  BatchValues values(double[][] points) {
    double[][] defined = withoutNaN(points);
    BatchValues found =
        run(defined, new BatchEvaluation(problem, budget, recorder(), defined, false));
    if (defined.length == points.length) {
      return found;
    }
    BatchValues all =
        new BatchValues(new double[points.length], new ConstraintState[points.length]);
    for (int k = 0, next = 0; k < points.length; k++) {
      boolean called = !hasNaN(points[k]);
      all.values()[k] = called ? found.values()[next] : Double.POSITIVE_INFINITY;
      all.states()[k] = called ? found.states()[next++] : unknownState();
    }
    return all;
  }

  /** Evaluates a batch of points within the bounds, and returns the residuals at each. */
  double[][] residuals(double[][] points) {
    double[][] defined = withoutNaN(points);
    BatchEvaluation batch = new BatchEvaluation(problem, budget, recorder(), defined, true);
    run(defined, batch);
    double[][] residuals = new double[points.length][];
    for (int k = 0, next = 0; k < points.length; k++) {
      residuals[k] =
          hasNaN(points[k])
              ? Vectors.filled(Objects.requireNonNull(capabilities.residuals()).count(), Double.NaN)
              : batch.residuals(next++);
    }
    return residuals;
  }

  static boolean hasNaN(double[] x) {
    return Double.isNaN(Vectors.dot(x, x));
  }

  private static double[][] withoutNaN(double[][] points) {
    for (double[] point : points) {
      if (hasNaN(point)) {
        return Arrays.stream(points).filter(x -> !hasNaN(x)).toArray(double[][]::new);
      }
    }
    return points;
  }

  private ConstraintState unknownState() {
    return constraints == null ? ConstraintState.UNCONSTRAINED : constraints.unknownState();
  }

  private BatchValues run(double[][] points, BatchEvaluation batch) {
    double[] values = new double[points.length];
    ConstraintState[] states = new ConstraintState[points.length];
    if (points.length == 0) {
      return new BatchValues(values, states);
    }
    budget.checkCallAllowed();
    batch.run(argument);
    boolean complete = true;
    int best = -1;
    for (int k = 0; k < points.length; k++) {
      complete &= batch.isEvaluated(k);
      if (batch.isEvaluated(k)) {
        double value = sign * batch.value(k);
        states[k] =
            feasibility == null
                ? ConstraintState.UNCONSTRAINED
                : feasibility.assess(batch.constraintValues(k));
        budget.charge(value);
        best =
            incumbent.offer(points[k], value, states[k], false) && states[k].feasible() ? k : best;
      }
    }
    // The run may end from here on, which is why every call has been counted first.
    for (int k = 0; k < points.length; k++) {
      values[k] =
          batch.isEvaluated(k)
              ? forMethod(sign * batch.value(k), states[k])
              : Double.POSITIVE_INFINITY;
    }
    if (best >= 0) {
      unboundedness.checkBest(points[best], values[best]);
    }
    if (!complete) {
      batch.rethrowTermination();
      budget.checkCallAllowed();
    }
    return new BatchValues(values, states);
  }

  /** Writes the function's own Hessian into a zeroed matrix. The call is not counted. */
  void hessian(TwiceDifferentiableObjective f, double[] x, double[][] hessian) {
    budget.checkNotStopped();
    callUncounted(JournalRecorder.HESSIAN, x, hessian, () -> f.hessian(argument, hessian));
    for (int i = 0; sign < 0 && i < hessian.length; i++) {
      Vectors.scale(-1, hessian[i], hessian[i]);
    }
  }

  /** Writes the function's own product ∇²f v. The call is neither counted nor recorded. */
  void hessianTimes(HessianProducts f, double[] x, double[] v, double[] product) {
    budget.checkNotStopped();
    System.arraycopy(x, 0, argument, 0, argument.length);
    if (hasNaN(x) || hasNaN(v)) {
      Arrays.fill(product, Double.NaN);
      return;
    }
    Arrays.fill(product, 0);
    f.hessianTimes(argument, v.clone(), product);
    if (sign < 0) {
      Vectors.scale(-1, product, product);
    }
  }

  /** Returns the function's estimate of its scaling at the start. The call is not counted. */
  InitialScaling estimateScaling(FunctionTraits.ScalingEstimator estimator, double[] start) {
    int n = start.length;
    double[] scales = new double[n];
    double[][] matrix =
        new double[n > FunctionTraits.ScalingEstimator.MAX_MATRIX_DIMENSION ? 0 : n][n];
    double[][] arrays =
        Stream.concat(Stream.of(scales), Arrays.stream(matrix)).toArray(double[][]::new);
    callUncounted(
        JournalRecorder.SCALING, start, arrays, () -> estimator.estimate(argument, scales, matrix));
    return InitialScaling.of(scales, matrix);
  }

  /** Fills the arrays from the journal, or else by a call that does not count as an evaluation. */
  private void callUncounted(String kind, double[] x, double[][] arrays, Runnable call) {
    JournalRecorder recorder = recorder();
    System.arraycopy(x, 0, argument, 0, argument.length);
    if (recorder == null) {
      call.run();
    } else if (recorder
        .recall(budget.totalEvaluations(), kind, x, NO_CONSTRAINTS, arrays)
        .isEmpty()) {
      long startTime = System.nanoTime();
      call.run();
      recorder.record(
          budget.totalEvaluations(), startTime, kind, x, Double.NaN, NO_CONSTRAINTS, arrays);
    }
  }

  private @Nullable JournalRecorder recorder() {
    return journal != null && journal.isOpen() ? journal : null;
  }

  /** At a feasible point −∞ ends the run. Elsewhere it only shows that f is not defined there. */
  private double forMethod(double value, ConstraintState state) {
    if (state.feasible()) {
      unboundedness.checkValue(value);
    }
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
