package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/**
 * The update of Davidon (1959) and of Fletcher and Powell (1963), H+ = H + ss'/s'y −
 * (Hy)(Hy)'/y'Hy.
 */
public record Dfp() implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    if (v.sy() <= 0 || v.negligibleSy() || v.negligibleYhy()) {
      return false;
    }
    h.add(1 / v.sy(), v.s(), v.s());
    h.add(-1 / v.yhy(), v.hy(), v.hy());
    return true;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.DFP;
  }
}
