package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.internal.classical.DirectionMessages;
import io.optim.quasinewton.internal.classical.InitialMatrix;
import io.optim.quasinewton.internal.classical.TakesInitialMatrix;
import java.util.Optional;

/**
 * The direction of {@code Descent.standard()}. It is {@link NewtonWhereConvex} for a small problem
 * with a Hessian and no initial matrix, and {@link ScaledBfgs} otherwise.
 */
public record StandardDirection(Optional<InitialMatrix> initial)
    implements TakesInitialMatrix, Localizable {
  /**
   * The most variables for which Newton's direction is used. Up to this size a Hessian is cheap
   * compared with the calls that it saves.
   */
  private static final int MAX_NEWTON_DIMENSION = 100;

  @Override
  public Direction from(InitialMatrix matrix) {
    return new StandardDirection(Optional.of(matrix));
  }

  @Override
  public State start(Evaluator f) {
    int n = f.dimension();
    ScaledBfgs bfgs = new ScaledBfgs(f, initial.map(h -> h.forDimension(n)).orElse(null));
    return f.hasHessian() && n <= MAX_NEWTON_DIMENSION && initial.isEmpty()
        ? new NewtonWhereConvex(f, bfgs)
        : bfgs;
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public Message message() {
    return DirectionMessages.STANDARD.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
