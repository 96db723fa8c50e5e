package io.optim.quasinewton;

import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.internal.Correction;
import java.util.Arrays;

/**
 * A variable-metric update, as the low-rank terms that it adds to H; {@code h.add(c, u, v)} is H +=
 * c u v'. Every formula gives H+ y = s (Broyden's, s/ω). {@code forgiving} marks those that do well
 * with a rough line search.
 */
record UpdateFormula(String name, boolean symmetric, boolean forgiving, Terms terms) {
  /** Adds the terms and returns true, or returns false to skip the update. */
  @FunctionalInterface
  interface Terms {
    boolean addTo(Correction h, Secant v);
  }

  /** H + ss'/s'y − (Hy)(Hy)'/y'Hy. Davidon (1959), Fletcher and Powell (1963). */
  static boolean dfp(Correction h, Secant v) {
    if (v.sy() <= 0 || v.negligibleSy() || v.negligibleYhy()) {
      return false;
    }
    h.add(1 / v.sy(), v.s(), v.s());
    h.add(-1 / v.yhy(), v.hy(), v.hy());
    return true;
  }

  /**
   * (I − sy'/s'y) H (I − ys'/s'y) + ss'/s'y, multiplied out. Broyden, Fletcher, Goldfarb, Shanno
   * (1970).
   */
  static boolean bfgs(Correction h, Secant v) {
    if (v.sy() <= 0 || v.negligibleSy()) {
      return false;
    }
    double rho = 1 / v.sy();
    h.add(rho * (1 + rho * v.yhy()), v.s(), v.s());
    h.add(-rho, v.hy(), v.s());
    h.add(-rho, v.s(), v.hy());
    return true;
  }

  /** BFGS when s'y ≥ y'Hy, otherwise DFP. Fletcher (1970). */
  static boolean fletcher(Correction h, Secant v) {
    return v.sy() >= v.yhy() ? bfgs(h, v) : dfp(h, v);
  }

  /** (1 − φ) DFP + φ BFGS. Broyden (1967). */
  static boolean family(double phi, Correction h, Secant v) {
    if (v.sy() <= 0 || v.negligibleSy() || v.negligibleYhy()) {
      return false;
    }
    h.add((1 + phi * v.yhy() / v.sy()) / v.sy(), v.s(), v.s());
    h.add(-phi / v.sy(), v.hy(), v.s());
    h.add(-phi / v.sy(), v.s(), v.hy());
    h.add(-(1 - phi) / v.yhy(), v.hy(), v.hy());
    return true;
  }

  /** H + uu'/u'y with u = s/ω − Hy: the symmetric rank-one update. Broyden (1967). */
  static boolean rankOne(double omega, Correction h, Secant v) {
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

  /** H + (s − Hy)s'/s'y. Pearson (1969). */
  static boolean pearson2(Correction h, Secant v) {
    if (v.negligibleSy()) {
      return false;
    }
    h.add(1 / v.sy(), v.s(), v.s());
    h.add(-1 / v.sy(), v.hy(), v.s());
    return true;
  }

  /** H + (s − Hy)(H'y)'/y'Hy. Pearson (1969). */
  static boolean pearson3(Correction h, Secant v) {
    if (v.negligibleYhy()) {
      return false;
    }
    h.add(1 / v.yhy(), v.s(), v.hty());
    h.add(-1 / v.yhy(), v.hy(), v.hty());
    return true;
  }
}
