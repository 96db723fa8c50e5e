package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/** The one-parameter family of updates of Broyden (1967), H+ = (1 − φ) DFP + φ BFGS. */
public record BroydenFamily(double phi) implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    if (v.sy() <= 0 || v.negligibleSy() || v.negligibleYhy()) {
      return false;
    }
    h.add((1 + phi * v.yhy() / v.sy()) / v.sy(), v.s(), v.s());
    h.add(-phi / v.sy(), v.hy(), v.s());
    h.add(-phi / v.sy(), v.s(), v.hy());
    h.add(-(1 - phi) / v.yhy(), v.hy(), v.hy());
    return true;
  }

  @Override
  public boolean toleratesInexactSearch() {
    return phi >= 0.5;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.BROYDEN_FAMILY.with(phi);
  }
}
