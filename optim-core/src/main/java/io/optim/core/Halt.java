package io.optim.core;

/** Unwinds a method from inside an evaluation when its run must end. Never reaches the user. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Ledger owner;
  private final transient Verdict verdict;

  Halt(Ledger owner, Verdict verdict) {
    super(null, null, false, false);
    this.owner = owner;
    this.verdict = verdict;
  }

  /** The verdict for the given run. A halt meant for an enclosing run travels on. */
  Verdict verdictFor(Ledger ledger) {
    if (ledger != owner) {
      throw this;
    }
    return verdict;
  }
}
