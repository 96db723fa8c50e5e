package io.optim.lab.study;

import io.optim.core.Iteration;
import io.optim.core.Listener;
import io.optim.core.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * What a study keeps of a run: every value, the path while it fits, and a full trace if it is
 * small.
 */
final class Recording implements Listener {
  private static final int MOST_FOR_A_TRACE = 10;
  private static final long MOST_COORDINATES = 5_000_000;

  /** A row takes about a kilobyte. A longer trace is dropped whole, since a part would mislead. */
  private static final long MOST_TRACED = 200_000;

  final List<Double> values = new ArrayList<>();
  final List<double[]> path = new ArrayList<>();
  Trace trace = new Trace();
  private long coordinates;

  @Override
  public void onIteration(Iteration iteration) {
    values.add(iteration.value());
    if (iteration.index() == MOST_TRACED + 1) {
      trace = new Trace();
    }
    if (coordinates < MOST_COORDINATES) {
      double[] x = iteration.point();
      coordinates += x.length;
      path.add(x);
      if (x.length <= MOST_FOR_A_TRACE && iteration.index() <= MOST_TRACED) {
        trace.onIteration(iteration);
      }
    }
  }
}
