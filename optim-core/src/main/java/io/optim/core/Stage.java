package io.optim.core;

/** Reads a run that is part of a larger one. */
final class Stage {
  private Stage() {}

  /** Steps the run, and returns whether that gave a new iteration. */
  static boolean advance(Run run) {
    long before = run.iterations();
    run.step();
    return run.iterations() > before;
  }

  /** The run's answer if it has ended, and its present iterate otherwise. */
  static Point position(Run run, Evaluator whole) {
    if (run.finished()) {
      double value = whole.sign() * run.finish().value();
      return Point.of(
          run.finish().point(),
          Double.isNaN(value) ? Double.POSITIVE_INFINITY : value,
          run.finish().standing());
    }
    Point current = run.stepper().orElseThrow().current();
    return Point.of(current.x(), current.value(), whole.complianceOf(current));
  }
}
