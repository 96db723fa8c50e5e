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

/** A least-squares method is its way to step, under the supervisor of all local methods. */
public record LeastSquaresMethod(
    Localizable name, boolean honoursBounds, BiFunction<Evaluator, Point, StepStrategy> strategies)
    implements Method, Localizable {
  /** The triangles of three points, the factors of one, and the learnt curvature. */
  private static final int MATRICES = 10;

  /** The standard method, with the given rule. */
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
