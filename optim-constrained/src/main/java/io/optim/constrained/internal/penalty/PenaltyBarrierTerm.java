package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.function.DoubleFunction;

/**
 * The term that a penalty, barrier or multiplier method adds to f for one constraint. At the
 * minimum of the sum, the negated slope of the term estimates the constraint's multiplier. The
 * formulas write an equality as h = 0 and an inequality as g ≥ 0.
 */
public enum PenaltyBarrierTerm implements Localizable {
  /** The quadratic penalty, which is r h² or r min(0, g)². */
  EXTERIOR(ConstrainedMessages.EXTERIOR_PENALTY) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      double h = c - Math.max(lower, Math.min(upper, c));
      return new Expansion(r * h * h, 2 * r * h, h != 0 || lower == upper ? 2 * r : 0);
    }
  },

  /** The logarithmic barrier −r ln g. */
  LOGARITHMIC(ConstrainedMessages.LOGARITHMIC_BARRIER) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      return onEachSide(c, lower, upper, g -> new Expansion(-r * Math.log(g), -r / g, r / (g * g)));
    }
  },

  /** The inverse barrier r / g. */
  INVERSE(ConstrainedMessages.INVERSE_BARRIER) {
    @Override
    Expansion at(double c, double lower, double upper, double r, double lambda) {
      return onEachSide(
          c, lower, upper, g -> new Expansion(r / g, -r / (g * g), 2 * r / (g * g * g)));
    }
  },

  /**
   * The term of the augmented Lagrangian, −λh + ½ r h². For an inequality, min(g, λ/r) takes the
   * place of h.
   */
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

  /**
   * The value of a term, with its first and second derivatives with respect to the constraint's
   * value.
   */
  record Expansion(double value, double slope, double curvature) {}

  /** Evaluates the term for a constraint whose value c must lie between the two bounds. */
  abstract Expansion at(double c, double lower, double upper, double r, double lambda);

  /**
   * Returns whether the term is finite only strictly inside the bounds. The parameter r of such a
   * term falls, while that of the others grows.
   */
  public boolean isBarrier() {
    return this == LOGARITHMIC || this == INVERSE;
  }

  /**
   * Sums a barrier in the distance g over the finite bounds. The value is +∞ unless c is strictly
   * between them.
   */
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
