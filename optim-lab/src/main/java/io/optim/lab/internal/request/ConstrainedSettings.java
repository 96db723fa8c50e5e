package io.optim.lab.internal.request;

import io.optim.constrained.Constrained;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import java.util.Optional;

/** Builds the methods for constrained problems from the settings. */
final class ConstrainedSettings {
  private ConstrainedSettings() {}

  static JavaExpression<Optimizer> sqp(Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(Constrained.builder(), Constrained.class, "builder")
        .setNested("stopWhen", Constrained.Builder::stopWhen, rule)
        .invoke("build", Constrained.Builder::build);
  }

  /**
   * Builds a penalty, barrier or multiplier method. As in the textbook, the tolerances among the
   * settings stop each inner minimisation, and not the outer iterations.
   */
  static JavaExpression<Optimizer> sequential(
      JavaExpression<Constrained.Sequence> builder,
      Settings s,
      Optional<JavaExpression<StopRule>> rule) {
    return builder
        .set("r", Constrained.Sequence::r, s.number(Setting.R))
        .set("factor", Constrained.Sequence::factor, s.number(Setting.R_FACTOR))
        .set("gap", Constrained.Sequence::gap, s.number(Setting.GAP))
        .setNested(
            "inner",
            Constrained.Sequence::inner,
            Optional.of(Methods.inner(s.text(Setting.INNER).orElse("standard"), s)))
        .setNested("stopWhen", Constrained.Sequence::stopWhen, rule)
        .invoke("build", Constrained.Sequence::build);
  }
}
