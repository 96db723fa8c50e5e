package io.optim.leastsquares.internal.solver;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.function.Residuals;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.function.BiFunction;

/**
 * A least-squares method, which is a {@link StepStrategy} under the supervision of a {@link
 * LeastSquaresStepper}.
 *
 * @param name the name by which reports and refusals call the method
 * @param textbook whether the method takes only the steps of its formula, which know no bounds
 * @param strategies makes the strategy for a run, given the evaluator and the start
 */
public record LeastSquaresMethod(
    Localizable name, boolean textbook, BiFunction<Evaluator, Point, StepStrategy> strategies)
    implements Method, Localizable {
  /**
   * The most unknowns for which the method is chosen unasked. A step costs at least 2n³ operations,
   * which is many seconds here, and hours at ten times as many.
   */
  private static final int MAX_SUITABLE_UNKNOWNS = 2000;

  /**
   * The most n × n matrices that a run holds: the triangular factors of three points, the residual
   * curvature, and the decompositions of a step and of the convergence test.
   */
  private static final int MATRICES = 16;

  /** The copies of a given Jacobian: one at each of three points, and one for a value alone. */
  private static final int GIVEN_JACOBIANS = 4;

  /** The copies of a differenced Jacobian: its columns, and the residuals on either side of x. */
  private static final int DIFFERENCED_JACOBIANS = 3;

  /** The vectors of residuals beside those: one at each of three points, and two temporary ones. */
  private static final int RESIDUAL_VECTORS = 5;

  /** Returns the Levenberg–Marquardt method with the given stopping rule. */
  public static Optimizer standard(StopRule rule) {
    return Optimizer.of(
        new LeastSquaresMethod(
            LeastSquaresMessages.LEVENBERG_MARQUARDT, false, LevenbergMarquardt::new),
        rule);
  }

  /** Returns whether dense steps suit the size of a sum of squares, both in memory and in time. */
  public static boolean suitsSize(Evaluator f) {
    return f.dimension() <= MAX_SUITABLE_UNKNOWNS && Checks.fitsHeap(bytes(f));
  }

  /** Returns the most memory that a run needs at one time. */
  private static double bytes(Evaluator f) {
    int m = storedResiduals(f);
    double n = f.dimension();
    double jacobians =
        f.hasGradient()
            ? GIVEN_JACOBIANS * Checks.arrayBytes(m, n)
            : DIFFERENCED_JACOBIANS * Checks.arrayBytes(n, m);
    return jacobians
        + Checks.arrayBytes(RESIDUAL_VECTORS, m)
        + MATRICES * Checks.arrayBytes(n + 1, n + 1);
  }

  /** Returns the number of residuals, or 0 for a fit, which factors them a block at a time. */
  private static int storedResiduals(Evaluator f) {
    Residuals residuals = Internals.of(f).context().capabilities().residuals();
    return residuals == null ? 0 : residuals.count();
  }

  @Override
  public Stepper start(Evaluator f) {
    double bytes = bytes(f);
    if (!Checks.fitsHeap(bytes)) {
      throw new InvalidInputException(
          LeastSquaresMessages.TOO_LARGE.with(
              name,
              Math.round(bytes / 1e6),
              storedResiduals(f),
              f.dimension(),
              Checks.heapMegabytes()));
    }
    return new LeastSquaresStepper(f, strategies, !textbook);
  }

  @Override
  public boolean honoursBounds() {
    return !textbook;
  }

  @Override
  public boolean usesGradient() {
    return true;
  }

  @Override
  public boolean usesResiduals() {
    return true;
  }

  @Override
  public Message message() {
    return name.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
