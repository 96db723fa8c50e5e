package io.optim.lab.internal;

import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.formula.internal.Relation;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One scalar constraint lower ≤ c(x) ≤ upper of a problem, for tables and pictures. A {@link
 * Constraint} may have several such components.
 *
 * @param name its formula if it was typed, or else a name such as c2(x) with its limits
 * @param constraint the constraint of which it is a component
 * @param index its index among that constraint's components
 */
public record NamedConstraint(String name, Constraint constraint, int index) {
  /** Returns every scalar constraint of a problem, in the order of the multipliers. */
  public static List<NamedConstraint> of(Problem problem) {
    List<NamedConstraint> all = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      int size = constraint.limits().dimension();
      Optional<Relation> typed = relation(constraint);
      for (int k = 0; k < size; k++) {
        String name =
            typed.isEmpty()
                ? Numbers.between(
                    constraint.limits().lower(k),
                    "c" + (all.size() + 1) + "(x)",
                    constraint.limits().upper(k))
                : size == 1 ? constraint.toString() : typed.get().text(k, k + 1);
        all.add(new NamedConstraint(name, constraint, k));
      }
    }
    return all;
  }

  /** Returns the parsed form of a constraint, if it was typed as a formula. */
  public static Optional<Relation> relation(Constraint constraint) {
    return Optional.of(constraint.variables())
        .filter(names -> !names.isEmpty())
        .map(names -> Relation.read(constraint.toString(), names));
  }

  /** Returns the lower limit of c(x), which may be infinite. */
  public double lower() {
    return constraint.limits().lower(index);
  }

  /** Returns the upper limit of c(x), which may be infinite. */
  public double upper() {
    return constraint.limits().upper(index);
  }

  /** Returns c(x). This evaluates every component of the constraint. */
  public double value(double[] x) {
    return constraint.values(x)[index];
  }
}
