package io.optim.leastsquares.internal.solver;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import java.util.Optional;
import java.util.stream.IntStream;

/** A method that only takes the value at its start, to make a result of a point and a verdict. */
public final class SingleEvaluation implements Method {
  private SingleEvaluation() {}

  /** Returns an optimizer whose result is its start, with the given verdict. */
  public static Optimizer endingWith(Verdict verdict) {
    return Optimizer.of(new SingleEvaluation(), () -> now -> Optional.of(verdict));
  }

  @Override
  public Stepper start(Evaluator f) {
    return restingAt(
        f.points(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray()).get(0));
  }

  /** Returns a stepper that stays at a point. */
  static Stepper restingAt(Point start) {
    return new Stepper() {
      @Override
      public Point current() {
        return start;
      }

      @Override
      public Optional<Verdict> step() {
        return Optional.empty();
      }

      @Override
      public double stepSize() {
        return 0;
      }
    };
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }
}
