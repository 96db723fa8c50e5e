package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.internal.classical.InitialMatrix;
import io.optim.quasinewton.internal.classical.LimitedMemory;
import io.optim.quasinewton.internal.classical.TakesInitialMatrix;
import java.util.Optional;

/** The direction of {@link Descent#standard()}, chosen by the problem's size and derivatives. */
public record StandardDirection(Optional<InitialMatrix> initial) implements TakesInitialMatrix {
  /** Up to this size, a Hessian is cheap next to the calls that it saves. */
  private static final int MOST_FOR_NEWTON = 100;

  private static final int MOST_FOR_LONG_MEMORY = 1000;

  /** From this size on, the solver's own time matters more than a tenth of the calls. */
  private static final int LEAST_FOR_PLAIN_LBFGS = 10_000;

  @Override
  public Direction from(InitialMatrix matrix) {
    return new StandardDirection(Optional.of(matrix));
  }

  @Override
  public State start(Evaluator f) {
    int n = f.dimension();
    if (n >= LEAST_FOR_PLAIN_LBFGS && initial.isEmpty()) {
      return new LimitedMemory(10).start(f);
    }
    ScaledBfgs bfgs =
        new ScaledBfgs(
            n,
            n <= MOST_FOR_LONG_MEMORY ? 30 : 10,
            initial.map(h -> h.forDimension(n)).orElse(null));
    return f.hasHessian() && n <= MOST_FOR_NEWTON && initial.isEmpty()
        ? new NewtonWhereConvex(f, bfgs)
        : bfgs;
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
