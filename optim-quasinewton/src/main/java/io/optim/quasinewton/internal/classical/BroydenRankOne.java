package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;
import java.util.Arrays;

/** H+ = H + uu'/u'y with u = s/ω − Hy: the symmetric rank-one update. Broyden (1967). */
public record BroydenRankOne(double omega) implements UpdateFormula {
  @Override
  public boolean addTo(LowRankUpdate h, Secant v) {
    // H is symmetric here, so the room for H'y is free to hold u.
    double[] u = v.hty();
    Arrays.setAll(u, i -> v.s()[i] / omega - v.hy()[i]);
    double uy = Vectors.dot(u, v.y());
    if (Secant.negligible(uy, u, v.y(), 1e-8)) {
      return false;
    }
    h.add(1 / uy, u, u);
    return true;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.BROYDEN.with(omega);
  }
}
