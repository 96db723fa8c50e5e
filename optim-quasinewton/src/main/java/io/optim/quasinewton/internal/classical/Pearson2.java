package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/** The second update of Pearson (1969), H+ = H + (s − Hy)s'/s'y. It does not keep H symmetric. */
public record Pearson2() implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    if (v.negligibleSy()) {
      return false;
    }
    h.add(1 / v.sy(), v.s(), v.s());
    h.add(-1 / v.sy(), v.hy(), v.s());
    return true;
  }

  @Override
  public boolean symmetric() {
    return false;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.PEARSON.with(2);
  }
}
