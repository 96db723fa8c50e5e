package io.optim.constrained.internal.optimality;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.internal.convergence.CheckOutcome;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.OptimalityCheck;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.Undecided;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.local.ConvergenceSupervisor;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a feasible point is a constrained minimum. In the coordinates y of a {@link
 * VariableElimination} the active constraints are bounds. So the core's {@link OptimalityCheck},
 * applied to the {@link ReducedObjective}, tests the signs of the multipliers, the reduced gradient
 * and the reduced Hessian, as it does for a method without constraints.
 */
public final class ConstrainedOptimalityCheck {

  private final VariableElimination elimination;
  private final ReducedObjective objective;
  private final CheckOutcome finding;

  /**
   * Checks a point, which may cost many calls.
   *
   * @param sides the method's working set: for each constraint and then each variable, 1 if its
   *     lower bound is active, −1 if its upper bound is, and otherwise 0
   * @param start the point at which the run began
   * @param objectiveScale the size of the changes in f since the start
   * @param stuck whether the method can find no step from the point
   */
  public ConstrainedOptimalityCheck(
      NonlinearProgram nlp,
      NlpPoint at,
      ProblemScaling scaling,
      int[] sides,
      double[] start,
      double objectiveScale,
      boolean stuck) {
    elimination = new VariableElimination(nlp, at, scaling, sides, objectiveScale);
    objective = ReducedObjective.of(elimination);
    Localizable atVertex =
        nlp.evaluator().maximizing()
            ? ConstrainedMessages.MAXIMUM_AT_VERTEX
            : ConstrainedMessages.MINIMUM_AT_VERTEX;
    finding =
        toVariables(
            elimination.dimension() == 0
                ? new Termination(Verdicts.converged(atVertex), true, new double[0])
                : examine(start, objectiveScale, stuck));
  }

  /** Runs the core's check on the reduced problem. It is undecided if that problem is unbounded. */
  private CheckOutcome examine(double[] start, double objectiveScale, boolean stuck) {
    Evaluator evaluator = elimination.nlp.evaluator();
    Problem reduced =
        (evaluator.maximizing() ? Problem.maximize(objective) : Problem.minimize(objective))
            .from(elimination.approximateCoordinates(start))
            .within(elimination.bounds())
            .scaledBy(elimination.scales());
    return Internals.of(evaluator)
        .withEvaluatorOf(reduced, f -> examineCenter(f, objectiveScale, stuck))
        .orElse(new Undecided(List.of()));
  }

  private CheckOutcome examineCenter(Evaluator f, double objectiveScale, boolean stuck) {
    Point at = f.newPoint();
    at.moveTo(elimination.center());
    at.refineGradient();
    // A total decrease of exactly zero would tell the check that the run has not begun.
    double initialValue = Math.max(at.value() + objectiveScale, Math.nextUp(at.value()));
    return new OptimalityCheck(f, initialValue).check(at, f.newPoint(), Optional.empty(), stuck);
  }

  /**
   * Returns what the check found. Curvature pairs and a final step are in the program's variables.
   * The step to a lower point follows the curved constraints, so it stays in y: pass it to {@link
   * #lowerPoint}.
   */
  public CheckOutcome finding() {
    return finding;
  }

  /** Returns the lower point that the check found, on the active constraints. */
  public NlpPoint lowerPoint(LowerPoint lower) {
    double[] y = elimination.center();
    Bounds box = elimination.bounds();
    Arrays.setAll(y, k -> box.clamp(k, y[k] + lower.step()[k]));
    return objective.project(y).point();
  }

  /** Converts a finding's curvature pairs and final step from y to the program's variables. */
  private CheckOutcome toVariables(CheckOutcome reduced) {
    if (reduced instanceof Undecided undecided) {
      return new Undecided(toVariables(undecided.curvaturePairs()));
    }
    if (reduced instanceof LowerPoint lower) {
      return new LowerPoint(lower.step(), lower.escape(), toVariables(lower.curvaturePairs()));
    }
    return reduced instanceof Termination end && end.isMinimum()
        ? new Termination(end.verdict(), end.conclusive(), finalStep(end))
        : reduced;
  }

  /** Returns the pairs as steps in x, each with its change in the gradient of the Lagrangian. */
  private List<CurvaturePair> toVariables(List<CurvaturePair> measured) {
    return measured.stream()
        .map(
            pair ->
                CurvaturePair.of(
                    elimination.expandStep(pair.s(), elimination.constraintChanges(pair.s())),
                    elimination.expandGradient(pair.y())))
        .toList();
  }

  /**
   * Returns the final step from a minimum, which combines the check's Newton step with a step onto
   * the constraints that are violated or have a multiplier. The array is empty if the step is too
   * short to be worth a call.
   */
  private double[] finalStep(Termination minimum) {
    double[] step = Arrays.copyOf(minimum.finalStep(), elimination.dimension());
    double[] changes = elimination.changesToBounds();
    double[] stepChanges = elimination.constraintChanges(step);
    double[] violations =
        elimination.nlp.constraintBounds().violations(elimination.origin.constraints());
    double[] multipliers = multipliers(elimination.origin);
    for (int k = 0; k < changes.length; k++) {
      int i = elimination.basis.constraints[k];
      changes[k] = multipliers[i] != 0 || violations[i] != 0 ? changes[k] : stepChanges[k];
    }
    double[] d = elimination.expandStep(step, changes);
    return elimination.scaling.stepLength(d) > ConvergenceSupervisor.MIN_FINAL_STEP
        ? d
        : new double[0];
  }

  /** Returns the multipliers at the checked point, or at the end of its final step. */
  public double[] multipliers(NlpPoint at) {
    return elimination.multipliers(at);
  }
}
