package io.optim.lab.internal;

import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.formula.internal.Relation;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One row of a problem's constraints, for tables and pictures.
 *
 * @param name its text, or else its place among the multipliers
 * @param constraint what it is part of
 * @param place its place in that
 */
public record ConstraintRow(String name, Constraint constraint, int place) {
  /** Every row, in the order of the multipliers. */
  public static List<ConstraintRow> of(Problem problem) {
    List<ConstraintRow> rows = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      int size = constraint.limits().dimension();
      Optional<Relation> typed = relation(constraint);
      for (int k = 0; k < size; k++) {
        String name =
            typed.isEmpty()
                ? Numbers.between(
                    constraint.limits().lower(k),
                    "c" + (rows.size() + 1) + "(x)",
                    constraint.limits().upper(k))
                : size == 1 ? constraint.toString() : typed.get().text(k, k + 1);
        rows.add(new ConstraintRow(name, constraint, k));
      }
    }
    return rows;
  }

  /** A constraint as it was read, if it was typed. */
  public static Optional<Relation> relation(Constraint constraint) {
    return Optional.of(constraint.variables())
        .filter(names -> !names.isEmpty())
        .map(names -> Relation.read(constraint.toString(), names));
  }

  /** Its lower limit. */
  public double lower() {
    return constraint.limits().lower(place);
  }

  /** Its upper limit. */
  public double upper() {
    return constraint.limits().upper(place);
  }

  /** c(x). */
  public double value(double[] x) {
    return constraint.values(x)[place];
  }
}
