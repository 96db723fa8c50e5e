package io.optim.core;

import io.optim.core.internal.CancellationToken;

/** A run as the overseer of its calls, within whichever run called for it. */
final class Oversight extends CancellationToken {
  private final CancellationToken outer = current();
  private final Thread driver = Thread.currentThread();
  private final Ledger ledger;

  Oversight(Ledger ledger) {
    this.ledger = ledger;
  }

  @Override
  public void checkpoint() {
    outer.checkpoint();
    ledger.haltIfOver(driver.isInterrupted());
  }

  @Override
  public boolean isFirstCall() {
    return ledger.count() == 0 && outer.isFirstCall();
  }
}
