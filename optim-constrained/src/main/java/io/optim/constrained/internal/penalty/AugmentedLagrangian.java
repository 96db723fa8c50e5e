package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Tolerances;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.MinimumNormStep;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.quasinewton.Descent;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian method, which is the standard method for many variables. It is the
 * method of multipliers with {@link Descent#standard()} inside, and with a weight r for each
 * constraint that follows that constraint's scale.
 *
 * <p>The minimisations are inexact until the iterate is nearly feasible and the multipliers have
 * settled. After an accurate minimisation, Newton's method on the active constraints removes the
 * remaining violation, and the run ends with the verdict of that minimisation.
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

  /** The most Newton steps, each of one call, in the projection onto the active constraints. */
  private static final int MAX_NEWTON_STEPS = 4;

  private final double[] minSizes;

  /**
   * The change in f when a typical variable changes by its size, which stands in for the curvature
   * of f. It is taken at the first iterate whose gradient is not zero.
   */
  private double objectiveScale;

  private double penalty = INITIAL_PENALTY;

  /** The scaled error in feasibility and complementarity after the last minimisation. */
  private double residual = Double.POSITIVE_INFINITY;

  private @Nullable Verdict end;

  /** Evaluates the starting point. */
  public AugmentedLagrangian(Evaluator f) {
    super(OriginalNlp.of(f));
    minSizes = ProblemScaling.minSizes(nlp, start);
  }

  @Override
  Optional<Verdict> termination() {
    return Optional.ofNullable(end);
  }

  @Override
  void minimize() {
    ProblemScaling scaling = ProblemScaling.at(nlp, OriginalNlp.wrap(current), minSizes);
    objectiveScale =
        objectiveScale > 0
            ? objectiveScale
            : scaling.gradientNorm(current.gradient()) / Math.sqrt(minSizes.length);
    double[] r =
        Arrays.stream(scaling.constraints())
            .map(scale -> penalty * (objectiveScale > 0 ? objectiveScale : 1) / scale / scale)
            .toArray();
    PenaltyFunction function = PenaltyFunction.of(nlp, PenaltyBarrierTerm.MULTIPLIERS, r, lambda);
    boolean exact = residual <= NEARLY_FEASIBLE || lambda.length == 0 || penalty >= MAX_PENALTY;
    Result result =
        function.optimize(
            exact ? Descent.standard() : Descent.standard().orStopWhen(inexactRule()), current);

    Point reached = function.evaluate(result.point());
    boolean diverged =
        result.status() == Status.UNBOUNDED
            || infeasibility(reached, scaling)
                > Math.max(MAX_INFEASIBILITY, infeasibility(current, scaling));
    if (diverged && penalty < MAX_PENALTY && lambda.length > 0) {
      penalty *= PENALTY_GROWTH * PENALTY_GROWTH;
    } else {
      current = reached;
      double[] next = function.multipliers(current);
      double previousResidual = residual;
      // (λ − λ+)/r is the violation, or the slack of a constraint that still has a multiplier.
      residual =
          scaling.violationNorm(Vectors.quotient(Vectors.difference(lambda, next), r))
              / Math.sqrt(minSizes.length);
      lambda = next;
      if (exact || result.status() == Status.NOT_FINITE) {
        checkTermination(result, scaling);
      }
      penalty *=
          residual > REQUIRED_REDUCTION * previousResidual && (exact || residual > NEARLY_FEASIBLE)
              ? PENALTY_GROWTH
              : 1;
    }
  }

  /** Returns the distance from the constraints, relative to the size of a typical variable. */
  private double infeasibility(Point at, ProblemScaling scaling) {
    return scaling.violationNorm(nlp.constraintBounds().violations(at.constraints()))
        / Math.sqrt(minSizes.length);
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
  private void checkTermination(Result result, ProblemScaling scaling) {
    Optional<Point> projected =
        residual <= NEARLY_FEASIBLE ? projectOntoActiveSet(scaling) : Optional.empty();
    if (projected.isPresent()
        || result.status() == Status.UNBOUNDED
        || result.status() == Status.NOT_FINITE) {
      current = projected.orElse(current);
      end = DerivativeChecker.diagnose(nlp, current, Verdicts.of(result));
    } else if (penalty >= MAX_PENALTY) {
      end =
          current.feasible()
              ? Verdicts.noProgress(
                  Cause.DEGENERATE_CONSTRAINTS, ConstrainedMessages.MULTIPLIERS_DO_NOT_SETTLE)
              : infeasible();
    }
  }

  /**
   * Projects the iterate onto the active constraints by Newton steps of least norm, which leave
   * variables on their bounds. Returns the result if it is feasible and a negligible step away.
   */
  private Optional<Point> projectOntoActiveSet(ProblemScaling scaling) {
    BoxBounds box = nlp.variableBounds();
    int[] active =
        IntStream.range(0, lambda.length)
            .filter(i -> lambda[i] != 0 || nlp.constraintBounds().isFixed(i))
            .toArray();
    Point at = current;
    for (int k = 0; k < MAX_NEWTON_STEPS && active.length > 0 && (k == 0 || !at.feasible()); k++) {
      Point from = at;
      double[] sizes =
          IntStream.range(0, minSizes.length)
              .mapToDouble(j -> box.isOnBound(j, from.x()[j]) ? 0 : scaling.variables()[j])
              .toArray();
      double[] x =
          MinimumNormStep.from(
              from.x(),
              Arrays.stream(active)
                  .mapToObj(Internals.of(from).jacobian()::row)
                  .toArray(double[][]::new),
              Arrays.stream(active)
                  .mapToDouble(
                      i -> nlp.constraintBounds().bound(i, lambda[i]) - from.constraints()[i])
                  .toArray(),
              sizes,
              box::clamp);
      if (scaling.stepLength(Vectors.difference(x, current.x())) > Tolerances.STEP) {
        return Optional.empty();
      }
      NlpPoint next = nlp.evaluate(x);
      if (!next.hasFiniteDerivatives()) {
        break;
      }
      at = next.point();
    }
    return Optional.of(at).filter(Point::feasible);
  }

  @Override
  public Optional<Verdict> convergence() {
    return Optional.ofNullable(end).filter(verdict -> verdict.status() == Status.CONVERGED);
  }
}
