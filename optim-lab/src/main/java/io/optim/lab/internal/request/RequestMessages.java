package io.optim.lab.internal.request;

import io.optim.core.internal.message.MessageKey;

/** The refusals and warnings about a problem, its methods and their settings as they were typed. */
enum RequestMessages implements MessageKey {
  NOT_A_NUMBER("{0} needs a number, but got '{1}'"),
  NOT_A_WHOLE_NUMBER("{0} needs a whole number, but got '{1}'"),
  NOT_A_BOX(
      "{0} needs LO:HI or LO:HI,LO:HI,... (with decimal commas, put ; between the ranges), but got"
          + " '{1}'"),
  WRONG_NUMBER_OF_SCALES("{0} has {1} numbers, but the function has {2} {2|variable|variables}"),
  WRONG_NUMBER_OF_RANGES("{0} has {1} ranges, but the function has {2} {2|variable|variables}"),
  CONFIDENCE_LEVEL("between 0 and 1, such as 0.95"),
  BELOW_TWO_BILLION("below two billion"),
  ABOVE_ONE("above 1"),
  FROM_ONE_TO("from 1 to {0}"),
  NUMBER_OF("the number of {0}"),
  TWO_FACTORS("2, as in 0.25,2"),
  OR(" or "),
  UNKNOWN_CHOICE("{0} cannot be '{1}'; it takes {2}"),
  LINE_SEARCH_CHOICES(
      "golden, cubic, quadratic, analytic, wolfe, backtracking, fletcher, constant or shrinking"),
  RESTART_CHOICES("never, n, powell, or a number of steps"),
  SELECTION_CHOICES("roulette, reciprocal (a roulette on 1/f), rank or tournament[:SIZE]"),
  CROSSOVER_CHOICES("arithmetic, line[:ALPHA], blend[:ALPHA] or sbx[:ETA]"),
  MUTATION_CHOICES("uniform, gaussian[:SIGMA] or polynomial[:ETA]"),
  SWEEP_CHOICES(
      "a numeric option's name with =VALUES, dimension=VALUES, or start with several {0}"),
  SWEEP_NEEDS_VALUES("{0} {1} needs values, as in {1}=1,2,3"),
  OPTION_NEEDS_OPTION("{0} needs {1}"),
  SEARCH_NEEDS_STEP("{0} {1} needs {2}"),
  UNUSED_SETTING("{0} has no effect on {1} with these settings"),
  UNUSED_SEED("{0} has no effect on {1}"),
  A_PROOF("a proof"),
  PROOF_NEEDS_FORMULA("a proof needs a formula, and this function has none"),
  METHOD_IGNORES_CONSTRAINTS("{0} cannot honour {1} by itself; use sqp, or {2} penalty {3} {0}"),
  INNER_METHOD_IS_CONSTRAINED("{0} takes a method without constraints, such as bfgs, and not {1}"),
  SECTIONS_NEED_INTERVAL("a search by sections needs its first interval as {0} A:B"),
  GLOBAL_SEARCH_NEEDS_BOX("a global search needs {0} LO:HI"),
  NO_START_FOR_NAMED_VARIABLES("give a start with {0}, one number for each of [{1}]"),
  NO_START("give a start with {0}, one number for each of the variables"),
  CONFLICTING_GOAL("the formula asks for a minimum, but {0} is given"),
  NO_FUNCTION("give a formula in quotes, or {0} NAME"),
  SEVERAL_FUNCTIONS(
      "this command takes one function, but got [{0}]; put a formula or a list with spaces in"
          + " quotes"),
  NO_VARIABLES("the formula '{0}' has no variables"),
  TEST_FUNCTION_OPTIONS("{0}, {1}, {2} and {3} need {4}"),
  FIXED_DIMENSION("only a {0} can change its dimension"),
  WRONG_NUMBER_OF_PARAMETERS("{0} does not take {1} {1|parameter|parameters}; see {2}"),
  PROGRAM_WITH_FUNCTION("{0} takes the place of a formula or {1}; put its whole command in quotes"),
  PROGRAM_WITH_TEST_FUNCTION_OPTIONS("{0}, {1}, {2} and several dimensions need {3}"),
  PROGRAM_NEEDS_DIMENSION(
      "give a start with {0}, or {1} LO:HI,LO:HI,... with a range for each variable"),
  NUMBER_OF_PROGRAM_VARIABLES("the number of a program's variables"),
  UNUSED_VARIABLES("{0} has no effect on a {1}"),
  OPTION_READ_AS_FORMULA(
      "'{0}' was read as one more formula; options are written in full, as {1} NAME"),
  WARNING_IN_FUNCTION("in {0}, {1}");

  private final String english;

  RequestMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
