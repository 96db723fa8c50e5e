/**
 * The test of convergence that all smooth local methods share. It checks the first- and
 * second-order optimality conditions on a quadratic model measured at the point, and then checks
 * that model against values of f.
 *
 * <p>Read the classes in this order:
 *
 * <ol>
 *   <li>{@code OptimalityCheck} is the entry point, and returns a {@code CheckOutcome}. {@code
 *       CheckSchedule} and {@code StepHistory} decide when a check is worth its cost.
 *   <li>{@code Tolerances} says what is negligible. {@code CandidatePoint} and {@code NoiseBound}
 *       hold what is known about the point.
 *   <li>{@code LocalModel} is the quadratic model: a {@code DenseModel} from the whole Hessian, or
 *       a {@code KrylovModel} from Hessian-vector products.
 *   <li>{@code TerminationCriteria} tests the model's Newton step.
 *   <li>{@code ModelValidation} tests the model, by a {@code ParabolaCheck} where the curvature is
 *       positive and by a {@code LogarithmicScan} elsewhere. {@code KinkCheck} tests that the
 *       gradient is negligible.
 *   <li>After a failure, {@code NearBoundCheck} and {@code SingularityCheck} look for places where
 *       no quadratic model can fit.
 *   <li>{@code Terminations} gives each outcome its cause and its reason.
 * </ol>
 *
 * <p>Throughout, f is minimised, g is its gradient, B its Hessian, and H an approximation of B⁻¹.
 * The <i>size</i> of a variable is max(|x|, scale), and a <i>relative</i> step is measured in
 * sizes. The <i>total decrease</i> is how far f has fallen since the start of the run, and the
 * <i>predicted reduction</i> is the decrease that a model expects of a step.
 *
 * <p>The package reaches the function only through the evaluator.
 */
@NullMarked
package io.optim.core.internal.convergence;

import org.jspecify.annotations.NullMarked;
