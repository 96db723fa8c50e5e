package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/** The switching update of Fletcher (1970), which is BFGS when s'y ≥ y'Hy and DFP otherwise. */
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
