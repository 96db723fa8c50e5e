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

  /** The step over which the curvature of f is measured, as a fraction of each variable's size. */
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
    rescale(scaling);
    double[] r =
        Arrays.stream(scaling.constraints())
            .map(scale -> penalty * (objectiveScale > 0 ? objectiveScale : 1) / scale / scale)
            .toArray();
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
   * Measures the scale of f at the iterate, and starts afresh if it is far below the one in use.
   * Weights and multipliers from a distant point would make the minimisations so ill-conditioned
   * that they could not move along the constraints.
   *
   * <p>The scale is the change in f when a typical variable changes by its size, as its slope or
   * its curvature predicts, whichever is more.
   */
  private void rescale(ProblemScaling scaling) {
    if (lambda.length == 0) {
      return;
    }
    double[] d = new double[minSizes.length];
    Arrays.setAll(d, j -> scaling.variables()[j] * Vectors.irregular(j));
    Point beside =
        nlp.evaluate(nlp.variableBounds().projectedStep(current.x(), CURVATURE_STEP, d)).point();
    double curvature =
        Double.isFinite(beside.value())
            ? scaling.gradientNorm(Vectors.difference(beside.gradient(), current.gradient()))
                / CURVATURE_STEP
            : 0;
    double scale =
        Math.max(
                scaling.gradientNorm(current.gradient()),
                Double.isFinite(curvature) ? curvature : 0)
            / Math.sqrt(minSizes.length);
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
