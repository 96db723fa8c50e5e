package io.optim.core.internal.composite;

import io.optim.core.Limits;
import java.time.Duration;
import java.util.OptionalLong;

/** Divides the limits of a composite method among its stages. */
public final class SharedLimits {
  private SharedLimits() {}

  /**
   * Returns a fraction of the limits on evaluations and time. The limit on iterations is dropped,
   * since an iteration of a stage is not one of the whole run.
   */
  public static Limits fractionOf(Limits limits, double fraction) {
    OptionalLong evaluations = limits.maxEvaluations();
    Limits counted =
        evaluations.isEmpty()
            ? Limits.none()
            : Limits.none()
                .withEvaluations(Math.max(1, Math.round(fraction * evaluations.getAsLong())));
    return limits
        .maxTime()
        .map(time -> counted.withTime(Duration.ofNanos(Math.round(fraction * time.toNanos()))))
        .orElse(counted);
  }
}
