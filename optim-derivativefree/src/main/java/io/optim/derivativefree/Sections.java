package io.optim.derivativefree;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.DerivativeFreeMethod;
import io.optim.derivativefree.internal.direct.SectionRule;
import io.optim.derivativefree.internal.direct.SectionStepper;
import io.optim.stopping.Stop;
import java.util.OptionalDouble;

/**
 * The textbook's searches in one variable, between finite bounds. Each compares f at two points y
 * &lt; z of [a, b], and keeps [a, z] if f(y) ≤ f(z) and otherwise [y, b]. The answer is the middle
 * of the last interval, which holds the minimum if f has only one. A start is not used.
 */
public final class Sections {
  private Sections() {}

  /** Golden section: y and z part the interval as 0.382 and 0.618, and one of them serves again. */
  public static Builder golden() {
    return new Builder(SectionRule.GOLDEN);
  }

  /** Dichotomy: y and z are the middle ∓ half the offset. */
  public static Builder dichotomy() {
    return new Builder(SectionRule.DICHOTOMY);
  }

  /**
   * Fibonacci's search: with the least N such that F_N ≥ (b − a)/width, y and z part the interval
   * as F_{N−2}/F_N and F_{N−1}/F_N, and N falls by one a step. The last z is y plus the offset.
   */
  public static Builder fibonacci() {
    return new Builder(SectionRule.FIBONACCI);
  }

  /** The settings of such a search. */
  public static final class Builder {
    private final SectionRule section;
    private OptionalDouble width = OptionalDouble.empty();
    private OptionalDouble offset = OptionalDouble.empty();
    private StopRule rule = Stop.converged();

    private Builder(SectionRule section) {
      this.section = section;
    }

    /**
     * The length of the interval at which it has converged; by default a millionth of the first.
     */
    public Builder width(double width) {
      this.width = OptionalDouble.of(Checks.positive(literal("width"), width));
      return this;
    }

    /**
     * The gap between two points that would coincide; by default a tenth of the width. Golden
     * section has none.
     */
    public Builder offset(double offset) {
      this.offset = OptionalDouble.of(Checks.positive(literal("offset"), offset));
      return this;
    }

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      OptionalDouble chosenWidth = width;
      OptionalDouble chosenOffset = offset;
      Localizable name =
          chosenWidth.isPresent()
              ? DerivativeFreeMessages.SECTION_SEARCH_TO_WIDTH.with(
                  section, chosenWidth.getAsDouble())
              : section;
      return Optimizer.of(
          new DerivativeFreeMethod(
              name, f -> new SectionStepper(f, section, chosenWidth, chosenOffset)),
          rule);
    }
  }
}
