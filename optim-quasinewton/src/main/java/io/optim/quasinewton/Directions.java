package io.optim.quasinewton;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.quasinewton.internal.classical.Bfgs;
import io.optim.quasinewton.internal.classical.BroydenFamily;
import io.optim.quasinewton.internal.classical.Dfp;
import io.optim.quasinewton.internal.classical.FletcherReeves;
import io.optim.quasinewton.internal.classical.FletcherSwitch;
import io.optim.quasinewton.internal.classical.Lbfgs;
import io.optim.quasinewton.internal.classical.ModifiedNewton;
import io.optim.quasinewton.internal.classical.NonlinearConjugateGradient;
import io.optim.quasinewton.internal.classical.Pearson2;
import io.optim.quasinewton.internal.classical.Pearson3;
import io.optim.quasinewton.internal.classical.PolakRibiere;
import io.optim.quasinewton.internal.classical.PolakRibierePlus;
import io.optim.quasinewton.internal.classical.SteepestDescent;
import io.optim.quasinewton.internal.classical.SymmetricRankOne;
import io.optim.quasinewton.internal.classical.TruncatedNewton;
import io.optim.quasinewton.internal.classical.UpdateFormula;
import io.optim.quasinewton.internal.classical.VariableMetric;
import java.util.Optional;

/**
 * The named directions, each exactly its formula. Here s = x+ − x, y = g+ − g and ' is a transpose.
 */
public final class Directions {
  /** The most pairs that L-BFGS may be asked to keep. */
  private static final int MAX_MEMORY = 1000;

  private Directions() {}

  /** d = −g. */
  public static Direction steepestDescent() {
    return new SteepestDescent();
  }

  /**
   * Conjugate gradients with β = g+'g+ / g'g (Fletcher and Reeves 1964). Brings Powell's restart.
   */
  public static Direction fletcherReeves() {
    return new NonlinearConjugateGradient(new FletcherReeves());
  }

  /** Conjugate gradients with β = g+'y / g'g (Polak and Ribière 1969). */
  public static Direction polakRibiere() {
    return new NonlinearConjugateGradient(new PolakRibiere());
  }

  /** Conjugate gradients with β = max(g+'y / g'g, 0) (Gilbert and Nocedal 1992). */
  public static Direction polakRibierePlus() {
    return new NonlinearConjugateGradient(new PolakRibierePlus());
  }

  /** H+ = H + ss'/s'y − (Hy)(Hy)'/y'Hy. */
  public static Direction dfp() {
    return metric(new Dfp());
  }

  /** H+ = (I − sy'/s'y) H (I − ys'/s'y) + ss'/s'y. */
  public static Direction bfgs() {
    return metric(new Bfgs());
  }

  /** Broyden's symmetric rank-one update with ω = 1. */
  public static Direction broyden() {
    return broyden(1);
  }

  /** H+ = H + uu'/u'y with u = s/ω − Hy. */
  public static Direction broyden(double omega) {
    Checks.positive(literal("omega"), omega);
    return metric(new SymmetricRankOne(omega));
  }

  /** H+ = H + (s − Hy)s'/s'y. Brings a restart every n steps. */
  public static Direction pearson2() {
    return metric(new Pearson2());
  }

  /** H+ = H + (s − Hy)(H'y)'/y'Hy. Brings a restart every n steps. */
  public static Direction pearson3() {
    return metric(new Pearson3());
  }

  /** BFGS when s'y ≥ y'Hy, otherwise DFP. For his whole method see {@link Descent#fletcher}. */
  public static Direction fletcher() {
    return metric(new FletcherSwitch());
  }

  /** H+ = (1 − φ) DFP + φ BFGS. H stays positive definite for φ ≥ 0. */
  public static Direction broydenFamily(double phi) {
    Checks.finite(literal("phi"), phi);
    return metric(new BroydenFamily(phi));
  }

  /**
   * BFGS from the last {@code memory} pairs (s, y) and H0 = (s'y/y'y) I, in O(memory × n) space.
   */
  public static Direction lbfgs(int memory) {
    Checks.require(
        memory >= 1 && memory <= MAX_MEMORY,
        literal("memory"),
        DescentMessages.BETWEEN.with(1, MAX_MEMORY),
        memory);
    return new Lbfgs(memory);
  }

  /** Solves ∇²f d = −g, after shifting ∇²f until it is positive definite. */
  public static Direction newton() {
    return new ModifiedNewton();
  }

  /**
   * Truncated Newton: solves ∇²f d = −g roughly, by conjugate gradients. The products ∇²f v come
   * from {@link io.optim.core.function.HessianProducts}, a small Hessian, or differences of
   * gradients.
   */
  public static Direction newtonCg() {
    return new TruncatedNewton();
  }

  private static Direction metric(UpdateFormula formula) {
    return new VariableMetric(formula, Optional.empty());
  }
}
