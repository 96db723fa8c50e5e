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
import io.optim.core.internal.run.Verdicts;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.internal.standard.HybridMethod;
import io.optim.genetic.CmaEs;
import io.optim.leastsquares.LeastSquares;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The smooth method that suits the problem, and one that needs no derivatives if that ends on
 * noise, a kink, a plateau or a ripple.
 */
final class LocalRoute extends Phase {
  /** Beyond this, a search by values takes too long to be begun unasked. */
  private static final int MOST_BY_VALUES = 200;

  /** CMA-ES goes on from a constrained point with steps of this part of the variables' sizes. */
  private static final double LOCAL_SIGMA = 0.05;

  /**
   * A line search that takes more trials may have met a kink, where descent by differences would
   * crawl.
   */
  private static final int USUAL_TRIALS = 2;

  /**
   * The failures that another method may mend. None can mend a pole, the boundary of the domain, or
   * an optimum at infinity.
   */
  private static final Set<Cause> NONSMOOTH_CAUSES =
      Set.of(Cause.KINK, Cause.NOISE, Cause.PLATEAU, Cause.STALLED);

  private static final Named BY_VALUES =
      new Named(MethodName.DERIVATIVE_FREE, DerivativeFree.standard());

  private static final Named FROM_A_KINK =
      new Named(BY_VALUES.name(), Optimizer.of(HybridMethod.startingAtKink(), Stop.converged()));

  private final long seed;
  private final boolean persistent;
  private final List<double[]> path = new ArrayList<>();
  private @Nullable Verdict first;
  private boolean isOnKink;

  /** Unless it is {@code persistent}, it ends with the smooth method. */
  LocalRoute(Evaluator f, Optional<double[]> from, long endAt, boolean persistent, long seed) {
    super(f, opening(f, from, persistent), from, endAt);
    this.seed = seed;
    this.persistent =
        persistent && f.dimension() <= MOST_BY_VALUES && !names.contains(BY_VALUES.name());
  }

  private static Named opening(Evaluator f, Optional<double[]> from, boolean persistent) {
    if (f.constraintLimits().isPresent()) {
      return new Named(MethodName.CONSTRAINED, Constrained.standard());
    }
    if (f.hasResiduals() && !f.maximizing()) {
      return new Named(MethodName.LEAST_SQUARES, LeastSquares.standard());
    }
    if (persistent && !f.hasGradient() && f.dimension() <= MOST_BY_VALUES) {
      double[] x =
          from.orElseGet(() -> IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray());
      if (Roughness.isRandom(f, x)) {
        return BY_VALUES;
      }
    }
    return new Named(MethodName.DESCENT, Descent.standard());
  }

  @Override
  public Optional<Verdict> step() {
    long before = f.evaluations();
    Point from = current();
    Optional<Verdict> end =
        isOnKink ? Optional.of(Verdicts.noProgress(Cause.KINK, AutoMessages.KINK)) : super.step();
    Named byValues = isOnKink ? FROM_A_KINK : BY_VALUES;
    isOnKink = false;
    if (persistent && first == null) {
      path.add(current().x());
      if (end.isEmpty()) {
        isOnKink =
            !f.hasGradient()
                && f.constraintLimits().isEmpty()
                && f.evaluations() - before > f.dimension() + USUAL_TRIALS
                && Roughness.isOnKink(f, current(), Vectors.difference(current().x(), from.x()));
      } else if (hasCallsLeft() && isWorthGoingOn(end.get())) {
        first = end.get();
        goOnWith(
            f.constraintLimits().isEmpty()
                ? byValues
                : new Named(
                    MethodName.CMA_ES, CmaEs.builder().sigma(LOCAL_SIGMA).seed(seed).build()));
        end = super.step();
      }
    }
    return end.map(this::told);
  }

  private boolean isWorthGoingOn(Verdict end) {
    return end.status() == Status.NO_PROGRESS
        ? current().feasible() && suggestsNonsmoothness(end.cause().orElseThrow())
        : end.status() == Status.CONVERGED
            && !f.hasGradient()
            && f.constraintLimits().isEmpty()
            && Roughness.isInRipple(f, current(), path);
  }

  /**
   * Returns whether a method that needs no derivatives may succeed where the smooth one failed.
   *
   * <p>Without constraints a wrong gradient counts too, because that check of the gradient cannot
   * tell a wrong one from a kink. The constrained method's check compares the slopes on both sides,
   * and so reports a wrong gradient only where the function is smooth.
   */
  private boolean suggestsNonsmoothness(Cause cause) {
    return NONSMOOTH_CAUSES.contains(cause)
        || (cause == Cause.WRONG_GRADIENT && f.constraintLimits().isEmpty());
  }

  private Verdict told(Verdict last) {
    Message methods =
        Message.join(AutoMessages.THEN, names.stream().map(MethodName::instrumental).toList());
    return Verdicts.withReason(
        last,
        first == null || first.status() == Status.CONVERGED
            ? AutoMessages.REASON_BY_METHODS.with(last, methods)
            : AutoMessages.REASON_AFTER_FALLBACK.with(last, methods, first));
  }
}
