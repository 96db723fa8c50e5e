package io.optim.derivativefree.internal.direct;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.derivativefree.internal.DerivativeFreeMessages;

/** Where a search in one variable puts its two points. */
public enum SectionRule implements Localizable {
  /** At the golden ratio. */
  GOLDEN(DerivativeFreeMessages.GOLDEN_SECTION),
  /** Around the middle. */
  DICHOTOMY(DerivativeFreeMessages.DICHOTOMY),
  /** At ratios of Fibonacci numbers. */
  FIBONACCI(DerivativeFreeMessages.FIBONACCI_SEARCH);

  private final DerivativeFreeMessages description;

  SectionRule(DerivativeFreeMessages description) {
    this.description = description;
  }

  /** The distance from a to y, and from z to b, with so many of Fibonacci's steps to go. */
  double inset(double length, double offset, int remainingCuts) {
    return switch (this) {
      case GOLDEN -> length * (3 - Math.sqrt(5)) / 2;
      case DICHOTOMY -> (length - offset) / 2;
      case FIBONACCI -> length * (fibonacci(remainingCuts - 1) / fibonacci(remainingCuts + 1));
    };
  }

  /** F_0 = F_1 = 1. */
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
