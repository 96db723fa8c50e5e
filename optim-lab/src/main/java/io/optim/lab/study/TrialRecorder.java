package io.optim.lab.study;

import io.optim.core.Iteration;
import io.optim.core.Listener;
import io.optim.core.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * The listener that records a trial. It keeps f at every iteration, the iterates up to a limit on
 * their total size, and a full trace if the run is small.
 */
final class TrialRecorder implements Listener {
  private static final int MAX_TRACED_VARIABLES = 10;

  /** Iterates are no longer kept once they hold this many coordinates in all, which is 40 MB. */
  private static final long MAX_PATH_COORDINATES = 5_000_000;

  /**
   * The most iterations that are traced, each of which takes about a kilobyte. The trace of a
   * longer run is dropped entirely, since a part of it would mislead.
   */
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
