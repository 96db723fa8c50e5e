package io.optim.core;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;

/** A small complete method, for testing the core by itself: −g, halved until f falls. */
public record Downhill(boolean honoursBounds) implements Method {
  /** The method within bounds, under its own test of convergence. */
  public static Optimizer optimizer() {
    return Optimizer.of(new Downhill(true), () -> Iteration::convergence);
  }

  @Override
  public boolean usesGradient() {
    return true;
  }

  @Override
  public Stepper start(Evaluator f) {
    Point[] points = {f.startingPoint(), f.newPoint()};
    return new Stepper() {
      @Override
      public Point current() {
        return points[0];
      }

      @Override
      public Optional<Verdict> step() {
        for (double t = 0.4; t > 1e-9; t /= 2) {
          points[1].moveTo(points[0], -t, points[0].gradient());
          if (points[1].value() < points[0].value()) {
            Collections.reverse(Arrays.asList(points));
            points[0].gradient();
            return Optional.empty();
          }
        }
        return Optional.of(Verdict.of(Status.CONVERGED, () -> "no step is lower"));
      }

      @Override
      public double stepSize() {
        return Vectors.distance(points[0].x(), points[1].x());
      }
    };
  }
}
