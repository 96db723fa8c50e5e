package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.JacobianMemory;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Stepper;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.OptionalDouble;

/**
 * A textbook penalty, barrier or multiplier method. Iteration k minimises f plus the terms for r_k,
 * starting from the result of the iteration before.
 *
 * @param term the term that is added for each constraint
 * @param initialR the value of r in the first iteration
 * @param factor the factor by which r is multiplied after each iteration or, for a barrier, divided
 * @param gap the complementarity gap Σ |λ_i g_i| at which a feasible point has converged, if the
 *     user has chosen one
 * @param inner the optimizer that does each minimisation
 * @param checked whether convergence needs the first-order conditions too, as it does unless the
 *     user has chosen the accuracy
 */
public record PenaltyBarrierMethod(
    PenaltyBarrierTerm term,
    double initialR,
    double factor,
    OptionalDouble gap,
    Optimizer inner,
    boolean checked)
    implements Method, Localizable {
  @Override
  public Stepper start(Evaluator f) {
    JacobianMemory.SEQUENTIAL.require(term, f);
    OriginalNlp nlp = OriginalNlp.of(f);
    for (int i = 0; term.isBarrier() && i < nlp.constraintBounds().size(); i++) {
      if (nlp.constraintBounds().isFixed(i)) {
        throw new InvalidInputException(
            ConstrainedMessages.BARRIER_WITH_EQUALITY.with(f.constraintName(i)));
      }
    }
    return new PenaltyBarrierStepper(this, nlp);
  }

  /** Returns the r that follows the given one. */
  double nextR(double r) {
    return term.isBarrier() ? r / factor : r * factor;
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public boolean honoursConstraints() {
    return true;
  }

  @Override
  public Message message() {
    return (term.isBarrier()
            ? ConstrainedMessages.BARRIER_METHOD
            : ConstrainedMessages.PENALTY_METHOD)
        .with(term, initialR, factor, inner);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
