package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/** H+ = H + (s − Hy)(H'y)'/y'Hy. Pearson (1969). */
public record Pearson3() implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    if (v.negligibleYhy()) {
      return false;
    }
    h.add(1 / v.yhy(), v.s(), v.hty());
    h.add(-1 / v.yhy(), v.hy(), v.hty());
    return true;
  }

  @Override
  public boolean symmetric() {
    return false;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.PEARSON.with(3);
  }
}
