package io.optim.core.internal.constraint;

import io.optim.core.Bounds;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The content of one {@code Constraint}: one or more conditions lower_i ≤ c_i(x) ≤ upper_i.
 *
 * @param functions computes the c_i together
 * @param limits the lower and upper limit of each
 * @param tolerance the violation that the user allows, if one was given
 * @param parsed the text that they were read from, if there was one
 */
public record ConstraintBlock(
    ConstraintFunctions functions,
    Bounds limits,
    OptionalDouble tolerance,
    @Nullable ParsedConstraint parsed) {
  /** Returns the number of constraints in the block. */
  public int size() {
    return limits.dimension();
  }

  /** Returns each c_i(x), and leaves x as it is. */
  public double[] values(double[] x) {
    functions.checkDimension(x.length);
    double[] values = new double[size()];
    functions.values(x.clone(), values);
    return values;
  }

  /** Returns the variables of the text, or none if the block was not given as text. */
  public List<String> variables() {
    return parsed == null ? List.of() : parsed.relation().variables();
  }

  Optional<String> text(int index) {
    return Optional.ofNullable(parsed).map(given -> given.inequalities().get(index).text());
  }
}
