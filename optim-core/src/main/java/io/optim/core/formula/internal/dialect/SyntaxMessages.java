package io.optim.core.formula.internal.dialect;

import io.optim.core.internal.message.MessageKey;

/** The syntax errors of formulas, models and constraints. */
public enum SyntaxMessages implements MessageKey {
  AT_CHARACTER("at character {0} of the formula: {1}\n{2}"),
  END_OF_FORMULA("the end of the formula"),
  UNEXPECTED_CHARACTER("unexpected character '{0}'"),
  EXPECTED_SYMBOL("expected '{0}', but found {1}"),
  EXPECTED_OPERATOR("expected an operator, but found {0}"),
  EXPECTED_OPERAND("expected a number, a variable or '(', but found {0}"),
  EXPECTED_ARGUMENTS("expected '(' after {0}, but found {1}"),
  EXPECTED_UPPER_LIMIT("expected '^' and the upper limit, but found {0}"),
  EXPECTED_TERM("expected ',' and the term, but found {0}"),
  NEVER_CLOSED("{0} is never closed"),
  BRACKET_NEVER_CLOSED("a bracket is never closed"),
  CLOSES_NO_BRACKET("{0} closes no bracket"),
  NUMBER_TOO_LARGE("the number {0} is too large"),
  AN_INDEX("an index"),
  A_LIMIT("a limit"),
  NOT_CONSTANT("{0} must be a whole number, with no variable in it"),
  NOT_INTEGER("{0} must be a whole number, but is {1}"),
  TWO_INDEXES("a variable takes one index; for a product, write *"),
  NEGATIVE_INDEX("an index cannot be negative, but is {0}"),
  MALFORMED_INDEX("an index is written x_1 or {0}, and within a sum over i, x_i or x_{i+1}"),
  INDEX_IN_USE("the index must be a letter that no outer sum uses"),
  MALFORMED_SERIES("this is written {0}(i = 1..9, x_i)"),
  UNKNOWN_VARIABLE("unknown variable '{0}'; the variables are {1}"),
  UNKNOWN_FUNCTION("unknown function '{0}' (for a product, write *); the functions are {1}"),
  INVALID_VARIABLE_NAME(
      "variable names must be distinct, begin with a letter and go on with up to {0} letters,"
          + " digits or '_', but one is '{1}'"),
  POWER_BEFORE_ARGUMENT("put this power after the argument, as in {0}(x)^a"),
  ARGUMENT_COUNT("{0} takes {1} {1|argument|arguments}, but has {2}"),
  TOO_FEW_ARGUMENTS("{0} takes at least {1} arguments, but has {2}"),
  LOGARITHM_ARGUMENT_COUNT("{0} takes {1} argument and a base, but has {2}"),
  SIGNED_ARGUMENT("put the argument of '{0}' in brackets, as it has a sign"),
  AMBIGUOUS_ARGUMENT("put the argument of '{0}' in brackets, to show where it ends"),
  LONE_SUPERSCRIPT_MINUS("a raised minus needs raised digits after it"),
  UNKNOWN_COMMAND("unknown LaTeX command"),
  COMMAND_LACKS_ARGUMENT("this command lacks an argument"),
  CONSTRAINT_UNDER_GOAL(
      "only the variables can stand under \\{0}; give bounds apart from the formula"),
  TOO_LONG("the formula is longer than 10 million characters"),
  TOO_MANY_OPERATIONS("the formula has more than 10 million operations"),
  SUM_TOO_LONG("written out, this sum makes the formula longer than 10 million characters"),
  PRODUCT_TOO_LONG("written out, this product makes the formula longer than 10 million characters"),
  NESTED_TOO_DEEPLY("the formula has more than {0} levels of nesting"),
  COMMANDS_NESTED_TOO_DEEPLY("the formula has more than {0} levels of nested commands"),
  MODEL_TOO_LONG("a model has at most 100,000 characters"),
  MODEL_TOO_MANY_OPERATIONS("a model has at most 10,000 operations"),
  MODEL_WITH_GOAL("a model is fitted, and takes no min or max"),
  MODEL_LEFT_SIDE(
      "the left side must be the observed column, or a function of it alone such as ln(y)"),
  CONSTRAINT_WITHOUT_VARIABLE("the constraint has no variable"),
  CONSTRAINT_LIST("give each constraint on its own, and not in a list"),
  CONSTRAINT_WITHOUT_SIGN("a constraint needs =, <= or >="),
  CONSTRAINT_MIXED_SIGNS(
      "a constraint has one sign, or two that point the same way as in 1 <= x <= 2; give others on"
          + " their own"),
  CONSTRAINT_NOT_EQUAL(
      "'not equal' is no constraint for a minimum, which could lie as near as it likes");

  private final String english;

  SyntaxMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
