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
 * Creates the classical search directions, each of which follows its published formula exactly.
 *
 * <p>In the formulas, g is the gradient, H is the estimate of the inverse Hessian, a plus marks a
 * quantity after the step, s = x+ − x, y = g+ − g, and ' is a transpose. The conjugate gradient
 * methods take d+ = −g+ + β d, and the variable-metric methods take d = −H'g.
 */
public final class Directions {
  /** The largest number of pairs that L-BFGS may be asked to keep. */
  private static final int MAX_MEMORY = 1000;

  private Directions() {}

  /** Returns the direction of steepest descent, d = −g. */
  public static Direction steepestDescent() {
    return new SteepestDescent();
  }

  /**
   * Returns the conjugate gradient direction with β = g+'g+ / g'g (Fletcher and Reeves 1964). Its
   * default restart is {@link Restart#powell()}.
   */
  public static Direction fletcherReeves() {
    return new NonlinearConjugateGradient(new FletcherReeves());
  }

  /** Returns the conjugate gradient direction with β = g+'y / g'g (Polak and Ribière 1969). */
  public static Direction polakRibiere() {
    return new NonlinearConjugateGradient(new PolakRibiere());
  }

  /**
   * Returns the conjugate gradient direction with β = max(g+'y / g'g, 0) (Gilbert and Nocedal
   * 1992).
   */
  public static Direction polakRibierePlus() {
    return new NonlinearConjugateGradient(new PolakRibierePlus());
  }

  /**
   * Returns the Davidon–Fletcher–Powell direction, whose update is H+ = H + ss'/s'y −
   * (Hy)(Hy)'/y'Hy.
   */
  public static Direction dfp() {
    return metric(new Dfp());
  }

  /** Returns the BFGS direction, whose update is H+ = (I − sy'/s'y) H (I − ys'/s'y) + ss'/s'y. */
  public static Direction bfgs() {
    return metric(new Bfgs());
  }

  /** Returns the direction of Broyden's symmetric rank-one (SR1) update, with ω = 1. */
  public static Direction broyden() {
    return broyden(1);
  }

  /**
   * Returns the direction of the symmetric rank-one update H+ = H + uu'/u'y, where u = s/ω − Hy.
   * The factor ω must be positive.
   */
  public static Direction broyden(double omega) {
    Checks.positive(literal("omega"), omega);
    return metric(new SymmetricRankOne(omega));
  }

  /**
   * Returns Pearson's second direction, whose update is H+ = H + (s − Hy)s'/s'y. By default it
   * restarts every n steps.
   */
  public static Direction pearson2() {
    return metric(new Pearson2());
  }

  /**
   * Returns Pearson's third direction, whose update is H+ = H + (s − Hy)(H'y)'/y'Hy. By default it
   * restarts every n steps.
   */
  public static Direction pearson3() {
    return metric(new Pearson3());
  }

  /**
   * Returns Fletcher's direction, which uses the BFGS update when s'y ≥ y'Hy and the DFP update
   * otherwise. {@link Descent#fletcher} adds his line search and first step.
   */
  public static Direction fletcher() {
    return metric(new FletcherSwitch());
  }

  /**
   * Returns a direction of the Broyden family, whose update is H+ = (1 − φ) DFP + φ BFGS. The
   * matrix stays positive definite for φ ≥ 0.
   */
  public static Direction broydenFamily(double phi) {
    Checks.finite(literal("phi"), phi);
    return metric(new BroydenFamily(phi));
  }

  /**
   * Returns the limited-memory BFGS direction, which applies the last {@code memory} pairs (s, y)
   * to H0 = (s'y/y'y) I. The memory must be from 1 to 1000, and takes O(memory × n) space.
   */
  public static Direction lbfgs(int memory) {
    Checks.require(
        memory >= 1 && memory <= MAX_MEMORY,
        literal("memory"),
        DescentMessages.BETWEEN.with(1, MAX_MEMORY),
        memory);
    return new Lbfgs(memory);
  }

  /**
   * Returns Newton's direction, which solves ∇²f d = −g. If ∇²f is not positive definite, a
   * multiple of the identity is added until it is.
   */
  public static Direction newton() {
    return new ModifiedNewton();
  }

  /**
   * Returns the truncated Newton direction, which solves ∇²f d = −g approximately by conjugate
   * gradients. The products ∇²f v come from {@link io.optim.core.function.HessianProducts}, from
   * the Hessian of a small problem, or else from differences of gradients.
   */
  public static Direction newtonCg() {
    return new TruncatedNewton();
  }

  private static Direction metric(UpdateFormula formula) {
    return new VariableMetric(formula, Optional.empty());
  }
}
