package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;

/**
 * The update of Broyden, Fletcher, Goldfarb and Shanno (1970), H+ = (I − sy'/s'y) H (I − ys'/s'y) +
 * ss'/s'y. The product is multiplied out into three rank-one terms.
 */
public record Bfgs() implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    if (v.sy() <= 0 || v.negligibleSy()) {
      return false;
    }
    double rho = 1 / v.sy();
    h.add(rho * (1 + rho * v.yhy()), v.s(), v.s());
    h.add(-rho, v.hy(), v.s());
    h.add(-rho, v.s(), v.hy());
    return true;
  }

  @Override
  public boolean toleratesInexactSearch() {
    return true;
  }

  @Override
  public Localizable name() {
    return Message.literal("BFGS");
  }
}
