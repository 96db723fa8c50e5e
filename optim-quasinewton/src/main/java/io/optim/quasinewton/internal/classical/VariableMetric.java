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
import io.optim.quasinewton.internal.kernel.DenseInverseHessian;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The variable-metric, or quasi-Newton, direction d = −H'g. H is a dense estimate of the inverse
 * Hessian, which an {@link UpdateFormula} changes after every step.
 */
public record VariableMetric(UpdateFormula formula, Optional<InitialMatrix> initial)
    implements TakesInitialMatrix, Localizable {
  /**
   * Hy is taken as Hg+ − Hg only if y'y exceeds this fraction of g+'g+, so that the difference
   * loses about two digits at most.
   */
  private static final double MIN_SQUARED_GRADIENT_CHANGE = 1e-4;

  @Override
  public Direction from(InitialMatrix matrix) {
    return new VariableMetric(formula, Optional.of(matrix));
  }

  @Override
  public State start(Evaluator f) {
    Checks.heapHolds(formula.name(), f.dimension(), formula.symmetric() ? 1.5 : 2);
    return new MetricState(f.dimension());
  }

  @Override
  public LineSearch lineSearch() {
    return LineSearches.strongWolfe(
        WolfeParameters.SUFFICIENT_DECREASE,
        formula.toleratesInexactSearch()
            ? WolfeParameters.LOOSE_CURVATURE
            : WolfeParameters.TIGHT_CURVATURE);
  }

  /**
   * Returns a restart every n steps for Pearson's updates, whose matrices drift from symmetry and
   * degrade unless they are reset. The symmetric updates need no restart.
   */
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

  private final class MetricState implements State {
    private final DenseInverseHessian h;
    private final double[] hg;
    private final double[] hy;
    private final double[] hty;

    /**
     * The gradient array g for which {@code hg} holds H'g, or null if {@code hg} is out of date.
     */
    private double @Nullable [] cachedGradient;

    private boolean skipped;

    MetricState(int n) {
      h = new DenseInverseHessian(n, formula.symmetric());
      hg = new double[n];
      hy = new double[n];
      hty = new double[n];
      reset();
    }

    @Override
    public void compute(Point at, double[] gradient, double[] d) {
      if (gradient != cachedGradient) {
        h.multiplyTransposed(gradient, hg);
        cachedGradient = gradient == at.gradient() ? gradient : null;
      }
      Vectors.scale(-1, hg, d);
    }

    /**
     * Updates H. A symmetric H is read only once in an iteration, since Hy = Hg+ − Hg and the
     * product H+g+ follows from Hg+ in O(n). If the gradient has hardly changed, that difference
     * would cancel, so Hy is computed directly.
     */
    @Override
    public void update(Step step) {
      double[] y = step.y();
      double[] gNext = step.to().gradient();
      boolean onePass =
          formula.symmetric()
              && cachedGradient == step.from().gradient()
              && Vectors.dot(y, y) > MIN_SQUARED_GRADIENT_CHANGE * Vectors.dot(gNext, gNext);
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
      skipped = !formula.addTo(h.correction(), SecantTerms.of(step.s(), y, hy, hty));
      cachedGradient = onePass ? gNext : null;
      if (onePass) {
        h.correction().updateProduct(gNext, hg);
      }
    }

    @Override
    public void reset() {
      if (initial.isPresent()) {
        h.set(initial.get().forDimension(hg.length));
      } else {
        h.setIdentity();
      }
      cachedGradient = null;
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
