package io.optim.quasinewton;

import io.optim.core.Verdict;

/** What the {@link Examiner} found around a point. */
sealed interface Finding {
  /** A minimum or a fault. If not conclusive, a restart may still get further. */
  record End(Verdict verdict, boolean conclusive) implements Finding {}

  /** Not a minimum yet: the method should go on. */
  record Unsettled(LocalModel model) implements Finding {}

  /** f is lower at x + step. If {@code escape}, the gradient does not show the way there. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Downhill(double[] step, boolean escape, LocalModel model) implements Finding {}
}
