package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.formula.Formula;
import io.optim.core.formula.FormulaException;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.constraint.ConstraintFunctions;
import io.optim.core.internal.constraint.LinearConstraints;
import io.optim.core.internal.constraint.ScalarConstraints;
import io.optim.core.internal.message.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What an answer must satisfy: one or more rows lower ≤ c(x) ≤ upper, each with a multiplier of its
 * own. A gradient that is not given is taken by finite differences. Immutable.
 */
public final class Constraint {
  private final ConstraintFunctions rows;
  private final Bounds limits;
  private final OptionalDouble tolerance;
  private final @Nullable TypedConstraint typed;

  /** Computes many constraints together. */
  @FunctionalInterface
  public interface Values {
    /** Writes each c_i(x), or NaN where it is not defined. Keep neither array. */
    void write(double[] x, double[] values);
  }

  /** Computes many constraints together, with their derivatives. */
  @FunctionalInterface
  public interface WithJacobian {
    /**
     * Writes each c_i(x), and ∂c_i/∂x_j into {@code jacobian[i][j]}, which arrives zeroed. Keep
     * none of the arrays.
     */
    void write(double[] x, double[] values, double[][] jacobian);
  }

  private record Joint(WithJacobian both) implements ConstraintFunctions {
    @Override
    public void values(double[] x, double[] values) {
      both.write(x, values, new double[values.length][x.length]);
    }

    @Override
    public boolean hasJacobian() {
      return true;
    }

    @Override
    public void linearize(double[] x, double[] values, double[][] jacobian) {
      both.write(x, values, jacobian);
    }
  }

  private Constraint(
      ConstraintFunctions rows,
      Bounds limits,
      OptionalDouble tolerance,
      @Nullable TypedConstraint typed) {
    this.rows = rows;
    this.limits = limits;
    this.tolerance = tolerance;
    this.typed = typed;
  }

  private static Constraint of(ConstraintFunctions rows, double[] lower, double[] upper) {
    Checks.atLeast(
        literal("the number of a constraint's lower limits"),
        Checks.present("lower", lower).length,
        1);
    Checks.require(
        Checks.present("upper", upper).length == lower.length,
        literal("the number of a constraint's upper limits"),
        literal(lower.length + " like the lower"),
        upper.length);
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] < upper[i] || (lower[i] == upper[i] && Double.isFinite(lower[i])))) {
        throw new IllegalArgumentException(
            "the limits of a constraint hold no number: the lower is "
                + Numbers.format(lower[i])
                + " and the upper "
                + Numbers.format(upper[i])
                + (lower.length > 1 ? " in row " + i : ""));
      }
    }
    return new Constraint(rows, Bounds.of(lower, upper), OptionalDouble.empty(), null);
  }

  /** c(x) = value. */
  public static Constraint equalTo(Objective c, double value) {
    return between(c, value, value);
  }

  /** c(x) = value, where c gives its gradient. */
  public static Constraint equalTo(DifferentiableObjective c, double value) {
    return between(c, value, value);
  }

  /** c(x) ≥ limit. */
  public static Constraint atLeast(Objective c, double limit) {
    return between(c, limit, Double.POSITIVE_INFINITY);
  }

  /** c(x) ≥ limit, where c gives its gradient. */
  public static Constraint atLeast(DifferentiableObjective c, double limit) {
    return atLeast((Objective) c, limit);
  }

  /** c(x) ≤ limit. */
  public static Constraint atMost(Objective c, double limit) {
    return between(c, Double.NEGATIVE_INFINITY, limit);
  }

  /** c(x) ≤ limit, where c gives its gradient. */
  public static Constraint atMost(DifferentiableObjective c, double limit) {
    return atMost((Objective) c, limit);
  }

  /** lower ≤ c(x) ≤ upper. */
  public static Constraint between(Objective c, double lower, double upper) {
    return of(
        new ScalarConstraints(List.of(Checks.present("the constraint's function", c))),
        new double[] {lower},
        new double[] {upper});
  }

  /** lower ≤ c(x) ≤ upper, where c gives its gradient. */
  public static Constraint between(DifferentiableObjective c, double lower, double upper) {
    return between((Objective) c, lower, upper);
  }

  /** lower ≤ A x ≤ upper, row by row. A limit may be infinite, and equal ones make an equality. */
  public static Constraint linear(double[][] a, double[] lower, double[] upper) {
    Constraint constraint = of(new LinearConstraints(a), lower, upper);
    Checks.require(
        lower.length == a.length,
        literal("the number of limits"),
        literal(a.length + ", one for each row of the matrix"),
        lower.length);
    return constraint;
  }

  /** lower ≤ c(x) ≤ upper, for as many rows as there are limits, from one call. */
  public static Constraint many(Values c, double[] lower, double[] upper) {
    return of(Checks.present("the constraints' function", c)::write, lower, upper);
  }

  /** The same, where the call also gives the Jacobian. */
  public static Constraint many(WithJacobian c, double[] lower, double[] upper) {
    return of(new Joint(Checks.present("the constraints' function", c)), lower, upper);
  }

  /**
   * Reads formulas joined by {@code = <= >= ≤ ≥}, such as {@code y >= x^2} or {@code 1 <= x*y <=
   * 2}. That is one row; a chain whose ends are not both numbers is two. A point's coordinates
   * follow the given names. With none, they follow the objective's if it is a {@link Formula}, and
   * otherwise the natural order of the names in the text.
   *
   * @throws FormulaException if the text is no constraint
   */
  public static Constraint parse(String text, String... names) {
    TypedConstraint typed =
        TypedConstraint.read(Checks.present("text", text), List.of(Checks.present("names", names)));
    List<TypedConstraint.Row> rows = typed.rows();
    Constraint plain =
        of(
            new ScalarConstraints(rows.stream().map(TypedConstraint.Row::c).toList()),
            rows.stream().mapToDouble(TypedConstraint.Row::lower).toArray(),
            rows.stream().mapToDouble(TypedConstraint.Row::upper).toArray());
    return new Constraint(plain.rows, plain.limits, plain.tolerance, typed);
  }

  /**
   * This constraint, counted as met if it is violated by no more than the tolerance, in its own
   * units. The default is 1e-7; less if its limit, and its value and terms at the start, are all
   * below 10, and more if they are so large that rounding needs it.
   */
  public Constraint tolerance(double violation) {
    return new Constraint(
        rows,
        limits,
        OptionalDouble.of(Checks.nonNegative(literal("the tolerance of a constraint"), violation)),
        typed);
  }

  /** The limits of each row. */
  public Bounds limits() {
    return limits;
  }

  /**
   * The value c(x) of each row. For text it is the left side, less the right unless that is a
   * number; or else what stands between two numbers.
   */
  public double[] values(double... x) {
    rows.checkDimension(Checks.present("x", x).length);
    double[] values = new double[limits.dimension()];
    rows.values(x.clone(), values);
    return values;
  }

  /** The function of each row, if all were given as text, formulas or a matrix; otherwise none. */
  public List<Formula> formulas() {
    if (rows instanceof LinearConstraints matrix) {
      return matrix.texts().stream().map(text -> Formula.parse(text)).toList();
    }
    return rows instanceof ScalarConstraints given
            && given.each().stream().allMatch(Formula.class::isInstance)
        ? given.each().stream().map(Formula.class::cast).toList()
        : List.of();
  }

  ConstraintFunctions rows() {
    return rows;
  }

  OptionalDouble givenTolerance() {
    return tolerance;
  }

  /** A row as text, if it was given as text. */
  Optional<String> text(int row) {
    return Optional.ofNullable(typed).map(given -> given.rows().get(row).text());
  }

  /**
   * The variables of a text, in the order of a point's coordinates; empty if it was not given as
   * text.
   */
  public List<String> variables() {
    return typed == null ? List.of() : typed.relation().variables();
  }

  /** What was legal in a text but may not mean what it says, as for a {@link Formula}. */
  public List<String> warnings() {
    return typed == null ? List.of() : typed.relation().warnings();
  }

  /** This constraint in the variables of a formula, unless the caller has named its own. */
  Constraint beside(Objective f) {
    if (typed == null
        || typed.named()
        || !(f instanceof Formula formula)
        || formula.variables().isEmpty()) {
      return this;
    }
    Constraint read = parse(typed.text(), formula.variables().toArray(String[]::new));
    return new Constraint(read.rows, read.limits, tolerance, read.typed);
  }

  /** For text, plain text that parses back to the same constraint. */
  @Override
  public String toString() {
    if (typed != null) {
      return typed.relation().toString();
    }
    return limits.dimension() > 1
        ? limits.dimension() + " constraints " + limits
        : Numbers.between(limits.lower(0), "c(x)", limits.upper(0));
  }
}
