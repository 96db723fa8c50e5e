package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.kernel.History;
import io.optim.quasinewton.internal.stepping.SharesSlopes;
import org.jspecify.annotations.Nullable;

/**
 * L-BFGS (Nocedal 1980; Liu and Nocedal 1989): d = −Hg, where H is γI updated by BFGS with the last
 * m pairs (s, y), and γ = s'y/y'y of the newest. At first γ = 1/‖g‖; a restart keeps γ.
 *
 * <p>The two-loop recursion needs only inner products, so it runs on those: the long vectors are
 * read once to multiply them with g, and once to combine them into d.
 */
public record LimitedMemory(int memory) implements Direction {
  @Override
  public State start(Evaluator f) {
    return new Pairs(
        memory,
        f.bounds().isPresent(),
        new History(f.dimension(), memory, f.executor().orElse(null)));
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public String toString() {
    return "L-BFGS (m = " + memory + ")";
  }

  /** Arrays are indexed by slot in the history, which is a ring. */
  private static final class Pairs implements State, SharesSlopes {
    private final History history;
    private final int memory;
    private final boolean bounded;

    /** s_i'y_j, for i no newer than j. */
    private final double[][] sy;

    private final double[][] yy;
    private final History.Products withGradient;
    private final History.Products fresh;
    private final double[] alpha;
    private final double[] sWeight;
    private final double[] yWeight;
    private double gamma;
    private int size;
    private int newest = -1;
    private double slope;
    private boolean squaresKnown;
    private boolean skipped;

    /** The gradient whose products are in withGradient. */
    private double @Nullable [] multiplied;

    Pairs(int memory, boolean bounded, History history) {
      this.bounded = bounded;
      this.memory = memory;
      this.history = history;
      sy = new double[memory][memory];
      yy = new double[memory][memory];
      withGradient = new History.Products(memory);
      fresh = new History.Products(memory);
      alpha = new double[memory];
      sWeight = new double[memory];
      yWeight = new double[memory];
    }

    @Override
    public void compute(Point at, double[] g, double[] d) {
      slope = Double.NaN;
      if (size == 0) {
        Vectors.scale(gamma > 0 ? -gamma : -1 / Math.max(Vectors.norm(g), Double.MIN_NORMAL), g, d);
        return;
      }
      if (g != multiplied) {
        history.multiply(size, g, withGradient);
        squaresKnown = false;
        multiplied = g == at.gradient() ? g : null;
      }
      // First loop, newest to oldest: α_i = s_i'q / s_i'y_i, where q = g − Σ α_j y_j over newer j.
      for (int age = 0; age < size; age++) {
        int i = slot(age);
        double sq = withGradient.s(i);
        for (int newer = 0; newer < age; newer++) {
          sq -= alpha[slot(newer)] * sy[i][slot(newer)];
        }
        alpha[i] = sq / sy[i][i];
      }
      // Second loop, oldest to newest: r = γq + Σ (α_i − y_i'r / s_i'y_i) s_i, and d = −r.

      for (int age = size - 1; age >= 0; age--) {
        int i = slot(age);
        double yr = gamma * (withGradient.y(i) - Vectors.dot(alpha, yy[i], 0, size));
        for (int older = age + 1; older < size; older++) {
          yr -= sWeight[slot(older)] * sy[slot(older)][i];
        }
        sWeight[i] = yr / sy[i][i] - alpha[i];
        yWeight[i] = gamma * alpha[i];
      }
      history.combine(size, -gamma, g, sWeight, yWeight, d);
      slope = squaresKnown ? slopeFromProducts() : Double.NaN;
    }

    /** g'd from the inner products, which saves a pass; NaN if its terms cancel too much. */
    private double slopeFromProducts() {
      double sum = -gamma * withGradient.vectorSquared();
      double magnitude = -sum;
      for (int i = 0; i < size; i++) {
        double alongS = sWeight[i] * withGradient.s(i);
        double alongY = yWeight[i] * withGradient.y(i);
        sum += alongS + alongY;
        magnitude += Math.abs(alongS) + Math.abs(alongY);
      }
      return -sum > 1e-4 * magnitude ? sum : Double.NaN;
    }

    @Override
    public double slope() {
      return slope;
    }

    @Override
    public void update(Step step) {
      update(step, Vectors.dot(step.s(), step.y()));
    }

    @Override
    public void update(Step step, double curvature) {
      boolean known = !bounded && (size == 0 || multiplied == step.from().gradient());
      multiplied = null;
      skipped = !(curvature > 0);
      if (skipped) {
        return;
      }
      newest = (newest + 1) % memory;
      size = Math.min(size + 1, memory);
      double[] gNext = step.to().gradient();
      if (bounded) {
        history.store(newest, step.s(), step.y(), fresh);
      } else {
        history.store(newest, step.from(), step.to(), known ? size : 0, fresh);
      }
      // Products with y = g+ − g follow from those with g+ and g, unless the difference would
      // cancel.
      if (known && fresh.newestYy() > 1e-4 * fresh.vectorSquared()) {
        for (int i = 0; i < size; i++) {
          enter(i, fresh.s(i) - withGradient.s(i), fresh.y(i) - withGradient.y(i));
        }
        withGradient.copy(fresh);
        squaresKnown = true;
        multiplied = gNext;
      } else {
        history.multiplyByY(size, newest, withGradient);
        for (int i = 0; i < size; i++) {
          enter(i, withGradient.s(i), withGradient.y(i));
        }
      }
      enter(newest, fresh.newestSy(), fresh.newestYy());
      gamma = sy[newest][newest] / yy[newest][newest];
      if (!(gamma > 0 && Double.isFinite(gamma))) {
        gamma = 0;
        reset();
      }
    }

    private void enter(int i, double sTimesY, double yTimesY) {
      sy[i][newest] = sTimesY;
      yy[i][newest] = yTimesY;
      yy[newest][i] = yTimesY;
    }

    private int slot(int age) {
      return newest >= age ? newest - age : newest - age + memory;
    }

    @Override
    public void reset() {
      size = 0;
      newest = -1;
      multiplied = null;
    }

    @Override
    public void describe(Details details) {
      if (skipped) {
        details.note("update skipped");
      }
    }
  }
}
