package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.internal.kernel.LowRankUpdate;
import java.util.Arrays;

/** The symmetric rank-one (SR1) update of Broyden (1967), H+ = H + uu'/u'y with u = s/ω − Hy. */
public record SymmetricRankOne(double omega) implements UpdateFormula {
  /** The update is skipped if |u'y| is at most this fraction of ‖u‖ ‖y‖. */
  private static final double SKIP_TOLERANCE = 1e-8;

  @Override
  public boolean addTo(LowRankUpdate h, SecantTerms v) {
    // H is symmetric here, so the array for H'y is unused and can hold u.
    double[] u = v.hty();
    Arrays.setAll(u, i -> v.s()[i] / omega - v.hy()[i]);
    double uy = Vectors.dot(u, v.y());
    if (SecantTerms.negligible(uy, u, v.y(), SKIP_TOLERANCE)) {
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
