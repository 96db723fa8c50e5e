package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Tolerances;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.quasinewton.Descent;
import java.util.Arrays;
import java.util.Optional;

/**
 * The augmented Lagrangian method, which is the standard method for many variables. It is the
 * method of multipliers with {@link Descent#standard()} inside, and with a weight r for each
 * constraint that follows that constraint's scale.
 *
 * <p>The minimisations are inexact until the iterate is nearly feasible and the multipliers have
 * settled. After an accurate minimisation, Newton's method on the active constraints removes the
 * remaining violation. The run has converged if that minimisation has, and if the point then passes
 * the {@link FirstOrderCheck}.
 */
public final class AugmentedLagrangian extends OuterIteration {
  /**
   * The first penalty parameter, which is the ratio of a term's curvature to the curvature that f
   * seems to have.
   */
  private static final double INITIAL_PENALTY = 10;

  /** The factor by which the penalty parameter grows when the residual falls too slowly. */
  private static final double PENALTY_GROWTH = 10;

  /** The residual falls too slowly if a minimisation leaves more than this fraction of it. */
  private static final double REQUIRED_REDUCTION = 0.25;

  /**
   * At this penalty parameter f no longer matters, so any remaining violation cannot be reduced.
   */
  private static final double MAX_PENALTY = 1e14;

  /**
   * An inexact minimisation stops when its gradient has fallen to this fraction of its first norm.
   */
  private static final double INEXACT_GRADIENT_REDUCTION = 0.03;

  /** The residual below which the minimisations are accurate, and the run may end. */
  private static final double NEARLY_FEASIBLE = 1e-6;

  /**
   * A minimisation is discarded, and repeated with a greater penalty, if it ends further from the
   * constraints than it began and than this scaled distance.
   */
  private static final double MAX_INFEASIBILITY = 0.1;

  /** The method starts afresh when the scale of f has fallen by this factor. */
  private static final double MAX_SCALE_RATIO = 10;

  /** The step over which curvatures are measured, as a fraction of each variable's size. */
  private static final double CURVATURE_STEP = 1e-4;

  /** The run ends when this many points have failed the first-order check. */
  private static final int MAX_FAILED_CHECKS = 3;

  private final double[] minSizes;

  /** The scale of f on which the weights rest, which is 0 until f has shown one. */
  private double objectiveScale;

  private double penalty = INITIAL_PENALTY;

  /**
   * The error of each constraint after the last minimisation: its violation, or its slack if it
   * still has a multiplier.
   */
  private double[] errors;

  private int failedChecks;

  /** Evaluates the starting point. */
  public AugmentedLagrangian(Evaluator f) {
    super(OriginalNlp.of(f));
    minSizes = ProblemScaling.minSizes(nlp, start);
    errors = Vectors.filled(lambda.length, Double.POSITIVE_INFINITY);
  }

  @Override
  void minimize() {
    ProblemScaling scaling = ProblemScaling.at(nlp, OriginalNlp.wrap(current), minSizes);
    double[] r = weights(scaling);
    PenaltyFunction function = PenaltyFunction.of(nlp, PenaltyBarrierTerm.MULTIPLIERS, r, lambda);
    double previousResidual = distance(errors, scaling);
    boolean exact = previousResidual <= NEARLY_FEASIBLE || penalty >= MAX_PENALTY;
    PenaltyMinimizer.InnerResult result =
        solve(function, exact ? Descent.standard() : Descent.standard().orStopWhen(inexactRule()));
    if (end != null) {
      return;
    }

    Point reached = function.evaluate(result.x());
    boolean diverged =
        result.status() == Status.UNBOUNDED
            || infeasibility(reached, scaling)
                > Math.max(MAX_INFEASIBILITY, infeasibility(current, scaling));
    if (diverged && penalty < MAX_PENALTY && lambda.length > 0) {
      penalty *= PENALTY_GROWTH * PENALTY_GROWTH;
    } else {
      current = reached;
      double[] next = function.multipliers(current);
      errors = Vectors.quotient(Vectors.difference(lambda, next), r);
      lambda = next;
      double residual = distance(errors, scaling);
      boolean slow =
          residual > REQUIRED_REDUCTION * previousResidual && (exact || residual > NEARLY_FEASIBLE);
      if (exact || result.status() == Status.NOT_FINITE) {
        checkTermination(result, scaling);
      }
      penalty *= slow ? PENALTY_GROWTH : 1;
    }
  }

  /**
   * Returns the weight r of each constraint, which is the penalty parameter times the scale of f
   * over the square of the constraint's scale.
   *
   * <p>The scale of a function is its change when the variables change by their sizes, as its slope
   * or its curvature predicts, whichever is more. The constraints must be measured as f is, or one
   * that is level at the iterate would get far too great a weight.
   */
  private double[] weights(ProblemScaling scaling) {
    double[] r = new double[lambda.length];
    if (r.length == 0) {
      return r;
    }
    double[] d = new double[minSizes.length];
    Arrays.setAll(d, j -> scaling.variables()[j] * Vectors.irregular(j));
    NlpPoint at = OriginalNlp.wrap(current);
    NlpPoint probe = nlp.evaluate(nlp.variableBounds().projectedStep(at.x(), CURVATURE_STEP, d));
    NlpPoint beside = probe.isDefined() ? probe : at;
    rescale(
        Math.max(
                scaling.gradientNorm(at.gradient()),
                curvature(at.gradient(), beside.gradient(), scaling))
            / Math.sqrt(minSizes.length));
    for (int i = 0; i < r.length; i++) {
      double scale =
          Math.max(
              scaling.constraints()[i],
              curvature(at.jacobian().row(i), beside.jacobian().row(i), scaling));
      r[i] = penalty * (objectiveScale > 0 ? objectiveScale : 1) / scale / scale;
    }
    return r;
  }

  /** Returns the scaled change of a gradient per unit of step, or 0 if that is not finite. */
  private static double curvature(double[] gradient, double[] beside, ProblemScaling scaling) {
    double curvature = scaling.gradientNorm(Vectors.difference(beside, gradient)) / CURVATURE_STEP;
    return Double.isFinite(curvature) ? curvature : 0;
  }

  /**
   * Starts afresh if the scale of f for a typical variable is far below the one in use. Weights and
   * multipliers from a distant point would make the minimisations so ill-conditioned that they
   * could not move along the constraints.
   */
  private void rescale(double scale) {
    if (scale > 0 && (objectiveScale == 0 || MAX_SCALE_RATIO * scale < objectiveScale)) {
      objectiveScale = scale;
      penalty = INITIAL_PENALTY;
      lambda = new double[lambda.length];
    }
  }

  /** Returns the distance from the constraints, relative to the size of a typical variable. */
  private double infeasibility(Point at, ProblemScaling scaling) {
    return distance(nlp.constraintBounds().violations(at.constraints()), scaling);
  }

  /** Returns the distance that errors in the constraints amount to, in the same measure. */
  private double distance(double[] constraintErrors, ProblemScaling scaling) {
    return scaling.violationNorm(constraintErrors) / Math.sqrt(minSizes.length);
  }

  /** Returns the rule that ends an inexact minimisation. */
  private static StopRule inexactRule() {
    return () -> {
      double[] initialNorm = {0};
      return at -> {
        initialNorm[0] = at.index() == 0 ? at.gradientNorm() : initialNorm[0];
        return at.gradientNorm() < INEXACT_GRADIENT_REDUCTION * initialNorm[0]
            ? Optional.of(Verdicts.of(Status.STOPPED, ConstrainedMessages.INNER_TOLERANCE_MET))
            : Optional.empty();
      };
    };
  }

  /** Decides, after an accurate or a failed minimisation, whether the run ends and why. */
  private void checkTermination(PenaltyMinimizer.InnerResult result, ProblemScaling scaling) {
    if (result.status() == Status.UNBOUNDED || result.status() == Status.NOT_FINITE) {
      end = isUnboundedButInfeasible(result) ? infeasible() : result.verdict();
      return;
    }
    Optional<NlpPoint> projected =
        distance(errors, scaling) <= NEARLY_FEASIBLE
            ? new NewtonProjection(nlp)
                .ontoActiveSet(OriginalNlp.wrap(current), lambda, scaling, Tolerances.STEP)
            : Optional.empty();
    if (projected.isPresent()) {
      current = projected.get().point();
      FirstOrderCheck check = new FirstOrderCheck(nlp, start, projected.get(), lambda);
      lambda = check.multipliers();
      boolean diverging = isDiverging();
      if (!diverging && check.passes()) {
        end = DerivativeChecker.diagnose(nlp, current, result.verdict());
      } else if (++failedChecks == MAX_FAILED_CHECKS) {
        end =
            diverging
                ? minimizer.optimumAtInfinity(current.x())
                : result.converged()
                    ? notStationary()
                    : DerivativeChecker.diagnose(nlp, current, result.verdict());
      } else {
        penalty = INITIAL_PENALTY;
      }
    } else if (penalty >= MAX_PENALTY) {
      end =
          current.feasible()
              ? Verdicts.noProgress(
                  Cause.DEGENERATE_CONSTRAINTS, ConstrainedMessages.MULTIPLIERS_DO_NOT_SETTLE)
              : infeasible();
    }
  }

  @Override
  public Optional<Verdict> convergence() {
    return Optional.ofNullable(end).filter(verdict -> verdict.status() == Status.CONVERGED);
  }
}
