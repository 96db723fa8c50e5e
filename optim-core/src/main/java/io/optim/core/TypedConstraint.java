package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Relation;
import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.internal.Checks;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A constraint that was given as text.
 *
 * @param text as it was typed
 * @param named whether the caller named the variables
 * @param relation as it was read
 */
record TypedConstraint(String text, boolean named, Relation relation) {
  /** lower ≤ c ≤ upper. */
  record Row(Formula c, double lower, double upper, String text) {}

  static TypedConstraint read(String text, List<String> names) {
    try {
      return new TypedConstraint(text, !names.isEmpty(), Relation.read(text, names));
    } catch (SyntaxError error) {
      throw error.toFormulaException(text);
    }
  }

  /** One row for a function between two numbers, and otherwise one for each sign. */
  List<Row> rows() {
    int signs = relation.sides().size() - 1;
    if (signs == 2 && relation.isConstant(0) && relation.isConstant(2)) {
      int low = relation.sign() == Relation.Sign.AT_MOST ? 0 : 2;
      return List.of(new Row(formula(side(1)), number(low), number(2 - low), relation.toString()));
    }
    return IntStream.range(0, signs).mapToObj(this::row).toList();
  }

  /** Left against a number on the right; or else left − right against 0. */
  private Row row(int k) {
    boolean plain = relation.isConstant(k + 1);
    double limit = plain ? number(k + 1) : 0;
    return new Row(
        formula(plain ? side(k) : side(k) + " - " + side(k + 1)),
        relation.sign() == Relation.Sign.AT_MOST ? Double.NEGATIVE_INFINITY : limit,
        relation.sign() == Relation.Sign.AT_LEAST ? Double.POSITIVE_INFINITY : limit,
        relation.text(k, k + 1));
  }

  private String side(int k) {
    return "(" + relation.sides().get(k) + ")";
  }

  private double number(int k) {
    return Checks.finite(
        literal("the side " + side(k) + " of a constraint"),
        formula(side(k)).value(new double[relation.variables().size()]));
  }

  private Formula formula(String plain) {
    return Formula.parse(plain, relation.variables().toArray(String[]::new));
  }
}
