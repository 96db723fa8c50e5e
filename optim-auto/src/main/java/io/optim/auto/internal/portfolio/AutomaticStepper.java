package io.optim.auto.internal.portfolio;

import io.optim.constrained.Constrained;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.core.internal.progress.StagedStepper;
import io.optim.leastsquares.LeastSquares;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Presents the search that was chosen to the user's stopping rule.
 *
 * <p>A local search is measured as the method that is running would be. A global one meets no
 * tolerance before the end of a round, since its best point stays put while it looks elsewhere.
 *
 * <p>The search ends by its own tests, which may leave a larger gradient than the rule allows, or
 * none. For such a rule, a method with gradients goes on from the minimum while it finds steps.
 */
final class AutomaticStepper implements Stepper, StagedStepper, SearchRegion {
  /**
   * Beyond this many variables a local search never goes by values, so its iterates are not kept.
   */
  private static final int MAX_POLE_CHECK_DIMENSION = 200;

  private final Evaluator f;
  private final Stepper search;
  private final boolean needsGradient;
  private final PoleCheck poleCheck;

  /** The verdict of convergence that the search has given on its present point, if any. */
  private Optional<Verdict> minimum = Optional.empty();

  /** The phase that reduces the gradient at the minimum, or null until it has begun. */
  private @Nullable Phase refinement;

  /**
   * Whether the iterate is a start whose gradient is exactly zero. That would meet every rule on
   * the gradient, even at a saddle, so the search examines it before the rule does.
   */
  private boolean atStationaryStart;

  AutomaticStepper(Evaluator f, Stepper search, boolean needsGradient) {
    this.f = f;
    this.search = search;
    this.needsGradient = needsGradient;
    poleCheck = new PoleCheck(f);
    atStationaryStart =
        StagedStepper.iterateWithGradient(search)
            .filter(start -> Vectors.maxAbs(start.gradient()) == 0)
            .isPresent();
  }

  private Stepper running() {
    return refinement == null ? search : refinement;
  }

  @Override
  public Point current() {
    return running().current();
  }

  @Override
  public Optional<Verdict> step() {
    atStationaryStart = false;
    if (refinement != null) {
      return refinement
          .step()
          .flatMap(end -> end.status() == Status.UNBOUNDED ? Optional.of(end) : minimum);
    }
    Optional<Verdict> end = needsGradient ? searchVerdict() : Optional.empty();
    if (end.isEmpty()) {
      double[] from = search.current().x();
      if (mayEndByValues() && search.current().feasible()) {
        poleCheck.record(search.current());
      }
      end = search.step().map(this::checkedForPole);
      minimum = minimum.filter(any -> Arrays.equals(from, search.current().x()));
    }
    minimum =
        end.or(this::searchVerdict)
            .filter(verdict -> verdict.status() == Status.CONVERGED)
            .or(() -> minimum);
    // In noise, differences say nothing about the gradient.
    if (needsGradient && end.isPresent() && end.equals(minimum) && !search.distrustsValues()) {
      refinement = new Phase(f, refiningMethod(), Optional.of(current().x()), Long.MAX_VALUE);
      return Optional.empty();
    }
    return end;
  }

  private boolean mayEndByValues() {
    return search instanceof Phase ? f.dimension() <= MAX_POLE_CHECK_DIMENSION : !f.hasGradient();
  }

  private Optional<Verdict> searchVerdict() {
    return search.convergence().map(this::checkedForPole);
  }

  /**
   * Reviews the verdict of a search by values, which can take the steepness of a pole for noise or
   * for a kink. A method that ends with a gradient has made a test of its own.
   */
  private Verdict checkedForPole(Verdict verdict) {
    boolean byValues =
        search instanceof Phase
            ? StagedStepper.iterateWithGradient(search).isEmpty() && search.multipliers().isEmpty()
            : !f.hasGradient();
    return byValues ? poleCheck.review(verdict) : verdict;
  }

  private Phase.NamedOptimizer refiningMethod() {
    if (f.constraintLimits().isPresent()) {
      return new Phase.NamedOptimizer(MethodName.CONSTRAINED, Constrained.standard());
    }
    return f.hasResiduals() && !f.maximizing() && LeastSquaresMethod.suitsSize(f)
        ? new Phase.NamedOptimizer(
            MethodName.LEAST_SQUARES, LeastSquares.builder().stopWhen(Stop.gradientNorm(0)).build())
        : new Phase.NamedOptimizer(
            MethodName.DESCENT, Descent.builder().stopWhen(Stop.gradientNorm(0)).build());
  }

  @Override
  public Optional<Verdict> convergence() {
    return minimum.or(this::searchVerdict);
  }

  @Override
  public Optional<Stepper> stageStepper() {
    return Optional.of(running()).filter(stepper -> stepper instanceof Phase && !atStationaryStart);
  }

  @Override
  public double regionSize() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double stepSize() {
    return running().stepSize();
  }

  @Override
  public void describe(Details details) {
    running().describe(details);
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    return search.inverseHessian();
  }

  @Override
  public Optional<double[]> multipliers() {
    return search.multipliers();
  }

  @Override
  public boolean distrustsValues() {
    return search.distrustsValues();
  }
}
