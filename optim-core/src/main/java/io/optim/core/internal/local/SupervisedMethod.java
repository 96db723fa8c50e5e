package io.optim.core.internal.local;

import io.optim.core.internal.convergence.CheckOutcome;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.LowerPoint;
import java.util.List;
import java.util.Optional;

/**
 * The operations that a {@link ConvergenceSupervisor} needs from a smooth local method. The method
 * owns the iterate and makes every call of the function. The supervisor decides which operation
 * comes next, and passes the steps and curvature pairs of a finding back without reading them.
 */
public interface SupervisedMethod {
  /** What a method did with a lower point that the optimality check found. */
  enum Jump {
    /** The method moved to the point. */
    TAKEN,
    /** The method stayed where it was, and will search for a step of its own. */
    DECLINED,
    /** The method needs the point, but the value or the gradient is not finite there. */
    NOT_FINITE
  }

  /**
   * Runs the optimality check if a cheap test suggests that the iterate may be a minimum. A finding
   * carries a final step only if the method wants to take it.
   */
  Optional<CheckOutcome> checkIfDue();

  /**
   * Runs the optimality check at an iterate from which no step was found. A method that knows the
   * check to be pointless, as at an infeasible point, returns a conclusive termination instead.
   */
  CheckOutcome checkAfterFailure();

  /** Returns whether recent steps achieved so little that another search would be wasted. */
  boolean isStalled();

  /** Searches for a step of the method's own, takes it, and returns whether there was one. */
  boolean search();

  /**
   * Improves the information on which a failed search was based, for example by central
   * differences. Returns whether a second search could now end differently.
   */
  boolean refineModel();

  /** Discards what the method has learnt, and returns whether another search is worth trying. */
  boolean restart();

  /** Returns whether the step that was just taken changed f by a significant amount. */
  boolean madeProgress();

  /** Offers the method curvature that the check measured at a point that is not yet a minimum. */
  void adoptCurvature(List<CurvaturePair> curvaturePairs);

  /** Offers the method a lower point, together with any curvature that was measured with it. */
  Jump jumpTo(LowerPoint lower);

  /** Takes the check's final Newton step unless it does harm, and returns whether it did so. */
  boolean takeFinalStep(double[] step);
}
