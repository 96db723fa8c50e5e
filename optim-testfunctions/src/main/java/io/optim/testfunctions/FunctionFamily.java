package io.optim.testfunctions;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Message;
import java.util.function.IntFunction;

/**
 * A named test function in every dimension that it allows, with the dimension that is used by
 * default.
 */
record FunctionFamily(String name, int usualDimension, IntFunction<TestFunction> inDimension) {
  /** Returns the family of a function that has only one dimension, and refuses any other. */
  static FunctionFamily fixed(TestFunction only) {
    return new FunctionFamily(
        only.name(),
        only.dimension(),
        n -> {
          Checks.require(
              n == only.dimension(),
              TestFunctionMessages.DIMENSION_OF.with(only.name()),
              Message.concat(only.dimension()),
              n);
          return only;
        });
  }

  TestFunction usual() {
    return inDimension.apply(usualDimension);
  }
}
