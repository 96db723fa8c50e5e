package io.optim.testfunctions;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Message;
import java.util.function.IntFunction;

/** A named test function at every size that it takes. */
record FunctionFamily(String name, int usualDimension, IntFunction<TestFunction> inDimension) {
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
