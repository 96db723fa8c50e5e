package io.optim.auto.internal.proof;

import io.optim.core.Constraint;
import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Relation;
import io.optim.core.internal.constraint.ParsedConstraint;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.Jet;
import java.util.ArrayList;
import java.util.List;

/**
 * The constraint that c(x) lies within limits. A typed limit such as 0.1 is not a double, and so is
 * known only to lie between an inner and an outer one.
 *
 * @param c the function
 * @param outer holds c(x) at every feasible point
 * @param inner a point is feasible if this holds c(x); its ends may be out of order
 */
public record IntervalInequality(IntervalExtension c, Interval outer, Interval inner) {
  /** Converts each condition of a constraint, and refuses code and equalities. */
  public static List<IntervalInequality> of(Constraint constraint) {
    List<Formula> formulas = constraint.formulas();
    if (formulas.isEmpty()) {
      throw new InvalidInputException(ProofMessages.CONSTRAINT_IS_CODE.with(constraint));
    }
    List<IntervalInequality> inequalities = new ArrayList<>();
    for (int k = 0; k < formulas.size(); k++) {
      if (constraint.limits().lower(k) == constraint.limits().upper(k)) {
        throw new InvalidInputException(ProofMessages.CONSTRAINT_IS_EQUALITY.with(constraint));
      }
      Interval lower = limit(constraint, k, false);
      Interval upper = limit(constraint, k, true);
      inequalities.add(
          new IntervalInequality(
              new IntervalExtension(formulas.get(k)),
              new Interval(lower.lo(), upper.hi()),
              new Interval(lower.hi(), upper.lo())));
    }
    return inequalities;
  }

  /** Encloses a limit of condition k. One that was given as a double is exact. */
  private static Interval limit(Constraint constraint, int k, boolean upper) {
    double rounded = upper ? constraint.limits().upper(k) : constraint.limits().lower(k);
    ParsedConstraint parsed = Internals.of(constraint).parsed();
    if (parsed == null || Double.isInfinite(rounded)) {
      return Interval.of(rounded);
    }
    Relation relation = parsed.relation();
    boolean isBetweenNumbers = relation.sides().size() > constraint.limits().dimension() + 1;
    boolean ascends = relation.sign() == Relation.Sign.AT_MOST;
    int side = isBetweenNumbers ? (upper == ascends ? 2 : 0) : k + 1;
    if (!relation.isConstant(side)) {
      return Interval.ZERO;
    }
    Jet limit =
        new IntervalExtension(relation.sides().get(side))
            .over(Box.at(new double[0]), IntervalExtension.Order.VALUE);
    return limit.isContinuous() ? limit.value() : Interval.ALL;
  }

  /** Returns whether an enclosure of c proves that the constraint is met. */
  boolean isMet(Jet value) {
    return value.isContinuous()
        && inner.lo() <= value.value().lo()
        && value.value().hi() <= inner.hi();
  }
}
