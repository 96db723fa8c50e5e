package io.optim.core.internal.convergence;

import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.message.Numbers;

/** The judge's conclusions in words, in the sign of the user's function. */
record Reasons(CandidatePoint site) {
  /** Why nothing more is worth doing. */
  enum Ground {
    STEP("the remaining step is negligible"),
    GAIN("the remaining gain is negligible"),
    PACE("the last steps gained a negligible part of the whole, and no more is in sight"),
    NOISE("any further gain is lost in the rounding of f");

    private final String words;

    Ground(String words) {
      this.words = words;
    }
  }

  Finding converged(Ground ground, boolean flat, double[] lastStep) {
    boolean loud = site.noise.isLoud(site);
    double deviation = site.noise.deviation();
    String kind = site.f.maximizing() ? "at a maximum: " : "at a minimum: ";
    String caveat =
        flat && site.belief.filter(InverseHessianApproximation::hasFullRank).isEmpty()
            ? " (f is flat in some direction, so the point may not be unique)"
            : "";
    return new Termination(
        Verdict.of(
            Status.CONVERGED,
            () ->
                kind
                    + (loud ? "any further gain is lost in " + noise(deviation) : ground.words)
                    + caveat),
        true,
        lastStep);
  }

  /** Why no step helps although the model expects one to. */
  Finding stuck() {
    String noStep = site.f.maximizing() ? "no step raises f" : "no step lowers f";
    if (site.metNonFinite()) {
      return failure(
          noStep
              + ", which is not finite just beyond this point; give bounds that keep x where f is"
              + " defined",
          false);
    }
    if (site.noise.isLoud(site)) {
      return failure(
          noStep
              + " by more than "
              + noise(site.noise.deviation())
              + ", which hides whether this is an optimum; average several values, or use a global"
              + " method",
          false);
    }
    return failure(
        noStep
            + " although its gradient is not zero: f may have a kink or a jump here; smooth it, or"
            + " use a global method",
        false);
  }

  Finding wrongGradient(String fault) {
    return failure(fault + "; correct it, unless f has a kink here", true);
  }

  Finding fading() {
    return failure(
        "f has levelled off only because x has gone so far, so its best value may lie at infinity;"
            + " add bounds or a penalty, or start elsewhere",
        true);
  }

  Finding adrift() {
    return failure(
        "x has run far along a flat valley, to where rounding hides its slope, so the best value"
            + " may lie at infinity; start elsewhere, or add bounds",
        true);
  }

  Finding hiddenSaddle() {
    return failure(
        "this is a saddle or the opposite extremum, although the gain nearby is lost in the"
            + " rounding of f; subtract any constant from f, or start elsewhere",
        true);
  }

  Finding unresolved() {
    return failure(
        "f jumps with the last digits of x, so it may have a pole here, or a width that has"
            + " collapsed; bound the variables away from it",
        true);
  }

  Finding level() {
    return failure(
        "f is level around the start, so there is no slope to follow; start elsewhere, or use a"
            + " global method",
        true);
  }

  private static String noise(double deviation) {
    return "the noise in f, of about " + Numbers.format(deviation, 1);
  }

  private static Finding failure(String reason, boolean conclusive) {
    return new Termination(Verdict.of(Status.NO_PROGRESS, () -> reason), conclusive);
  }
}
