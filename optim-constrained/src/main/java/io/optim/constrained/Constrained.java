package io.optim.constrained;

import static io.optim.core.internal.message.Message.literal;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.penalty.PenaltyBarrierMethod;
import io.optim.constrained.internal.penalty.PenaltyBarrierTerm;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Internals;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Creates the methods for a problem that is {@linkplain io.optim.core.Problem#subjectTo subject to}
 * smooth constraints. The formulas below write an equality as h(x) = 0 and an inequality as g(x) ≥
 * 0.
 */
public final class Constrained {
  private Constrained() {}

  /**
   * Returns the method to use when you have no reason to choose another. It needs neither a
   * feasible start nor a scaled problem, honours bounds, and may improve between releases.
   *
   * <p>Up to 400 variables it is sequential quadratic programming, which stores n × n matrices for
   * n variables. Beyond that it is an augmented Lagrangian method, whose memory is mostly that of
   * the constraints' Jacobian. The Jacobian is dense, so m constraints take m × n numbers for each
   * point that is held. The augmented Lagrangian holds fewer, and so also serves if the heap is too
   * small for the other method. A problem that fits neither is refused.
   */
  public static Optimizer standard() {
    return builder().build();
  }

  /** Returns a builder that can give the standard method another stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the quadratic penalty method, which minimises f + r Σ h² + r Σ min(0, g)² for a growing
   * sequence of r.
   */
  public static Sequence exteriorPenalty() {
    return new Sequence(PenaltyBarrierTerm.EXTERIOR);
  }

  /**
   * Returns the logarithmic barrier method, which minimises f − r Σ ln g for a falling sequence of
   * r. It takes inequalities only, and the start must satisfy them strictly.
   */
  public static Sequence logarithmicBarrier() {
    return new Sequence(PenaltyBarrierTerm.LOGARITHMIC);
  }

  /**
   * Returns the inverse barrier method, which minimises f + r Σ 1/g for a falling sequence of r. It
   * takes inequalities only, and the start must satisfy them strictly.
   */
  public static Sequence inverseBarrier() {
    return new Sequence(PenaltyBarrierTerm.INVERSE);
  }

  /**
   * Returns the method of multipliers. Each iteration minimises the augmented Lagrangian f − Σ λh +
   * ½ r Σ h², and then replaces each multiplier λ, which begins at 0, by λ − r h. For an
   * inequality, min(g, λ/r) takes the place of h.
   */
  public static Sequence methodOfMultipliers() {
    return new Sequence(PenaltyBarrierTerm.MULTIPLIERS);
  }

  /** Collects the settings of the standard method. */
  public static final class Builder {
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** Sets the stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(new StandardMethod(), rule);
    }
  }

  /**
   * Collects the settings of a penalty, barrier or multiplier method. Each iteration of such a
   * method is a whole minimisation without constraints, for one value of the parameter r.
   */
  public static final class Sequence {
    private final PenaltyBarrierTerm term;
    private double r = 1;
    private double factor = 10;
    private OptionalDouble gap = OptionalDouble.empty();
    private Optional<Optimizer> inner = Optional.empty();
    private StopRule rule = Stop.converged();

    private Sequence(PenaltyBarrierTerm term) {
      this.term = term;
    }

    /** Sets the value of r for the first iteration, which must be positive. The default is 1. */
    public Sequence r(double first) {
      r = Checks.positive(literal("r"), first);
      return this;
    }

    /**
     * Sets the factor by which r is multiplied after each iteration or, for a barrier, divided. The
     * default is 10. It must be above 1, except that the method of multipliers accepts 1, which
     * keeps r constant.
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
     * Sets the tolerance on Σ |λ g|, which estimates the error in f. The method has converged at a
     * feasible point where that sum is at most the tolerance. The default is 1e-8 times the size of
     * the changes in f.
     */
    public Sequence gap(double most) {
      gap = OptionalDouble.of(Checks.positive(ConstrainedMessages.GAP, most));
      return this;
    }

    /**
     * Sets the optimizer that does each minimisation, in place of {@link Descent#standard()}. It
     * stops by its own rule, and must honour any bounds of the problem.
     */
    public Sequence inner(Optimizer optimizer) {
      inner = Optional.of(Checks.present("optimizer", optimizer));
      return this;
    }

    /** Sets the stopping rule of the outer iterations, in place of {@link Stop#converged()}. */
    public Sequence stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(
          new PenaltyBarrierMethod(
              term,
              r,
              factor,
              gap,
              inner.orElseGet(Descent::standard),
              gap.isEmpty()
                  && inner
                      .map(given -> Internals.of(given).convergesToFullAccuracy())
                      .orElse(true)),
          rule);
    }
  }
}
