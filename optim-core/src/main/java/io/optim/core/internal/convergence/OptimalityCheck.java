package io.optim.core.internal.convergence;

import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Decides whether a point is a local minimum, in three stages.
 *
 * <ol>
 *   <li>It measures a quadratic model of f at the point: from a few Hessian-vector products if they
 *       leave no doubt ({@link KrylovModel}), and otherwise from the whole Hessian ({@link
 *       DenseModel}).
 *   <li>The model's Newton step must be negligible, or its predicted reduction must be below the
 *       noise ({@link TerminationCriteria}).
 *   <li>Values of f must agree with the model, and must not be lower along any direction whose
 *       curvature is uncertain ({@link ModelValidation}).
 * </ol>
 *
 * <p>This class chooses the model, within a budget that grows with the cost of the run. An instance
 * serves one run, and remembers its steps.
 */
public final class OptimalityCheck {
  /** The number of Hessian-vector products that a check may use however short the run has been. */
  private static final int BASE_PRODUCTS = 15;

  /**
   * The further products allowed for each gradient of the run, so that they add only a twentieth to
   * its cost.
   */
  private static final double PRODUCTS_PER_GRADIENT = 0.05;

  /**
   * The products allowed before f has decreased. A run that starts on a stationary point has cost
   * nothing yet, and is the most likely to be at a saddle.
   */
  private static final int PRODUCTS_AT_START = 100;

  /**
   * Without a gradient, a product costs 2n evaluations and the whole Hessian n². So at most n/4
   * products are tried, at half the cost of the Hessian.
   */
  private static final int VARIABLES_PER_PRODUCT = 4;

  /** The causes that are inferred from a misfit between f and its quadratic model. */
  private static final Set<Cause> MISFITS =
      Set.of(Cause.KINK, Cause.NOISE, Cause.DOMAIN_BOUNDARY, Cause.WRONG_GRADIENT, Cause.SADDLE);

  private final Evaluator f;
  private final double firstValue;
  private final StepHistory history;
  private final CheckSchedule schedule;
  private final TerminationCriteria criteria;

  /** Creates the check for a run, given the value of f at its start. */
  public OptimalityCheck(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
    history = new StepHistory(f, firstValue);
    schedule = new CheckSchedule(f, firstValue);
    criteria = new TerminationCriteria(history);
  }

  /** Returns whether variable i has equal bounds, or is on a bound that blocks descent. */
  public static boolean isBoundActive(Evaluator f, Point at, int i) {
    return CandidatePoint.isBinding(f, at, i);
  }

  /**
   * Measures the noise at a point, and returns the largest change in f there that a line search
   * should ignore.
   */
  public double noiseBound(Point at) {
    double totalDecrease = Math.max(0, firstValue - at.value());
    return NoiseBound.bound(at)
        + (f.hasGradient() ? 0 : Tolerances.negligibleReduction(at.value(), totalDecrease));
  }

  /**
   * Records a step, and returns whether its end is worth examining. It must be called once for
   * every step.
   *
   * @param idle whether the method has found that its steps no longer reduce f
   */
  public boolean isDue(
      Point from, Point to, Optional<InverseHessianApproximation> inverseHessian, boolean idle) {
    history.record(from, to, inverseHessian.isPresent());
    return schedule.isDue(from, to, inverseHessian, idle || history.hasSlowed());
  }

  /**
   * Tests whether a point is a minimum.
   *
   * @param scratch a point that the test may move
   * @param inverseHessian the method's own approximation, if it has one
   * @param stalled whether the method can take no step from the point, in which case noise may
   *     excuse a Newton step that is not negligible
   */
  public CheckOutcome check(
      Point at,
      Point scratch,
      Optional<InverseHessianApproximation> inverseHessian,
      boolean stalled) {
    CandidatePoint candidate = new CandidatePoint(f, at, scratch, firstValue, inverseHessian);

    CheckOutcome outcome = check(candidate, inverseHessian, stalled);
    if (isMisfit(outcome)) {
      outcome = checkApartFromBounds(candidate, stalled).orElse(outcome);
    }
    if (outcome instanceof Termination end && isMisfit(end) && (stalled || end.conclusive())) {
      outcome = diagnose(candidate, end);
    }
    if (outcome instanceof LowerPoint lower && lower.curvaturePairs().isEmpty()) {
      schedule.reset();
    }
    return outcome;
  }

  private static boolean isMisfit(CheckOutcome outcome) {
    return outcome instanceof Termination end
        && end.verdict().cause().filter(MISFITS::contains).isPresent();
  }

  /** Tests the variables that are very near their bounds by values, and the others by a model. */
  private Optional<CheckOutcome> checkApartFromBounds(CandidatePoint candidate, boolean stalled) {
    return f.bounds()
        .map(box -> new NearBoundCheck(candidate, box))
        .filter(NearBoundCheck::applies)
        .map(
            near ->
                near.findLower()
                    .<CheckOutcome>map(step -> new LowerPoint(step, true, List.of()))
                    .orElseGet(
                        () ->
                            check(
                                new CandidatePoint(candidate, near::contains),
                                candidate.inverseHessian,
                                stalled)));
  }

  /**
   * Names the singularity or the kinks that lie behind a failure, if there are any. Many kinks
   * close together look like noise in a table of differences.
   */
  private static Termination diagnose(CandidatePoint candidate, Termination failure) {
    Termination found =
        SingularityCheck.find(candidate)
            .orElseGet(
                () ->
                    failure.verdict().cause().equals(Optional.of(Cause.NOISE))
                            && KinkCheck.profile(candidate, candidate.acceptedReduction()).shape()
                                == LineProfile.Shape.KINK
                        ? new Terminations(candidate).kink()
                        : failure);
    return new Termination(found.verdict(), failure.conclusive());
  }

  /** Chooses the model by the dimension and the derivatives at hand, and applies the criteria. */
  private CheckOutcome check(
      CandidatePoint candidate,
      Optional<InverseHessianApproximation> inverseHessian,
      boolean stalled) {
    int n = f.dimension();
    if (candidate.freeCount() == 0) {
      return new Terminations(candidate)
          .converged(Terminations.Criterion.STEP, false, new double[0]);
    }
    boolean canFollowGradient = inverseHessian.isPresent() && f.hasGradient();
    Function<LocalModel, CheckOutcome> decide =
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
      // Without a gradient the budget is so small that only a complete search is evidence.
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
    // Among many variables, the call of the test for a kink takes the place of one product.
    budget -= n > DenseModel.MAX_VARIABLES ? 1 : 0;
    return new KrylovModel(
        candidate,
        new GradientDifferenceOperator(candidate),
        inverseHessian,
        history,
        f.hasGradient() ? budget : Math.min(budget, n / VARIABLES_PER_PRODUCT));
  }
}
