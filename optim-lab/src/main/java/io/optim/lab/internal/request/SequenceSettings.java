package io.optim.lab.internal.request;

import io.optim.constrained.Constrained;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;

/** Applies the settings to a penalty, barrier or multiplier method. */
final class SequenceSettings {
  private SequenceSettings() {}

  /** The tolerances are those of each inner minimisation, as in the textbook. */
  static Optimizer apply(Constrained.Sequence builder, Settings s, StopRule rule) {
    s.number(Setting.R).ifPresent(builder::r);
    s.number(Setting.R_FACTOR).ifPresent(builder::factor);
    s.number(Setting.GAP).ifPresent(builder::gap);
    return builder
        .inner(Methods.inner(s.text(Setting.INNER).orElse("standard"), s))
        .stopWhen(rule)
        .build();
  }
}
