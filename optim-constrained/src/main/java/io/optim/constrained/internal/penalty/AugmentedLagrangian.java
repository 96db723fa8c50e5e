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
import io.optim.core.internal.run.Verdicts;
import io.optim.quasinewton.Descent;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard method for many variables: the method of multipliers on {@link Descent#standard()},
 * with each row in its own unit. Minimisations are rough until the multipliers have settled, and
 * Newton's method on the active rows takes out the last of the violation.
 */
public final class AugmentedLagrangian extends OuterIteration {
  /** The first r makes a row so many times stiffer than f seems to be. */
  private static final double INITIAL_PENALTY = 10;

  /** r grows by this whenever a minimisation leaves more than that part of the rows' error. */
  private static final double PENALTY_GROWTH = 10;

  private static final double REQUIRED_REDUCTION = 0.25;

  /** Beyond this, f has no say, and what is left of the violation is its least. */
  private static final double MAX_PENALTY = 1e14;

  /** A rough minimisation leaves this part of its first gradient. */
  private static final double INEXACT_GRADIENT_REDUCTION = 0.03;

  /**
   * Within this part of a typical variable's size from the rows, a point is near them; within that,
   * on them.
   */
  private static final double NEARLY_FEASIBLE = 1e-6;

  /**
   * A minimisation that goes further from the rows than this, and than it began, is done again with
   * a greater r.
   */
  private static final double MAX_INFEASIBILITY = 0.1;

  private static final int MAX_NEWTON_STEPS = 4;

  private final double[] minSizes;

  private double objectiveScale;
  private double penalty = INITIAL_PENALTY;
  private double residual = Double.POSITIVE_INFINITY;

  private @Nullable Verdict end;

  /** Evaluates the start. */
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
      // (λ − λ+)/r is the violation, or the slack of a row that still bears a multiplier.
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

  /** From the rows, in a typical variable's sizes. */
  private double infeasibility(Point at, ProblemScaling scaling) {
    return scaling.violationNorm(nlp.constraintBounds().violations(at.constraints()))
        / Math.sqrt(minSizes.length);
  }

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

  /** The point on the active rows, if it is feasible and a negligible step away. */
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
