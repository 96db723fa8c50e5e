package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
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
 * A method of the textbook: iteration k minimises f plus the terms for r_k, from the last answer.
 *
 * @param term what is added for each row
 * @param initialR r for the first iteration
 * @param factor what r is multiplied by after each, or for a barrier divided by
 * @param gap the Σ |λ_i g_i| at which a feasible point is the answer, if the user has chosen it
 * @param inner what does each minimisation
 */
public record PenaltyBarrierMethod(
    PenaltyBarrierTerm term, double initialR, double factor, OptionalDouble gap, Optimizer inner)
    implements Method, Localizable {
  @Override
  public Stepper start(Evaluator f) {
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
