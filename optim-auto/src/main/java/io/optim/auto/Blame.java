package io.optim.auto;

import io.optim.core.Verdict;
import java.util.List;

/**
 * Reads a smooth method's failure, for a method that would go on from it. A {@code Status} cannot
 * gain constants, so the words must tell.
 */
final class Blame {
  private static final List<String> ROUGH =
      List.of("kink", "noise", "is level around the start", "no step was found");

  private Blame() {}

  /**
   * Whether it is put down to noise, a kink or a plateau; and not to a pole, an edge, or a best
   * value at infinity, which no other method could mend.
   */
  static boolean isOnRoughness(Verdict failure) {
    return ROUGH.stream().anyMatch(failure.reason()::contains);
  }
}
