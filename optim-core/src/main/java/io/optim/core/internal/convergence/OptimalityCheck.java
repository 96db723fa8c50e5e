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
  private static final int LEAST_PRODUCTS = 15;

  private static final double SHARE_OF_RUN = 0.05;

  /** A run that starts on a stationary point has cost nothing, and is the likeliest saddle. */
  private static final int PRODUCTS_AT_START = 100;

  /** By values a product costs 2n calls and the whole Hessian n², so n/4 are worth trying. */
  private static final int VARIABLES_FOR_A_PRODUCT = 4;

  private final Evaluator f;
  private final double firstValue;
  private final StepHistory trail;
  private final Forecast forecast;
  private final TerminationCriteria judge;

  /** The judge of a run whose first value is given. */
  public OptimalityCheck(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
    trail = new StepHistory(f, firstValue);
    forecast = new Forecast(f, firstValue);
    judge = new TerminationCriteria(trail);
  }

  /** Whether variable i is fixed, or the gradient presses it against a bound. */
  public static boolean isHeld(Evaluator f, Point at, int i) {
    return CandidatePoint.isHeld(f, at, i);
  }

  /** The greatest change in f near a point that a search should not believe. It is measured. */
  public double noiseBound(Point at) {
    double fall = Math.max(0, firstValue - at.value());
    return Noise.blur(at) + (f.hasGradient() ? 0 : Tolerances.worthlessGain(at.value(), fall));
  }

  /** Sees a step, and returns whether to examine its end. {@code idle}: the steps gain nothing. */
  public boolean isDue(
      Point from, Point to, Optional<InverseHessianApproximation> belief, boolean idle) {
    trail.record(from, to, belief.isPresent());
    return forecast.isDue(from, to, belief, idle || trail.hasSlowed());
  }

  /** Examines a point. Only if the method is {@code stuck} there can noise excuse a short step. */
  public Finding examine(
      Point at, Point scratch, Optional<InverseHessianApproximation> belief, boolean stuck) {
    CandidatePoint site = new CandidatePoint(f, at, scratch, firstValue, belief);
    if (site.freeCount() == 0) {
      return new Reasons(site).converged(Reasons.Ground.STEP, false, new double[0]);
    }
    Finding finding = examine(site, belief, stuck);
    if (finding instanceof LowerPoint downhill && downhill.curvaturePairs().isEmpty()) {
      forecast.startAfresh();
    }
    return finding;
  }

  private Finding examine(
      CandidatePoint site, Optional<InverseHessianApproximation> belief, boolean stuck) {
    int n = f.dimension();
    boolean followsSlopes = belief.isPresent() && f.hasGradient();
    Function<LocalModel, Finding> judged = model -> judge.decide(site, model, stuck, followsSlopes);
    if (f.hasHessian() && n <= DenseModel.MOST_VARIABLES) {
      return judged.apply(new DenseModel(site));
    }
    if (f.hasHessian() && n <= GivenHessian.MOST_VARIABLES) {
      GivenHessian given = new GivenHessian(site);
      return judged.apply(new KrylovModel(site, given, Optional.of(given), trail, n));
    }
    long gradients = f.hasGradient() ? f.evaluations() : f.evaluations() / n;
    if (n > DenseModel.MOST_VARIABLES
        || (n > Tolerances.FEW + (belief.isPresent() ? gradients : 0) && !stuck)) {
      return judged.apply(byProducts(site, belief, gradients));
    }
    if (belief.isPresent() && !stuck && site.freeCount() > 1) {
      KrylovModel quick = byProducts(site, belief, gradients);
      // By values the budget is so small that only a finished search counts.
      if (quick.doubtful().isEmpty() && (quick.isComplete() || f.hasGradient())) {
        return judge.decideIfPlain(site, quick).orElseGet(() -> judged.apply(new DenseModel(site)));
      }
    }
    return judged.apply(new DenseModel(site));
  }

  private KrylovModel byProducts(
      CandidatePoint site, Optional<InverseHessianApproximation> belief, long gradients) {
    int n = f.dimension();
    int budget =
        site.fall == 0
            ? PRODUCTS_AT_START
            : (int) Math.min(n, LEAST_PRODUCTS + SHARE_OF_RUN * gradients);
    return new KrylovModel(
        site,
        new GradientChanges(site),
        belief,
        trail,
        f.hasGradient() ? budget : Math.min(budget, n / VARIABLES_FOR_A_PRODUCT));
  }
}
