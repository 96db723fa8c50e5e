package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/**
 * A variable-metric update, as the low-rank terms that it adds to H; {@code h.add(c, u, v)} is H +=
 * c u v'. Every formula gives H+ y = s (Broyden's, s/ω).
 */
public interface UpdateFormula {
  /** Adds the terms and returns true, or returns false to skip the update. */
  boolean addTo(LowRankUpdate h, SecantTerms v);

  /** Returns the name of the update in messages. */
  Localizable name();

  /** Returns whether the update keeps H symmetric. */
  default boolean symmetric() {
    return true;
  }

  /** Returns whether the update works well with an inexact line search. */
  default boolean toleratesInexactSearch() {
    return false;
  }
}
