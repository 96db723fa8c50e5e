package io.optim.auto.internal.portfolio;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/** The methods that can run as a phase, with the names that reasons and traces give them. */
enum MethodName implements Localizable {
  DESCENT(AutoMessages.DESCENT, AutoMessages.BY_DESCENT),
  LEAST_SQUARES(AutoMessages.LEAST_SQUARES, AutoMessages.BY_LEAST_SQUARES),
  CONSTRAINED(AutoMessages.CONSTRAINED, AutoMessages.BY_CONSTRAINED),
  DERIVATIVE_FREE(AutoMessages.DERIVATIVE_FREE, AutoMessages.BY_DERIVATIVE_FREE),
  CMA_ES(AutoMessages.CMA_ES, AutoMessages.BY_CMA_ES),
  DIFFERENTIAL_EVOLUTION(
      AutoMessages.DIFFERENTIAL_EVOLUTION, AutoMessages.BY_DIFFERENTIAL_EVOLUTION);

  private final AutoMessages nominative;
  private final AutoMessages instrumental;

  MethodName(AutoMessages nominative, AutoMessages instrumental) {
    this.nominative = nominative;
    this.instrumental = instrumental;
  }

  /** Returns the name in the form that follows "by". */
  Localizable instrumental() {
    return instrumental;
  }

  @Override
  public Message message() {
    return nominative.message();
  }
}
