package io.optim.lab.internal.request;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.derivativefree.Brent;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.HookeJeeves;
import io.optim.derivativefree.NelderMead;
import io.optim.derivativefree.Sections;
import java.util.Optional;

/** Builds the local methods that use no derivatives from the settings. */
final class DerivativeFreeSettings {
  private DerivativeFreeSettings() {}

  static JavaExpression<Optimizer> derivativeFree(Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(DerivativeFree.builder(), DerivativeFree.class, "builder")
        .setNested("stopWhen", DerivativeFree.Builder::stopWhen, rule)
        .invoke("build", DerivativeFree.Builder::build);
  }

  static JavaExpression<Optimizer> brent(Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(Brent.builder(), Brent.class, "builder")
        .setNested("stopWhen", Brent.Builder::stopWhen, rule)
        .invoke("build", Brent.Builder::build);
  }

  /** Builds the Nelder–Mead method. The step is not read if the first simplex is given. */
  static JavaExpression<Optimizer> nelderMead(
      boolean adaptive, Settings s, Optional<JavaExpression<StopRule>> rule) {
    JavaExpression<NelderMead.Builder> builder =
        JavaExpression.call(NelderMead.builder(), NelderMead.class, "builder");
    Optional<double[][]> simplex = s.matrix(Setting.SIMPLEX);
    return (adaptive
            ? builder.invoke("adaptive", NelderMead.Builder::adaptive).onOneLine()
            : builder)
        .set("simplex", NelderMead.Builder::simplex, simplex)
        .set(
            "steps",
            NelderMead.Builder::steps,
            simplex.isEmpty() ? s.number(Setting.STEP) : Optional.<Double>empty())
        .setNested("stopWhen", NelderMead.Builder::stopWhen, rule)
        .invoke("build", NelderMead.Builder::build);
  }

  static JavaExpression<Optimizer> hookeJeeves(
      Settings s, Optional<JavaExpression<StopRule>> rule) {
    return JavaExpression.call(HookeJeeves.builder(), HookeJeeves.class, "builder")
        .set("steps", HookeJeeves.Builder::steps, s.number(Setting.STEP))
        .set("reduction", HookeJeeves.Builder::reduction, s.number(Setting.STEP_FACTOR))
        .set("acceleration", HookeJeeves.Builder::acceleration, s.number(Setting.ACCELERATION))
        .setNested("stopWhen", HookeJeeves.Builder::stopWhen, rule)
        .invoke("build", HookeJeeves.Builder::build);
  }

  /** Builds golden-section search, dichotomy or Fibonacci search. */
  static JavaExpression<Optimizer> sections(
      JavaExpression<Sections.Builder> builder,
      boolean hasOffset,
      Settings s,
      Optional<JavaExpression<StopRule>> rule) {
    return builder
        .set(
            "offset",
            Sections.Builder::offset,
            hasOffset ? s.number(Setting.OFFSET) : Optional.<Double>empty())
        .set("width", Sections.Builder::width, s.number(Setting.SEARCH_TOLERANCE))
        .setNested("stopWhen", Sections.Builder::stopWhen, rule)
        .invoke("build", Sections.Builder::build);
  }
}
