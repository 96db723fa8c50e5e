package io.optim.lab.cli;

import io.optim.core.Iteration;
import io.optim.core.Listener;
import io.optim.core.internal.message.Numbers;

/**
 * Shows a run's evaluations, its best feasible value and its time, a few times a second. Until a
 * point is feasible, it shows the constraint violation in place of the value.
 */
final class ProgressLine implements Listener {
  private final Terminal terminal;
  private double best = Double.NaN;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onIteration(Iteration iteration) {
    terminal.begin();
    double value = iteration.value();
    if (iteration.feasible()
        && (Double.isNaN(best) || (iteration.maximizing() ? value > best : value < best))) {
      best = value;
    }
    if (terminal.isDue()) {
      terminal.progress(
          Numbers.count(iteration.evaluations(), "evaluation")
              + (Double.isNaN(best) && !iteration.feasible()
                  ? ", violation " + Numbers.brief(iteration.violation())
                  : ", best f = " + Numbers.format(best))
              + ", "
              + Math.round(iteration.elapsed().toMillis() / 100.0) / 10.0
              + " s");
    }
  }
}
