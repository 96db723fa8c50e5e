package io.optim.quasinewton;

import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import java.util.Optional;

/**
 * The named directions, each exactly its formula. Here s = x+ − x, y = g+ − g and ' is a transpose.
 */
public final class Directions {
  private Directions() {}

  /** d = −g. */
  public static Direction steepestDescent() {
    return new SteepestDescent();
  }

  /**
   * Conjugate gradients with β = g+'g+ / g'g (Fletcher and Reeves 1964). Brings Powell's restart.
   */
  public static Direction fletcherReeves() {
    return new ConjugateGradient(
        "Fletcher–Reeves", (gg, gNextGNext, gNextY) -> gNextGNext / gg, Restart.powell());
  }

  /** Conjugate gradients with β = g+'y / g'g (Polak and Ribière 1969). */
  public static Direction polakRibiere() {
    return new ConjugateGradient(
        "Polak–Ribière", (gg, gNextGNext, gNextY) -> gNextY / gg, Restart.never());
  }

  /** Conjugate gradients with β = max(g+'y / g'g, 0) (Gilbert and Nocedal 1992). */
  public static Direction polakRibierePlus() {
    return new ConjugateGradient(
        "Polak–Ribière+", (gg, gNextGNext, gNextY) -> Math.max(gNextY / gg, 0), Restart.never());
  }

  /** H+ = H + ss'/s'y − (Hy)(Hy)'/y'Hy. */
  public static Direction dfp() {
    return metric(new UpdateFormula("DFP", true, false, UpdateFormula::dfp));
  }

  /** H+ = (I − sy'/s'y) H (I − ys'/s'y) + ss'/s'y. */
  public static Direction bfgs() {
    return metric(new UpdateFormula("BFGS", true, true, UpdateFormula::bfgs));
  }

  /** Broyden's symmetric rank-one update with ω = 1. */
  public static Direction broyden() {
    return broyden(1);
  }

  /** H+ = H + uu'/u'y with u = s/ω − Hy. */
  public static Direction broyden(double omega) {
    Checks.positive("omega", omega);
    return metric(
        new UpdateFormula(
            "Broyden (omega = " + Numbers.format(omega) + ")",
            true,
            false,
            (h, v) -> UpdateFormula.rankOne(omega, h, v)));
  }

  /** H+ = H + (s − Hy)s'/s'y. Brings a restart every n steps. */
  public static Direction pearson2() {
    return metric(new UpdateFormula("Pearson 2", false, false, UpdateFormula::pearson2));
  }

  /** H+ = H + (s − Hy)(H'y)'/y'Hy. Brings a restart every n steps. */
  public static Direction pearson3() {
    return metric(new UpdateFormula("Pearson 3", false, false, UpdateFormula::pearson3));
  }

  /** BFGS when s'y ≥ y'Hy, otherwise DFP. For his whole method see {@link Descent#fletcher}. */
  public static Direction fletcher() {
    return metric(new UpdateFormula("Fletcher", true, true, UpdateFormula::fletcher));
  }

  /** H+ = (1 − φ) DFP + φ BFGS. H stays positive definite for φ ≥ 0. */
  public static Direction broydenFamily(double phi) {
    Checks.finite("phi", phi);
    return metric(
        new UpdateFormula(
            "Broyden family (phi = " + Numbers.format(phi) + ")",
            true,
            phi >= 0.5,
            (h, v) -> UpdateFormula.family(phi, h, v)));
  }

  /**
   * BFGS from the last {@code memory} pairs (s, y) and H0 = (s'y/y'y) I, in O(memory × n) space.
   */
  public static Direction lbfgs(int memory) {
    Checks.require(memory >= 1 && memory <= 1000, "memory", "between 1 and 1000", memory);
    return new LimitedMemory(memory);
  }

  /** Solves ∇²f d = −g, after shifting ∇²f until it is positive definite. */
  public static Direction newton() {
    return new Newton();
  }

  private static Direction metric(UpdateFormula formula) {
    return new VariableMetric(formula, Optional.empty());
  }
}
