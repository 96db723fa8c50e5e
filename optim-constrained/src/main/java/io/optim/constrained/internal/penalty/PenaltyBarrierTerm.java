package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.function.DoubleFunction;

/**
 * What a method adds to f for one row, whose value c must lie between two limits. Minus its slope,
 * at the minimum of the sum, estimates the row's multiplier.
 */
public enum PenaltyBarrierTerm implements Localizable {
  /** r h² for h = 0, and r min(0, g)² for g ≥ 0. */
  EXTERIOR(ConstrainedMessages.EXTERIOR_PENALTY) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      double h = c - Math.max(lower, Math.min(upper, c));
      return new Expansion(r * h * h, 2 * r * h, h != 0 || lower == upper ? 2 * r : 0);
    }
  },

  /** −r ln g. */
  LOGARITHMIC(ConstrainedMessages.LOGARITHMIC_BARRIER) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      return onEachSide(c, lower, upper, g -> new Expansion(-r * Math.log(g), -r / g, r / (g * g)));
    }
  },

  /** r / g. */
  INVERSE(ConstrainedMessages.INVERSE_BARRIER) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      return onEachSide(
          c, lower, upper, g -> new Expansion(r / g, -r / (g * g), 2 * r / (g * g * g)));
    }
  },

  /** −λh + ½ r h² for h = 0; and the same for g ≥ 0, with min(g, λ/r) in place of h. */
  MULTIPLIERS(ConstrainedMessages.METHOD_OF_MULTIPLIERS) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      double shifted = c - lambda / r;
      if (shifted > lower && shifted < upper) {
        return new Expansion(-lambda * lambda / (2 * r), 0, 0);
      }
      double h = c - (shifted <= lower ? lower : upper);
      return new Expansion(-lambda * h + r * h * h / 2, r * h - lambda, r);
    }
  };

  private final ConstrainedMessages description;

  PenaltyBarrierTerm(ConstrainedMessages description) {
    this.description = description;
  }

  /** A term with its first two derivatives in c. */
  record Expansion(double value, double slope, double curvature) {}

  abstract Expansion at(double c, double lower, double upper, double r, double lambda);

  /** Whether it is finite only inside the limits, so that r falls and does not grow. */
  public boolean isBarrier() {
    return this == LOGARITHMIC || this == INVERSE;
  }

  /** The sum over the finite limits of a barrier in the distance g from each; +∞ outside them. */
  private static Expansion onEachSide(
      double c, double lower, double upper, DoubleFunction<Expansion> barrier) {
    if (!(c > lower && c < upper)) {
      return new Expansion(Double.POSITIVE_INFINITY, 0, 0);
    }
    Expansion none = new Expansion(0, 0, 0);
    Expansion below = Double.isFinite(lower) ? barrier.apply(c - lower) : none;
    Expansion above = Double.isFinite(upper) ? barrier.apply(upper - c) : none;
    return new Expansion(
        below.value + above.value, below.slope - above.slope, below.curvature + above.curvature);
  }

  @Override
  public Message message() {
    return description.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
