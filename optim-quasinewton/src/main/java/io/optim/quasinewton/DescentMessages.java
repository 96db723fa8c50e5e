package io.optim.quasinewton;

import io.optim.core.internal.message.MessageKey;

/**
 * The descriptions of descent methods, restarts and first steps, and the names of their settings.
 */
enum DescentMessages implements MessageKey {
  DESCENT("{0} (line search: {1}; {2})"),
  DESCENT_WITH_FIRST_STEP("{0} (line search: {1}; first step: {2}; {3})"),
  MARQUARDT("Marquardt (mu0 = {0})"),
  MARQUARDT_WITH_FACTORS("Marquardt (mu0 = {0}, factors {1} and {2})"),
  NO_RESTART("no restart"),
  RESTART_EVERY_N_STEPS("a restart every n steps"),
  PERIODIC_RESTART("a restart every {0} {0|step|steps}"),
  POWELL_RESTART("Powell's restart"),
  FLETCHER_POWELL_STEP("Fletcher–Powell's, f_low = {0}"),
  FROM_LAST_STEP("from the last step"),
  ESTIMATE_PASSED("f passed {0}, the estimate f_low of its optimum; give a safer estimate"),
  OPTIMUM_ESTIMATE("the estimate of the optimum"),
  RESTART_PERIOD("the steps between restarts"),
  DAMPING_DECREASE("the factor that lowers mu"),
  DAMPING_INCREASE("the factor that raises mu"),
  BETWEEN("between {0} and {1}"),
  FINITE_AND_AT_LEAST("finite and at least {0}");

  private final String english;

  DescentMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
