package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/** BFGS when s'y ≥ y'Hy, otherwise DFP. Fletcher (1970). */
public record FletcherSwitch() implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    return v.sy() >= v.yhy() ? new Bfgs().addTo(h, v) : new Dfp().addTo(h, v);
  }

  @Override
  public boolean toleratesInexactSearch() {
    return true;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.FLETCHER;
  }
}
