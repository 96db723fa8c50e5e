package io.optim.auto.internal.portfolio;

import io.optim.constrained.Constrained;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.derivativefree.internal.standard.HybridMethod;
import io.optim.genetic.CmaEs;
import io.optim.leastsquares.LeastSquares;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.leastsquares.internal.solver.PlateauReview;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A local search that starts with the smooth method which suits the problem, and can fall back once
 * to a method that needs no derivatives.
 *
 * <p>The first method is the constrained method, least squares or descent. The fallback is the
 * derivative-free method, or CMA-ES if there are constraints. It takes over in three cases:
 *
 * <ul>
 *   <li>The first method fails at a feasible point, for a cause that suggests that f is not smooth.
 *   <li>Without constraints, a step with differenced gradients ends on a kink, or many steps with
 *       given ones do.
 *   <li>A search with differenced gradients converges to a minimum that is only part of a ripple.
 * </ul>
 *
 * <p>If CMA-ES outlasts its {@link FallbackTrial}, the first method's verdict stands.
 *
 * <p>In place of descent, a function whose values are random or rounded goes to the derivative-free
 * method at once. With too many variables for a fallback, a long run that kinks hold back ends with
 * that cause.
 */
final class LocalPhase extends Phase {
  /**
   * With more variables than this, a search without derivatives takes too long to be started
   * unasked.
   */
  private static final int MAX_FALLBACK_DIMENSION = 200;

  /**
   * The initial standard deviation of CMA-ES as a fallback, as a fraction of the variables' ranges
   * or sizes.
   */
  private static final double LOCAL_SIGMA = 0.05;

  /**
   * A line search that takes more trials than this may have met a kink, where descent with
   * differenced gradients would make very slow progress.
   */
  private static final int MAX_SMOOTH_TRIALS = 2;

  /**
   * A run is long after this many times n + 1 evaluations, which is about the cost of the fallback.
   */
  private static final int LONG_RUN_EVALUATIONS = 200;

  /** So many of its steps must then end on kinks, since one may end in a sharp but smooth bend. */
  private static final int LONG_RUN_KINKS = 10;

  /**
   * The failures that another method may mend. None can mend a pole, the boundary of the domain, or
   * an optimum at infinity.
   */
  private static final Set<Cause> NONSMOOTH_CAUSES =
      Set.of(Cause.KINK, Cause.NOISE, Cause.PLATEAU, Cause.STALLED);

  private static final NamedOptimizer DERIVATIVE_FREE =
      new NamedOptimizer(
          MethodName.DERIVATIVE_FREE,
          Optimizer.of(HybridMethod.afterDescent(false), Stop.converged()));

  private static final NamedOptimizer DERIVATIVE_FREE_AT_KINK =
      new NamedOptimizer(
          DERIVATIVE_FREE.name(), Optimizer.of(HybridMethod.afterDescent(true), Stop.converged()));

  private final long seed;
  private final long evaluationsAtStart;
  private final double startValue;
  private final boolean allowsFallback;

  /** Whether only the number of variables rules out the fallback. */
  private final boolean tooLargeForFallback;

  /** The iterates of the first method, which give the direction of the check for a ripple. */
  private final List<double[]> iterates = new ArrayList<>();

  /** How the first method ended, or null unless the fallback has taken over. */
  private @Nullable Verdict firstVerdict;

  /** The budget of the fallback under constraints, or null unless that has taken over. */
  private @Nullable FallbackTrial trial;

  /** Whether the last step ended on a kink, so that the next one belongs to the fallback. */
  private boolean kinkDetected;

  private int stepsOntoKinks;

  /**
   * Starts the first method. Unless the fallback is allowed, the phase ends when that method does.
   */
  LocalPhase(
      Evaluator f,
      Optional<double[]> from,
      long evaluationLimit,
      boolean allowsFallback,
      long seed) {
    super(f, firstMethod(f, from, allowsFallback), from, evaluationLimit);
    this.seed = seed;
    tooLargeForFallback = allowsFallback && f.dimension() > MAX_FALLBACK_DIMENSION;
    evaluationsAtStart = f.evaluations();
    startValue = current().value();
    this.allowsFallback =
        allowsFallback
            && f.dimension() <= MAX_FALLBACK_DIMENSION
            && !methodsRun.contains(DERIVATIVE_FREE.name());
  }

  private static NamedOptimizer firstMethod(
      Evaluator f, Optional<double[]> from, boolean allowsFallback) {
    if (f.constraintLimits().isPresent()) {
      return new NamedOptimizer(MethodName.CONSTRAINED, Constrained.standard());
    }
    if (f.hasResiduals() && !f.maximizing() && LeastSquaresMethod.suitsSize(f)) {
      return new NamedOptimizer(MethodName.LEAST_SQUARES, LeastSquares.standard());
    }
    if (allowsFallback && !f.hasGradient() && f.dimension() <= MAX_FALLBACK_DIMENSION) {
      double[] x =
          from.orElseGet(() -> IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray());
      if (NonsmoothnessChecks.hasInexactValues(f, x)) {
        return DERIVATIVE_FREE;
      }
    }
    return new NamedOptimizer(MethodName.DESCENT, Descent.standard());
  }

  @Override
  public Optional<Verdict> step() {
    long before = f.evaluations();
    Point from = current();
    Optional<Verdict> end =
        kinkDetected
            ? Optional.of(
                Verdicts.noProgress(
                    Cause.KINK,
                    tooLargeForFallback
                        ? AutoMessages.KINK_IN_MANY_VARIABLES.with(MAX_FALLBACK_DIMENSION)
                        : AutoMessages.KINK))
            : super.step();
    NamedOptimizer derivativeFree =
        end.flatMap(Verdict::cause).equals(Optional.of(Cause.KINK))
            ? DERIVATIVE_FREE_AT_KINK
            : DERIVATIVE_FREE;
    kinkDetected = false;
    if (allowsFallback && firstVerdict == null) {
      iterates.add(current().x());
      if (end.isEmpty()) {
        kinkDetected = isDescent() && isHeldByKink(from, f.evaluations() - before);
      } else if (hasEvaluationsLeft() && needsFallback(end.get())) {
        firstVerdict = end.get();
        trial = f.constraintLimits().isEmpty() ? null : new FallbackTrial(f, startValue, current());
        switchTo(
            f.constraintLimits().isEmpty()
                ? derivativeFree
                : new NamedOptimizer(
                    MethodName.CMA_ES, CmaEs.builder().sigma(LOCAL_SIGMA).seed(seed).build()));
        end = super.step();
      }
    }
    if (trial != null
        && (end.isEmpty() ? !trial.continuesAfter(current()) : isOwnLimit(end.get()))) {
      returnTo(trial.best());
      end = Optional.ofNullable(firstVerdict);
    }
    if (tooLargeForFallback && end.isEmpty()) {
      kinkDetected = isDescent() && isLongRun() && isHeldByKink(from, f.evaluations() - before);
    }
    return end.map(this::withResidualsReviewed).map(this::withMethodNames);
  }

  /** Reviews a claim on a sum of squares, unless it is that of least squares, which sees J. */
  private Verdict withResidualsReviewed(Verdict end) {
    return methodsRun.equals(Set.of(MethodName.LEAST_SQUARES))
        ? end
        : PlateauReview.of(f, current(), end);
  }

  /** Returns whether a method has ended at its default limit on calls, and not at the user's. */
  private boolean isOwnLimit(Verdict end) {
    return end.status() == Status.EVALUATION_LIMIT && f.remainingEvaluations().orElse(1) > 0;
  }

  /**
   * Returns whether the last step, which took so many evaluations, shows that a kink holds the
   * first method back. One clear kink does so if the gradients are differences. Descent often
   * follows a kink well with subgradients, and a faint one may be noise, so these count only in a
   * long run.
   */
  private boolean isHeldByKink(Point from, long evaluations) {
    long n = f.dimension();
    boolean longRun = isLongRun();
    if (f.hasGradient()
        ? !longRun || evaluations <= MAX_SMOOTH_TRIALS
        : evaluations <= n + MAX_SMOOTH_TRIALS) {
      return false;
    }
    NonsmoothnessChecks.Kink kink =
        NonsmoothnessChecks.kinkAt(f, current(), Vectors.difference(current().x(), from.x()));
    stepsOntoKinks += longRun && kink != NonsmoothnessChecks.Kink.NONE ? 1 : 0;
    return stepsOntoKinks >= LONG_RUN_KINKS
        || (kink == NonsmoothnessChecks.Kink.CLEAR && !f.hasGradient() && !tooLargeForFallback);
  }

  /**
   * Only descent is watched for kinks. To that test the edge of a plateau looks like a kink, and
   * least squares, which sees each residual, can tell the two apart.
   */
  private boolean isDescent() {
    return methodsRun.contains(MethodName.DESCENT);
  }

  private boolean isLongRun() {
    return f.evaluations() - evaluationsAtStart > LONG_RUN_EVALUATIONS * (f.dimension() + 1L);
  }

  /** Returns whether the fallback has taken over from a method that found the gradient wrong. */
  boolean foundWrongGradient() {
    return firstVerdict != null && firstVerdict.cause().equals(Optional.of(Cause.WRONG_GRADIENT));
  }

  private boolean needsFallback(Verdict end) {
    return end.status() == Status.NO_PROGRESS
        ? current().feasible() && suggestsNonsmoothness(end.cause().orElseThrow())
        : end.status() == Status.CONVERGED
            && !f.hasGradient()
            && f.constraintLimits().isEmpty()
            && NonsmoothnessChecks.isInRipple(f, current(), iterates);
  }

  /**
   * Returns whether a method that needs no derivatives may succeed where the smooth one failed.
   *
   * <p>Without constraints a wrong gradient counts too, because that check of the gradient cannot
   * tell a wrong one from a kink. The constrained method's check compares the slopes on both sides,
   * and so reports a wrong gradient only where the function is smooth.
   */
  private boolean suggestsNonsmoothness(Cause cause) {
    if (cause == Cause.PLATEAU && methodsRun.contains(MethodName.LEAST_SQUARES)) {
      // By the values of f alone, a saturated residual would pass for a minimum.
      return false;
    }
    return NONSMOOTH_CAUSES.contains(cause)
        || (cause == Cause.WRONG_GRADIENT && f.constraintLimits().isEmpty());
  }

  /**
   * Extends the reason of a verdict by the methods that ran and, after a fallback, by the failure
   * of the first one.
   */
  private Verdict withMethodNames(Verdict last) {
    Message methods =
        Message.join(AutoMessages.THEN, methodsRun.stream().map(MethodName::instrumental).toList());
    return Verdicts.withReason(
        last,
        firstVerdict == null
                || firstVerdict.status() == Status.CONVERGED
                || firstVerdict.equals(last)
            ? AutoMessages.REASON_BY_METHODS.with(last, methods)
            : AutoMessages.REASON_AFTER_FALLBACK.with(last, methods, firstVerdict));
  }
}
