package io.optim.core.internal.constraint;

import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Relation;
import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A constraint that was given as text.
 *
 * @param text the text as it was typed
 * @param named whether the caller named the variables
 * @param relation the sides and the sign that the parser found
 */
public record ParsedConstraint(String text, boolean named, Relation relation) {
  /**
   * One condition lower ≤ c(x) ≤ upper.
   *
   * @param c the function
   * @param lower its least value
   * @param upper its greatest value
   * @param text the condition in plain text
   */
  public record Inequality(Formula c, double lower, double upper, String text) {}

  /** Parses a text in the given variables, or in its own if none are given. */
  public static ParsedConstraint parse(String text, List<String> names) {
    try {
      return new ParsedConstraint(text, !names.isEmpty(), Relation.read(text, names));
    } catch (SyntaxError error) {
      throw error.toFormulaException(text);
    }
  }

  /** Returns one condition for a function between two numbers, and otherwise one for each sign. */
  public List<Inequality> inequalities() {
    int signs = relation.sides().size() - 1;
    if (signs == 2 && relation.isConstant(0) && relation.isConstant(2)) {
      int low = relation.sign() == Relation.Sign.AT_MOST ? 0 : 2;
      return List.of(
          new Inequality(formula(side(1)), number(low), number(2 - low), relation.toString()));
    }
    return IntStream.range(0, signs).mapToObj(this::inequality).toList();
  }

  /** Compares side k with the next side if that is a number, and else their difference with 0. */
  private Inequality inequality(int k) {
    boolean againstNumber = relation.isConstant(k + 1);
    double limit = againstNumber ? number(k + 1) : 0;
    return new Inequality(
        formula(againstNumber ? side(k) : side(k) + " - " + side(k + 1)),
        relation.sign() == Relation.Sign.AT_MOST ? Double.NEGATIVE_INFINITY : limit,
        relation.sign() == Relation.Sign.AT_LEAST ? Double.POSITIVE_INFINITY : limit,
        relation.text(k, k + 1));
  }

  private String side(int k) {
    return "(" + relation.sides().get(k) + ")";
  }

  private double number(int k) {
    return Checks.finite(
        ConstraintMessages.SIDE.with(side(k)),
        formula(side(k)).value(new double[relation.variables().size()]));
  }

  private Formula formula(String plain) {
    return Formula.parse(plain, relation.variables().toArray(String[]::new));
  }
}
