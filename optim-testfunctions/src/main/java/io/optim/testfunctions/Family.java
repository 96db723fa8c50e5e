package io.optim.testfunctions;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Message;
import java.util.function.IntFunction;

/** A named test function at every size that it takes. */
record Family(String name, int usualDimension, IntFunction<TestFunction> inDimension) {
  static Family fixed(TestFunction only) {
    return new Family(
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
