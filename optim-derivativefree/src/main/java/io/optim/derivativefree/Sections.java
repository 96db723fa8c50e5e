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
 * The textbook interval searches for a function of one variable between finite bounds. Each
 * compares f at two points y &lt; z of the interval [a, b], and keeps [a, z] if f(y) ≤ f(z) and [y,
 * b] otherwise. The result is the midpoint of the last interval, which contains the minimum if f
 * has only one. The start of the problem is not used.
 */
public final class Sections {
  private Sections() {}

  /**
   * Returns a builder of the golden section search. The points y and z lie at 0.382 and 0.618 of
   * the interval, so that one of them is reused in the next iteration.
   */
  public static Builder golden() {
    return new Builder(SectionRule.GOLDEN);
  }

  /**
   * Returns a builder of the dichotomous search. The points y and z lie half the offset to either
   * side of the midpoint.
   */
  public static Builder dichotomy() {
    return new Builder(SectionRule.DICHOTOMY);
  }

  /**
   * Returns a builder of the Fibonacci search. It starts from the least N for which the Fibonacci
   * number F(N) is at least (b − a)/width, and lowers N by one in each iteration. The points y and
   * z lie at F(N − 2)/F(N) and F(N − 1)/F(N) of the interval. In the last iteration, where they
   * would coincide, z is y plus the offset.
   */
  public static Builder fibonacci() {
    return new Builder(SectionRule.FIBONACCI);
  }

  /** Collects the settings of an interval search. */
  public static final class Builder {
    private final SectionRule section;
    private OptionalDouble width = OptionalDouble.empty();
    private OptionalDouble offset = OptionalDouble.empty();
    private StopRule rule = Stop.converged();

    private Builder(SectionRule section) {
      this.section = section;
    }

    /**
     * Sets the length of the interval at which the search has converged. The default is a millionth
     * of the initial interval.
     */
    public Builder width(double width) {
      this.width = OptionalDouble.of(Checks.positive(literal("width"), width));
      return this;
    }

    /**
     * Sets the distance between two points that would otherwise coincide. The default is a tenth of
     * the width. The golden section search does not use it.
     */
    public Builder offset(double offset) {
      this.offset = OptionalDouble.of(Checks.positive(literal("offset"), offset));
      return this;
    }

    /** Sets the stopping rule. The default is {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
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
