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
final class TrialRecorder implements Listener {
  private static final int MAX_TRACED_VARIABLES = 10;
  private static final long MAX_PATH_COORDINATES = 5_000_000;

  /** A row takes about a kilobyte. A longer trace is dropped whole, since a part would mislead. */
  private static final long MAX_TRACED_ITERATIONS = 200_000;

  final List<Double> values = new ArrayList<>();
  final List<double[]> path = new ArrayList<>();
  Trace trace = new Trace();
  private long coordinates;

  @Override
  public void onIteration(Iteration iteration) {
    values.add(iteration.value());
    if (iteration.index() == MAX_TRACED_ITERATIONS + 1) {
      trace = new Trace();
    }
    if (coordinates < MAX_PATH_COORDINATES) {
      double[] x = iteration.point();
      coordinates += x.length;
      path.add(x);
      if (x.length <= MAX_TRACED_VARIABLES && iteration.index() <= MAX_TRACED_ITERATIONS) {
        trace.onIteration(iteration);
      }
    }
  }
}
