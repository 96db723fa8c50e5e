package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.internal.classical.InitialMatrix;
import io.optim.quasinewton.internal.classical.TakesInitialMatrix;
import java.util.Optional;

/** The direction of {@link Descent#standard()}, chosen by the problem's size and derivatives. */
public record StandardDirection(Optional<InitialMatrix> initial) implements TakesInitialMatrix {
  /** Up to this size, a Hessian is cheap next to the calls that it saves. */
  private static final int MOST_FOR_NEWTON = 100;

  /**
   * Up to this size the memory holds 2n pairs. That is a whole matrix, at O(n²) a step, whose H0
   * can still be revised.
   */
  private static final int MOST_FOR_WHOLE_MATRIX = 500;

  private static final int LONG_MEMORY = 30;

  /** Beyond this size, the solver's own time matters more than a tenth of the calls. */
  private static final int MOST_FOR_LONG_MEMORY = 1000;

  /** Within bounds a long memory saves a quarter of the calls, and so pays for longer. */
  private static final int MOST_BOUNDED_FOR_LONG_MEMORY = 10_000;

  private static final int SHORT_MEMORY = 10;

  @Override
  public Direction from(InitialMatrix matrix) {
    return new StandardDirection(Optional.of(matrix));
  }

  @Override
  public State start(Evaluator f) {
    int n = f.dimension();
    ScaledBfgs bfgs =
        new ScaledBfgs(f, memory(f), initial.map(h -> h.forDimension(n)).orElse(null));
    return f.hasHessian() && n <= MOST_FOR_NEWTON && initial.isEmpty()
        ? new NewtonWhereConvex(f, bfgs)
        : bfgs;
  }

  private static int memory(Evaluator f) {
    int n = f.dimension();
    if (n <= MOST_FOR_WHOLE_MATRIX) {
      return Math.max(LONG_MEMORY, 2 * n);
    }
    return n <= (f.bounds().isPresent() ? MOST_BOUNDED_FOR_LONG_MEMORY : MOST_FOR_LONG_MEMORY)
        ? LONG_MEMORY
        : SHORT_MEMORY;
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public String toString() {
    return "the standard method";
  }
}
