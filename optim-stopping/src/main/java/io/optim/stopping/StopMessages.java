package io.optim.stopping;

import io.optim.core.internal.message.MessageKey;

/**
 * The descriptions of the stopping rules, the reasons that they give, and their settings' names.
 */
enum StopMessages implements MessageKey {
  GRADIENT_NORM("gradient norm"),
  GRADIENT_NORM_BELOW("gradient norm {0,3} < {1}"),
  STEP_SIZE("step size"),
  STEP_SIZE_BELOW("step size {0,3} < {1}"),
  VALUE_CHANGE("value change"),
  VALUE_CHANGE_BELOW("value change {0,3} < {1}"),
  RELATIVE_VALUE_CHANGE("relative value change"),
  RELATIVE_VALUE_CHANGE_BELOW("relative value change {0,3} < {1}"),
  TOLERANCE_OF("the {0} tolerance"),
  TARGET_VALUE("the target value"),
  TARGET_RULE("the target value {0}"),
  TARGET_REACHED("f = {0} reached the target value {1}"),
  STAGNATION("stagnation: no improvement above {0} in {1} {1|iteration|iterations}"),
  STAGNATION_ITERATIONS("the iterations of a stagnation"),
  STAGNATION_TOLERANCE("the stagnation tolerance");

  private final String english;

  StopMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
