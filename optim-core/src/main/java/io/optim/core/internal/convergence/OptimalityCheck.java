package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import java.util.Optional;
import java.util.function.Function;

/**
 * Decides whether a point is a minimum, in three moves.
 *
 * <ol>
 *   <li>It measures a quadratic model of f there: from a few products if that leaves no doubt
 *       ({@link KrylovModel}), and otherwise whole ({@link DenseModel}).
 *   <li>The model's step must be negligible, or its gain lost in the noise ({@link
 *       TerminationCriteria}).
 *   <li>The values of f must bear the model out, and find nothing lower where it is unsure ({@link
 *       ModelValidation}).
 * </ol>
 *
 * <p>This class makes the first move, within a budget that is tied to what the run has cost.
 */
public final class OptimalityCheck {
  /** The products that any run may spend, and the share of its own gradients that it may add. */
  private static final int BASE_PRODUCTS = 15;

  private static final double PRODUCTS_PER_GRADIENT = 0.05;

  /** A run that starts on a stationary point has cost nothing, and is the likeliest saddle. */
  private static final int PRODUCTS_AT_START = 100;

  /** By values a product costs 2n calls and the whole Hessian n², so n/4 are worth trying. */
  private static final int VARIABLES_PER_PRODUCT = 4;

  private final Evaluator f;
  private final double firstValue;
  private final StepHistory history;
  private final CheckSchedule schedule;
  private final TerminationCriteria criteria;

  /** The judge of a run whose first value is given. */
  public OptimalityCheck(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
    history = new StepHistory(f, firstValue);
    schedule = new CheckSchedule(f, firstValue);
    criteria = new TerminationCriteria(history);
  }

  /** Whether variable i is fixed, or the gradient presses it against a bound. */
  public static boolean isHeld(Evaluator f, Point at, int i) {
    return CandidatePoint.isBinding(f, at, i);
  }

  /** The greatest change in f near a point that a search should not believe. It is measured. */
  public double noiseBound(Point at) {
    double totalDecrease = Math.max(0, firstValue - at.value());
    return NoiseBound.bound(at)
        + (f.hasGradient() ? 0 : Tolerances.negligibleReduction(at.value(), totalDecrease));
  }

  /** Sees a step, and returns whether to examine its end. {@code idle}: the steps gain nothing. */
  public boolean isDue(
      Point from, Point to, Optional<InverseHessianApproximation> inverseHessian, boolean idle) {
    history.record(from, to, inverseHessian.isPresent());
    return schedule.isDue(from, to, inverseHessian, idle || history.hasSlowed());
  }

  /** Examines a point. Only if the method is {@code stuck} there can noise excuse a short step. */
  public Finding examine(
      Point at,
      Point scratch,
      Optional<InverseHessianApproximation> inverseHessian,
      boolean stalled) {
    CandidatePoint candidate = new CandidatePoint(f, at, scratch, firstValue, inverseHessian);
    if (candidate.freeCount() == 0) {
      return new Terminations(candidate)
          .converged(Terminations.Criterion.STEP, false, new double[0]);
    }
    Finding outcome = examine(candidate, inverseHessian, stalled);
    if (outcome instanceof LowerPoint lower && lower.curvaturePairs().isEmpty()) {
      schedule.reset();
    }
    return outcome;
  }

  private Finding examine(
      CandidatePoint candidate,
      Optional<InverseHessianApproximation> inverseHessian,
      boolean stalled) {
    int n = f.dimension();
    boolean canFollowGradient = inverseHessian.isPresent() && f.hasGradient();
    Function<LocalModel, Finding> decide =
        model -> criteria.decide(candidate, model, stalled, canFollowGradient);
    if (f.hasHessian() && n <= DenseModel.MAX_VARIABLES) {
      return decide.apply(new DenseModel(candidate));
    }
    if (f.hasHessian() && n <= FactoredHessian.MAX_VARIABLES) {
      FactoredHessian hessian = new FactoredHessian(candidate);
      return decide.apply(new KrylovModel(candidate, hessian, Optional.of(hessian), history, n));
    }
    long gradients = f.hasGradient() ? f.evaluations() : f.evaluations() / n;
    if (n > DenseModel.MAX_VARIABLES
        || (n > Tolerances.MAX_SMALL_DIMENSION + (inverseHessian.isPresent() ? gradients : 0)
            && !stalled)) {
      return decide.apply(krylovModel(candidate, inverseHessian, gradients));
    }
    if (inverseHessian.isPresent() && !stalled && candidate.freeCount() > 1) {
      KrylovModel krylov = krylovModel(candidate, inverseHessian, gradients);
      // By values the budget is so small that only a finished search counts.
      if (krylov.uncertainDirections().isEmpty() && (krylov.isComplete() || f.hasGradient())) {
        return criteria
            .decideIfClear(candidate, krylov)
            .orElseGet(() -> decide.apply(new DenseModel(candidate)));
      }
    }
    return decide.apply(new DenseModel(candidate));
  }

  private KrylovModel krylovModel(
      CandidatePoint candidate,
      Optional<InverseHessianApproximation> inverseHessian,
      long gradients) {
    int n = f.dimension();
    int budget =
        candidate.totalDecrease == 0
            ? PRODUCTS_AT_START
            : (int) Math.min(n, BASE_PRODUCTS + PRODUCTS_PER_GRADIENT * gradients);
    return new KrylovModel(
        candidate,
        new GradientDifferenceOperator(candidate),
        inverseHessian,
        history,
        f.hasGradient() ? budget : Math.min(budget, n / VARIABLES_PER_PRODUCT));
  }
}
