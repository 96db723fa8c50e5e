package io.optim.testfunctions.internal;

import io.optim.core.Optimizer;

/**
 * A seeded family of problems whose answers are known by construction, which counts how often an
 * optimizer's status is false. A few seeds make a test, and thousands make a benchmark.
 */
public interface ProblemGenerator {
  /** How a run's status compares with the truth. */
  enum Outcome {
    /** The run has the right answer, or the right diagnosis, and says so. */
    RIGHT,
    /** The run has not found the answer, and says so. */
    HONEST_FAILURE,
    /** The run has the right answer, but reports a failure. */
    FALSE_FAILURE,
    /** The run reports success, but its answer is wrong. */
    FALSE_SUCCESS;

    /** Returns the outcome of a run on a problem that has a solution. */
    public static Outcome of(boolean converged, boolean solved) {
      if (converged) {
        return solved ? RIGHT : FALSE_SUCCESS;
      }
      return solved ? FALSE_FAILURE : HONEST_FAILURE;
    }
  }

  /** Returns the name of the family, for a table. */
  String name();

  /** Makes the problem of this seed, runs the optimizer on it, and compares with the truth. */
  Outcome run(Optimizer optimizer, long seed);
}
