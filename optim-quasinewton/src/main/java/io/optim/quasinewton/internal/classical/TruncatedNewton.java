package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.quasinewton.Direction;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * The truncated Newton, or Newton–CG, direction of Dembo and Steihaug (1983). It solves ∇²f d = −g
 * by conjugate gradients from d = 0, until the residual is below η‖g‖. The forcing term η = min(½,
 * √(‖g‖/‖g0‖)) gives convergence of order 1.5, whatever the unit of f.
 *
 * <p>The inner iteration ends early at a direction without positive curvature. If that is its first
 * direction, d = −g.
 */
public record TruncatedNewton() implements Direction, Localizable {
  /** The largest η, so that every inner solve at least halves the residual. */
  private static final double MAX_FORCING_TERM = 0.5;

  /**
   * Limits the inner iteration to this multiple of n steps. In exact arithmetic n steps are enough,
   * but rounding spoils the conjugacy.
   */
  private static final int MAX_STEPS_PER_VARIABLE = 4;

  @Override
  public State start(Evaluator f) {
    return new InnerSolver(HessianVectorProducts.of(f), f.dimension());
  }

  @Override
  public Message message() {
    return DirectionMessages.TRUNCATED_NEWTON.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private static final class InnerSolver implements State {
    private final HessianVectorProducts products;
    private final double[] r;
    private final double[] p;
    private final double[] hp;
    private double initialNorm;
    private long steps;
    private boolean nonPositiveCurvature;

    InnerSolver(HessianVectorProducts products, int n) {
      this.products = products;
      r = new double[n];
      p = new double[n];
      hp = new double[n];
    }

    @Override
    public void compute(Point at, double[] g, double[] d) {
      double norm = Vectors.norm(g);
      initialNorm = initialNorm > 0 ? initialNorm : norm;
      steps = 0;
      nonPositiveCurvature = false;
      if (norm >= Double.MIN_NORMAL) {
        // The right side is normalised to −g/‖g‖, so that no square overflows.
        Vectors.scale(-1 / norm, g, r);
        solve(products.at(at), Math.min(MAX_FORCING_TERM, Math.sqrt(norm / initialNorm)), d);
      }
      if (steps > 0) {
        Vectors.scale(norm, d, d);
      } else {
        Vectors.scale(-1, g, d);
      }
    }

    private void solve(BiConsumer<double[], double[]> hessian, double eta, double[] d) {
      Arrays.fill(d, 0);
      System.arraycopy(r, 0, p, 0, r.length);
      double rr = Vectors.dot(r, r);
      while (rr > eta * eta && steps < (long) MAX_STEPS_PER_VARIABLE * d.length) {
        hessian.accept(p, hp);
        double alpha = rr / Vectors.dot(p, hp);
        nonPositiveCurvature = !(alpha > 0 && Double.isFinite(alpha));
        if (nonPositiveCurvature) {
          return;
        }
        Vectors.addScaled(d, alpha, p, d);
        Vectors.addScaled(r, -alpha, hp, r);
        double nextRr = Vectors.dot(r, r);
        Vectors.addScaled(r, nextRr / rr, p, p);
        rr = nextRr;
        steps++;
      }
    }

    @Override
    public void describe(Details details) {
      if (steps > 0) {
        Notes.add(details, DirectionMessages.INNER_STEPS.with(steps));
      }
      if (nonPositiveCurvature) {
        Notes.add(details, DirectionMessages.NO_POSITIVE_CURVATURE);
      }
    }
  }
}
