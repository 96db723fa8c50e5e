package io.optim.quasinewton;

import io.optim.core.Point;
import io.optim.quasinewton.internal.stepping.StepWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets the stepping room write a {@link Step}, without making that a part of the API. */
final class StepOwner implements StepWriter {
  private @Nullable Step step;

  @Override
  public Step begin(Point start, double[] d) {
    step = new Step(start, d);
    return step;
  }

  @Override
  public void advance(Point from, Point to, double t) {
    Objects.requireNonNull(step).advance(from, to, t);
  }

  @Override
  public void hold(boolean[] held) {
    Objects.requireNonNull(step).hold(held);
  }
}
