package io.optim.core;

import io.optim.core.internal.message.Numbers;
import org.jspecify.annotations.Nullable;

/** Ends a run whose values or best points leave for infinity. */
final class RunawayWatch {
  /** A run whose best point has grown this many times larger than its start is called unbounded. */
  private static final double RUNAWAY = 1e30;

  /** Looking at x costs a pass over it, which one call in this many can afford. */
  private static final int CALLS_BETWEEN_LOOKS = 8;

  private final Ledger ledger;
  private final double[] start;
  private final @Nullable Bounds box;
  private final double sign;
  private long nextLook = CALLS_BETWEEN_LOOKS;

  RunawayWatch(Ledger ledger, double[] start, @Nullable Bounds box, double sign) {
    this.ledger = ledger;
    this.start = start;
    this.box = box;
    this.sign = sign;
  }

  /** Sees every value. */
  void seeValue(double value) {
    if (value == Double.NEGATIVE_INFINITY) {
      throw unbounded("f reached " + sign * value);
    }
  }

  /** Sees each new best point. */
  void seeBest(double[] x, double value) {
    if (ledger.count() >= nextLook) {
      nextLook = ledger.count() + CALLS_BETWEEN_LOOKS;
      haltIfRunaway(x, value);
    }
  }

  private void haltIfRunaway(double[] x, double value) {
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(x[i]) > RUNAWAY
          && Math.abs(x[i]) > RUNAWAY * Math.abs(start[i])
          && (box == null || Double.isInfinite(x[i] > 0 ? box.upper(i) : box.lower(i)))) {
        String finding =
            "f = "
                + Numbers.brief(sign * value)
                + " was still improving at x["
                + i
                + "] = "
                + Numbers.brief(x[i]);
        if (ledger.best().hasPlunged()) {
          throw unbounded(finding);
        }
        if (Math.abs(x[i]) > RUNAWAY * RUNAWAY) {
          throw new Halt(
              ledger,
              Verdict.of(
                  Status.NO_PROGRESS,
                  () ->
                      finding
                          + ", so its best value may lie at infinity; add bounds, or start"
                          + " elsewhere"));
        }
      }
    }
  }

  private Halt unbounded(String finding) {
    return new Halt(
        ledger,
        Verdict.of(
            Status.UNBOUNDED,
            () ->
                finding
                    + ", so it looks unbounded; check its sign, add bounds, or start nearer a local"
                    + " optimum"));
  }
}
