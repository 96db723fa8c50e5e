package io.optim.lab.internal.request;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.derivativefree.HookeJeeves;
import io.optim.derivativefree.NelderMead;
import io.optim.derivativefree.Sections;

/** Applies the settings to a method that uses values alone. */
final class DirectSettings {
  private DirectSettings() {}

  static Optimizer simplex(NelderMead.Builder builder, Settings s, StopRule rule) {
    s.text(Setting.SIMPLEX)
        .ifPresentOrElse(
            rows -> builder.simplex(Typed.matrix(Setting.SIMPLEX.option(), rows)),
            () -> s.number(Setting.STEP).ifPresent(builder::steps));
    return builder.stopWhen(rule).build();
  }

  static Optimizer pattern(Settings s, StopRule rule) {
    HookeJeeves.Builder builder = HookeJeeves.builder();
    s.number(Setting.STEP).ifPresent(builder::steps);
    s.number(Setting.STEP_FACTOR).ifPresent(builder::reduction);
    s.number(Setting.ACCELERATION).ifPresent(builder::acceleration);
    return builder.stopWhen(rule).build();
  }

  static Optimizer sections(
      Sections.Builder builder, boolean hasOffset, Settings s, StopRule rule) {
    s.number(Setting.SEARCH_TOLERANCE).ifPresent(builder::width);
    if (hasOffset) {
      s.number(Setting.OFFSET).ifPresent(builder::offset);
    }
    return builder.stopWhen(rule).build();
  }
}
