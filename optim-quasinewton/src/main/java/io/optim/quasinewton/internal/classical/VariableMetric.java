package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Restart;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.kernel.UpdatedMatrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** d = −H'g, where H estimates the inverse Hessian and is updated after every step. */
public record VariableMetric(UpdateFormula formula, Optional<InitialMatrix> initial)
    implements TakesInitialMatrix, Localizable {
  @Override
  public Direction from(InitialMatrix matrix) {
    return new VariableMetric(formula, Optional.of(matrix));
  }

  @Override
  public State start(Evaluator f) {
    Checks.heapHolds(formula.name(), f.dimension(), formula.symmetric() ? 1.5 : 2);
    return new Metric(f.dimension());
  }

  @Override
  public LineSearch lineSearch() {
    return LineSearches.strongWolfe(1e-4, formula.forgiving() ? 0.9 : 0.1);
  }

  /** Pearson's matrices drift from symmetry, and degrade unless they are renewed. */
  @Override
  public Restart restart() {
    return formula.symmetric() ? Restart.never() : Restart.everyNSteps();
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public Message message() {
    return initial.isPresent()
        ? DirectionMessages.WITH_INITIAL_MATRIX.with(formula.name())
        : formula.name().message();
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private final class Metric implements State {
    private final UpdatedMatrix h;
    private final double[] hg;
    private final double[] hy;
    private final double[] hty;

    /** The gradient whose product with H' is in hg. */
    private double @Nullable [] multiplied;

    private boolean skipped;

    Metric(int n) {
      h = new UpdatedMatrix(n, formula.symmetric());
      hg = new double[n];
      hy = new double[n];
      hty = new double[n];
      reset();
    }

    @Override
    public void compute(Point at, double[] gradient, double[] d) {
      if (gradient != multiplied) {
        h.multiplyTransposed(gradient, hg);
        multiplied = gradient == at.gradient() ? gradient : null;
      }
      Vectors.scale(-1, hg, d);
    }

    /**
     * A symmetric H is read once an iteration: Hy = Hg+ − Hg, and H+g+ follows from Hg+ in O(n).
     * That difference is not used when the gradient has hardly changed, as it would cancel.
     */
    @Override
    public void update(Step step) {
      double[] y = step.y();
      double[] gNext = step.to().gradient();
      boolean onePass =
          formula.symmetric()
              && multiplied == step.from().gradient()
              && Vectors.dot(y, y) > 1e-4 * Vectors.dot(gNext, gNext);
      if (onePass) {
        h.multiply(gNext, hy);
        for (int i = 0; i < hy.length; i++) {
          double next = hy[i];
          hy[i] = next - hg[i];
          hg[i] = next;
        }
      } else {
        h.multiply(y, hy);
      }
      if (!formula.symmetric()) {
        h.multiplyTransposed(y, hty);
      }
      skipped = !formula.addTo(h.correction(), Secant.of(step.s(), y, hy, hty));
      multiplied = onePass ? gNext : null;
      if (onePass) {
        h.correction().carry(gNext, hg);
      }
    }

    @Override
    public void reset() {
      if (initial.isPresent()) {
        h.set(initial.get().forDimension(hg.length));
      } else {
        h.setIdentity();
      }
      multiplied = null;
      skipped = false;
    }

    @Override
    public void describe(Details details) {
      details.put("H", h.toArray());
      if (skipped) {
        Notes.add(details, DirectionMessages.UPDATE_SKIPPED);
      }
    }

    @Override
    public Optional<double[][]> inverseHessian() {
      return Optional.of(h.toArray());
    }
  }
}
