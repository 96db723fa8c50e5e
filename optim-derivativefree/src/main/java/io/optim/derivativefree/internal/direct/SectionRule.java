package io.optim.derivativefree.internal.direct;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.derivativefree.internal.DerivativeFreeMessages;

/** The rule by which an interval search places its two interior points y and z in [a, b]. */
public enum SectionRule implements Localizable {
  /** The points divide the interval in the golden ratio. */
  GOLDEN(DerivativeFreeMessages.GOLDEN_SECTION),

  /** The points lie just to either side of the midpoint. */
  DICHOTOMY(DerivativeFreeMessages.DICHOTOMY),

  /** The points divide the interval in ratios of Fibonacci numbers. */
  FIBONACCI(DerivativeFreeMessages.FIBONACCI_SEARCH);

  private final DerivativeFreeMessages description;

  SectionRule(DerivativeFreeMessages description) {
    this.description = description;
  }

  /**
   * Returns the distance from a to y, which is also that from z to b. Only the dichotomy uses the
   * offset, and only the Fibonacci search the number of remaining cuts.
   */
  double inset(double length, double offset, int remainingCuts) {
    return switch (this) {
      case GOLDEN -> length * (3 - Math.sqrt(5)) / 2;
      case DICHOTOMY -> (length - offset) / 2;
      case FIBONACCI -> length * (fibonacci(remainingCuts - 1) / fibonacci(remainingCuts + 1));
    };
  }

  /** Returns the Fibonacci number F(k), where F(0) = F(1) = 1. */
  static double fibonacci(int k) {
    double previous = 0;
    double number = 1;
    for (int i = 0; i < k; i++) {
      double next = number + previous;
      previous = number;
      number = next;
    }
    return number;
  }

  @Override
  public Message message() {
    return description.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
