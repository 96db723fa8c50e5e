package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.kernel.LbfgsHistory;
import io.optim.quasinewton.internal.stepping.SlopeExchange;
import java.util.function.DoubleSupplier;

/**
 * The limited-memory BFGS direction d = −Hg (Nocedal 1980; Liu and Nocedal 1989). H is γI updated
 * by BFGS with the last m pairs (s, y), where γ = s'y/y'y of the newest pair. Before the first pair
 * γ = 1/‖g‖, and a restart keeps γ. A pair whose s'y is not positive is skipped.
 */
public record Lbfgs(int memory) implements Direction, Localizable {
  @Override
  public State start(Evaluator f) {
    Chunks chunks = new Chunks(f.dimension(), f.executor().orElse(null));
    return new LbfgsState(f.bounds().isPresent(), new LbfgsHistory(f.dimension(), memory, chunks));
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public Message message() {
    return Message.concat("L-BFGS (m = ", memory, ")");
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private static final class LbfgsState implements State, SlopeExchange {
    private final LbfgsHistory history;
    private final boolean bounded;
    private double gamma;
    private double slope;
    private boolean skipped;

    LbfgsState(boolean bounded, LbfgsHistory history) {
      this.bounded = bounded;
      this.history = history;
    }

    @Override
    public void compute(Point at, double[] g, double[] d) {
      double h0 = gamma > 0 ? gamma : 1 / Math.max(Vectors.norm(g), Double.MIN_NORMAL);
      slope = history.searchDirection(at, g, (q, from, to) -> Vectors.scale(h0, q, q, from, to), d);
    }

    @Override
    public double slope() {
      return slope;
    }

    @Override
    public void update(Step step) {
      update(step, () -> Vectors.dot(step.s(), step.y()));
    }

    @Override
    public void update(Step step, DoubleSupplier curvature) {
      skipped = !(curvature.getAsDouble() > 0);
      if (skipped) {
        return;
      }
      if (bounded) {
        history.add(step.s(), step.y());
      } else {
        history.add(step.from(), step.to());
      }
      gamma = history.sy(0) / history.newestYy();
      if (!(gamma > 0 && Double.isFinite(gamma))) {
        gamma = 0;
        reset();
      }
    }

    @Override
    public void reset() {
      history.clear();
    }

    @Override
    public void describe(Details details) {
      if (skipped) {
        Notes.add(details, DirectionMessages.UPDATE_SKIPPED);
      }
    }
  }
}
