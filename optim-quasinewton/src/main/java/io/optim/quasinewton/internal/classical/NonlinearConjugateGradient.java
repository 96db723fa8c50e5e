package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.FirstStep;
import io.optim.quasinewton.Restart;
import io.optim.quasinewton.Step;

/**
 * The nonlinear conjugate gradient direction, d+ = −g+ + β d. Its variants differ only in their
 * formula for β.
 */
public record NonlinearConjugateGradient(Beta formula) implements Direction, Localizable {
  /** A formula for β. */
  public interface Beta {
    /** Returns β, given the products g'g, g+'g+ and g+'y. */
    double of(double gg, double gNextGNext, double gNextY);

    /** Returns the name of the method in messages. */
    Localizable name();

    /** Returns the restart rule that suits this formula. */
    default Restart restart() {
      return Restart.never();
    }
  }

  @Override
  public Restart restart() {
    return formula.restart();
  }

  @Override
  public State start(Evaluator f) {
    return new ConjugateState();
  }

  /**
   * Returns a tight search, since the directions are conjugate only if the search is nearly exact.
   */
  @Override
  public LineSearch lineSearch() {
    return LineSearches.strongWolfe(
        WolfeParameters.SUFFICIENT_DECREASE, WolfeParameters.TIGHT_CURVATURE);
  }

  @Override
  public FirstStep firstStep() {
    return FirstStep.fromLastStep();
  }

  @Override
  public Message message() {
    return formula.name().message();
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private final class ConjugateState implements State {
    private double nextBeta;
    private double beta = Double.NaN;

    @Override
    public void compute(Point at, double[] gradient, double[] d) {
      double b = nextBeta;
      if (b == 0) {
        Vectors.scale(-1, gradient, d);
      } else {
        for (int i = 0; i < d.length; i++) {
          d[i] = b * d[i] - gradient[i];
        }
      }
      beta = b;
      // The previous d is now overwritten, so a second call at this point must use β = 0.
      nextBeta = 0;
    }

    @Override
    public void update(Step step) {
      double[] g = step.from().gradient();
      double[] gNext = step.to().gradient();
      double gg = 0;
      double gNextGNext = 0;
      double gNextY = 0;
      for (int i = 0; i < g.length; i++) {
        gg += g[i] * g[i];
        gNextGNext += gNext[i] * gNext[i];
        gNextY += gNext[i] * (gNext[i] - g[i]);
      }
      nextBeta = formula.of(gg, gNextGNext, gNextY);
    }

    @Override
    public void reset() {
      nextBeta = 0;
    }

    @Override
    public void describe(Details details) {
      if (!Double.isNaN(beta)) {
        details.put("beta", beta);
      }
    }
  }
}
