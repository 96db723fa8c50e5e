package io.optim.core;

import java.util.Optional;

/**
 * A whole run inside a method's own, from {@link Optimizer#stage}. Its calls count for both, and
 * the outer run's limits hold in it.
 */
public final class Stage {
  private final Run run;
  private final Evaluator whole;

  Stage(Run run, Evaluator whole) {
    this.run = run;
    this.whole = whole;
  }

  /** Steps it, and returns whether that gave a new iteration. If not, it has ended. */
  public boolean advance() {
    long before = run.iterations();
    run.step();
    return run.iterations() > before;
  }

  /** Its answer if it has ended, and its present iterate otherwise. The point cannot move. */
  public Point current() {
    if (run.finished()) {
      Result end = run.finish();
      double value = whole.sign() * end.value();
      return Point.of(
          end.point(), Double.isNaN(value) ? Double.POSITIVE_INFINITY : value, end.standing());
    }
    Point current = run.stepper().orElseThrow().current();
    return Point.of(current.x(), current.value(), whole.complianceOf(current));
  }

  /** Runs it to the end, if it is not there yet. */
  public Result finish() {
    return run.finish();
  }

  /** Its method's state, unless it ended before it had one. */
  public Optional<Stepper> stepper() {
    return run.stepper();
  }
}
