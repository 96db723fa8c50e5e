package io.optim.constrained;

import static io.optim.core.internal.message.Message.literal;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.penalty.PenaltyBarrierMethod;
import io.optim.constrained.internal.penalty.PenaltyBarrierTerm;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.OptionalDouble;

/**
 * Methods for a problem that is {@linkplain io.optim.core.Problem#subjectTo subject to} smooth
 * constraints.
 */
public final class Constrained {
  private Constrained() {}

  /**
   * The method to use when you have no opinion: sequential quadratic programming, or beyond 400
   * variables an augmented Lagrangian in memory linear in n. It needs no feasible start and no
   * scaling, honours bounds, and may improve between releases.
   */
  public static Optimizer standard() {
    return builder().build();
  }

  /** A builder, to give the standard method another stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** Minimises f + r Σ h² + r Σ min(0, g)² as r grows, for h = 0 and g ≥ 0. */
  public static Sequence exteriorPenalty() {
    return new Sequence(PenaltyBarrierTerm.EXTERIOR);
  }

  /**
   * Minimises f − r Σ ln g as r falls. It takes inequalities only, from a start strictly inside.
   */
  public static Sequence logarithmicBarrier() {
    return new Sequence(PenaltyBarrierTerm.LOGARITHMIC);
  }

  /** Minimises f + r Σ 1/g as r falls. It takes inequalities only, from a start strictly inside. */
  public static Sequence inverseBarrier() {
    return new Sequence(PenaltyBarrierTerm.INVERSE);
  }

  /**
   * Minimises f − Σ λh + ½ r Σ h², and then sets λ+ = λ − r h, from λ = 0. For g ≥ 0, h is min(g,
   * λ/r).
   */
  public static Sequence methodOfMultipliers() {
    return new Sequence(PenaltyBarrierTerm.MULTIPLIERS);
  }

  /** The settings of the standard method. */
  public static final class Builder {
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(new StandardMethod(), rule);
    }
  }

  /** The settings of a method whose every iteration is a whole minimisation without constraints. */
  public static final class Sequence {
    private final PenaltyBarrierTerm term;
    private double r = 1;
    private double factor = 10;
    private OptionalDouble gap = OptionalDouble.empty();
    private Optimizer inner = Descent.standard();
    private StopRule rule = Stop.converged();

    private Sequence(PenaltyBarrierTerm term) {
      this.term = term;
    }

    /** The first r; by default 1. */
    public Sequence r(double first) {
      r = Checks.positive(literal("r"), first);
      return this;
    }

    /**
     * What r is multiplied by after each iteration, or for a barrier divided by; by default 10.
     * Only the method of multipliers may keep r as it is.
     */
    public Sequence factor(double change) {
      boolean mayStay = term == PenaltyBarrierTerm.MULTIPLIERS;
      factor =
          Checks.require(
              Double.isFinite(change) && (mayStay ? change >= 1 : change > 1),
              ConstrainedMessages.FACTOR_OF_R,
              mayStay ? ConstrainedMessages.ONE_OR_MORE : ConstrainedMessages.ABOVE_ONE,
              change);
      return this;
    }

    /**
     * Converged at a feasible point once Σ |λ g|, which estimates the error in f, is at most this.
     * By default it is 1e-8 of the changes in f.
     */
    public Sequence gap(double most) {
      gap = OptionalDouble.of(Checks.positive(ConstrainedMessages.GAP, most));
      return this;
    }

    /**
     * What does each minimisation, by its own stopping rule, in place of {@link
     * Descent#standard()}. It must honour any bounds.
     */
    public Sequence inner(Optimizer optimizer) {
      inner = Checks.present("optimizer", optimizer);
      return this;
    }

    /** The rule for the outer iterations, in place of {@link Stop#converged()}. */
    public Sequence stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(new PenaltyBarrierMethod(term, r, factor, gap, inner), rule);
    }
  }
}
