package io.optim.leastsquares.internal.solver;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.local.LocalStepper;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.function.BiFunction;

/**
 * A least-squares method, which is a {@link StepStrategy} under the supervision of a {@link
 * LocalStepper}.
 *
 * @param name the name by which reports and refusals call the method
 * @param honoursBounds whether the steps stay within bounds
 * @param strategies makes the strategy for a run, given the evaluator and the start
 */
public record LeastSquaresMethod(
    Localizable name, boolean honoursBounds, BiFunction<Evaluator, Point, StepStrategy> strategies)
    implements Method, Localizable {
  /**
   * The number of n × n matrices that a run holds: the triangular factors of three points, the
   * decomposition at one of them, and the residual curvature.
   */
  private static final int MATRICES = 10;

  /** Returns the Levenberg–Marquardt method with the given stopping rule. */
  public static Optimizer standard(StopRule rule) {
    return Optimizer.of(
        new LeastSquaresMethod(
            LeastSquaresMessages.LEVENBERG_MARQUARDT, true, LevenbergMarquardt::new),
        rule);
  }

  @Override
  public Stepper start(Evaluator f) {
    Checks.heapHolds(name, f.dimension(), MATRICES);
    return new LocalStepper(f, start -> strategies.apply(f, start));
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
