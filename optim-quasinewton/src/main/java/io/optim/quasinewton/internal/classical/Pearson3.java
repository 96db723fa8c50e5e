package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/**
 * The third update of Pearson (1969), H+ = H + (s − Hy)(H'y)'/y'Hy. It does not keep H symmetric.
 */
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
