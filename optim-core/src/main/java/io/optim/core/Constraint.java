package io.optim.core;

import io.optim.core.formula.Formula;
import io.optim.core.formula.FormulaException;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.constraint.ConstraintBlock;
import io.optim.core.internal.constraint.ConstraintFunctions;
import io.optim.core.internal.constraint.ConstraintMessages;
import io.optim.core.internal.constraint.LinearConstraints;
import io.optim.core.internal.constraint.ParsedConstraint;
import io.optim.core.internal.constraint.ScalarConstraints;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One or more conditions lower ≤ c(x) ≤ upper that an answer must meet. Each condition has a
 * multiplier of its own. If c does not give its gradient, a method takes it by finite differences.
 * Instances are immutable.
 */
public final class Constraint extends Facade<ConstraintBlock> {
  /** Computes the values of many constraints in one call. */
  @FunctionalInterface
  public interface Values {
    /** Writes each c_i(x), or NaN where it is not defined. Do not keep either array. */
    void write(double[] x, double[] values);
  }

  /** Computes the values and the gradients of many constraints in one call. */
  @FunctionalInterface
  public interface WithJacobian {
    /**
     * Writes each c_i(x) into {@code values[i]}, and ∂c_i/∂x_j into {@code jacobian[i][j]}, which
     * arrives zeroed. Do not keep any of the arrays.
     */
    void write(double[] x, double[] values, double[][] jacobian);
  }

  private record JacobianCallback(WithJacobian callback) implements ConstraintFunctions {
    @Override
    public void values(double[] x, double[] values) {
      callback.write(x, values, new double[values.length][x.length]);
    }

    @Override
    public boolean hasJacobian() {
      return true;
    }

    @Override
    public void linearize(double[] x, double[] values, double[][] jacobian) {
      callback.write(x, values, jacobian);
    }
  }

  private Constraint(
      ConstraintFunctions functions,
      Bounds limits,
      OptionalDouble tolerance,
      @Nullable ParsedConstraint parsed) {
    super(new ConstraintBlock(functions, limits, tolerance, parsed));
  }

  private static Constraint of(ConstraintFunctions functions, double[] lower, double[] upper) {
    return new Constraint(functions, checkedLimits(lower, upper), OptionalDouble.empty(), null);
  }

  private static Constraint of(ParsedConstraint parsed, OptionalDouble tolerance) {
    List<ParsedConstraint.Inequality> all = parsed.inequalities();
    return new Constraint(
        new ScalarConstraints(all.stream().map(ParsedConstraint.Inequality::c).toList()),
        checkedLimits(
            all.stream().mapToDouble(ParsedConstraint.Inequality::lower).toArray(),
            all.stream().mapToDouble(ParsedConstraint.Inequality::upper).toArray()),
        tolerance,
        parsed);
  }

  private static Bounds checkedLimits(double[] lower, double[] upper) {
    Checks.atLeast(ConstraintMessages.LOWER_LIMIT_COUNT, Checks.present("lower", lower).length, 1);
    Checks.require(
        Checks.present("upper", upper).length == lower.length,
        ConstraintMessages.UPPER_LIMIT_COUNT,
        CoreMessages.LIKE_THE_LOWER.with(lower.length),
        upper.length);
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] < upper[i] || (lower[i] == upper[i] && Double.isFinite(lower[i])))) {
        Message empty = ConstraintMessages.EMPTY_LIMITS.with(lower[i], upper[i]);
        throw new InvalidInputException(
            lower.length > 1 ? ConstraintMessages.IN_ROW.with(empty, i) : empty);
      }
    }
    return Bounds.of(lower, upper);
  }

  /** Returns the constraint c(x) = value. */
  public static Constraint equalTo(Objective c, double value) {
    return between(c, value, value);
  }

  /** Returns the constraint c(x) = value, where c gives its gradient. */
  public static Constraint equalTo(DifferentiableObjective c, double value) {
    return between(c, value, value);
  }

  /** Returns the constraint c(x) ≥ limit. */
  public static Constraint atLeast(Objective c, double limit) {
    return between(c, limit, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint c(x) ≥ limit, where c gives its gradient. */
  public static Constraint atLeast(DifferentiableObjective c, double limit) {
    return atLeast((Objective) c, limit);
  }

  /** Returns the constraint c(x) ≤ limit. */
  public static Constraint atMost(Objective c, double limit) {
    return between(c, Double.NEGATIVE_INFINITY, limit);
  }

  /** Returns the constraint c(x) ≤ limit, where c gives its gradient. */
  public static Constraint atMost(DifferentiableObjective c, double limit) {
    return atMost((Objective) c, limit);
  }

  /** Returns the constraint lower ≤ c(x) ≤ upper. */
  public static Constraint between(Objective c, double lower, double upper) {
    return of(
        new ScalarConstraints(List.of(Checks.present(ConstraintMessages.FUNCTION, c))),
        new double[] {lower},
        new double[] {upper});
  }

  /** Returns the constraint lower ≤ c(x) ≤ upper, where c gives its gradient. */
  public static Constraint between(DifferentiableObjective c, double lower, double upper) {
    return between((Objective) c, lower, upper);
  }

  /**
   * Returns the constraints lower ≤ A x ≤ upper, one for each row of A. A limit may be infinite,
   * and two equal limits make an equality.
   */
  public static Constraint linear(double[][] a, double[] lower, double[] upper) {
    Constraint constraint = of(new LinearConstraints(a), lower, upper);
    Checks.require(
        lower.length == a.length,
        ConstraintMessages.LIMIT_COUNT,
        ConstraintMessages.ONE_FOR_EACH_ROW.with(a.length),
        lower.length);
    return constraint;
  }

  /** Returns the constraints lower[i] ≤ c_i(x) ≤ upper[i], where one call gives every c_i. */
  public static Constraint many(Values c, double[] lower, double[] upper) {
    return of(Checks.present(ConstraintMessages.FUNCTION_OF_MANY, c)::write, lower, upper);
  }

  /**
   * Returns the constraints lower[i] ≤ c_i(x) ≤ upper[i], where one call gives every c_i and its
   * gradient.
   */
  public static Constraint many(WithJacobian c, double[] lower, double[] upper) {
    return of(
        new JacobianCallback(Checks.present(ConstraintMessages.FUNCTION_OF_MANY, c)), lower, upper);
  }

  /**
   * Parses formulas joined by {@code = <= >= ≤ ≥}, such as {@code y >= x^2} or {@code 1 <= x*y <=
   * 2}. Each of those is one condition. A chain of three formulas is two conditions, unless both
   * its ends are numbers.
   *
   * <p>A point's coordinates follow the given names. If there are none, they follow the objective's
   * variables if it is a {@link Formula}, and otherwise the natural order of the names in the text.
   *
   * @throws FormulaException if the text is not a constraint
   */
  public static Constraint parse(String text, String... names) {
    return of(
        ParsedConstraint.parse(
            Checks.present("text", text), List.of(Checks.present("names", names))),
        OptionalDouble.empty());
  }

  /**
   * Returns this constraint with a tolerance: it counts as met if its violation, in its own units,
   * is at most this. The default is 1e-7. It is less if the limit, and the value and terms of c at
   * the start, are all below 10, and more if they are so large that rounding requires it.
   */
  public Constraint tolerance(double violation) {
    OptionalDouble tolerance =
        OptionalDouble.of(Checks.nonNegative(ConstraintMessages.TOLERANCE, violation));
    return new Constraint(block().functions(), limits(), tolerance, block().parsed());
  }

  /** Returns the lower and upper limit of each condition. */
  public Bounds limits() {
    return block().limits();
  }

  /**
   * Returns c(x) for each condition. In a constraint that was parsed, c is the formula between two
   * numbers, or the left side if the right is a number, or else the left side minus the right.
   */
  public double[] values(double... x) {
    return block().values(Checks.present("x", x));
  }

  /**
   * Returns the function c of each condition as a formula. The list is empty unless they were given
   * as text, as formulas or as a matrix.
   */
  public List<Formula> formulas() {
    return block().functions().formulas();
  }

  /**
   * Returns the variables of a parsed constraint, in the order of a point's coordinates. The list
   * is empty for any other constraint.
   */
  public List<String> variables() {
    return block().variables();
  }

  /** Returns a warning for each part of a parsed text that is legal but may be misunderstood. */
  public List<String> warnings() {
    ParsedConstraint parsed = block().parsed();
    return parsed == null ? List.of() : parsed.relation().warnings();
  }

  /** Parses a text again in the variables of a formula, unless the caller named its variables. */
  Constraint inVariablesOf(Objective f) {
    ParsedConstraint parsed = block().parsed();
    if (parsed == null
        || parsed.named()
        || !(f instanceof Formula formula)
        || formula.variables().isEmpty()) {
      return this;
    }
    return of(ParsedConstraint.parse(parsed.text(), formula.variables()), block().tolerance());
  }

  private ConstraintBlock block() {
    return Internals.of(this);
  }

  /** Describes the constraint. For a parsed one, this is plain text that parses to the same. */
  @Override
  public String toString() {
    ParsedConstraint parsed = block().parsed();
    if (parsed != null) {
      return parsed.relation().toString();
    }
    Bounds limits = limits();
    return limits.dimension() > 1
        ? ConstraintMessages.MANY.with(limits.dimension(), limits).toString()
        : Numbers.between(limits.lower(0), "c(x)", limits.upper(0));
  }
}
