package io.optim.core.formula.internal;

import io.optim.core.internal.message.MessageKey;

/** The warnings about text that is legal but may not mean what its author intended. */
enum AmbiguityMessages implements MessageKey {
  LINES_AS_PRODUCT("lines with no operator between them were read as a product"),
  LOG2_AS_PRODUCT(
      "'log2' was read as the natural logarithm of 2 times what follows; for base 2, write"
          + " log2(...)"),
  FUNCTION_AS_PRODUCT("'{0}' was read as a product; for the function, write {1}"),
  PRODUCT_AS_FUNCTION("'{0}' was read as the function; for a product, write *"),
  WORD_AS_CALL("'{0}' was read as {1}({2})"),
  LETTER_AS_INDEX("'{0}' was read as {1}_{2}; for a product, write *"),
  UNKNOWN_FUNCTION_AS_VARIABLE(
      "'{0}' is no function here, and was read as a variable that multiplies what follows"),
  AMPLITUDE_AS_INVERSE("'{0}' was read as arc{2}; for an amplitude, write {1}*{2}"),
  POWER_AS_FACTOR("'){0}' was read as a product with {0}; for a power, write (...)^{0}"),
  POWER_AS_PARAMETER("'{0}' was read as a parameter; for a power, write {1}"),
  POWER_AS_VARIABLE("{0} was read as a variable; for a power, write {1}"),
  POWERS_AS_VARIABLES("{0} were read as variables; for a power, write {1}"),
  DECIMAL_COMMA_IN_LIST(
      "the comma in '{0}' was taken for a decimal one: {1}; between arguments, put a space after"
          + " it"),
  DECIMAL_COMMA_IN_THOUSANDS(
      "the comma in '{0}' was taken for a decimal one: {1}; write thousands with no comma"),
  BRACKET_AS_INDEX(
      "a number in brackets after '{0}' was read as an index, and '{0}' alone as another variable;"
          + " for a product, write *"),
  FUNCTION_AND_VARIABLE(
      "'{0}' was read as a function where an argument follows it, and as a variable elsewhere; for"
          + " a product, write *"),
  PRODUCT_AS_VARIABLE("'{0}' was read as one variable; for a product, write {1}*{2}"),
  DECLARED_BUT_UNUSED("only on the left side, and so not among the variables: {0}"),
  USED_BUT_UNDECLARED("not on the left side, but among the variables: {0}"),
  E_AS_CONSTANT(
      "'e' was read as Euler's number, 2.718...; for a variable, give the variables' names"),
  ODD_ROOT_OF_NEGATIVE(
      "a power such as x^(1/3) is undefined where x is negative; cbrt(x) is not, nor is"
          + " sign(x)*|x|^(1/5)");

  private final String english;

  AmbiguityMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
