package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The function that an inner optimizer minimises: f plus a {@link PenaltyBarrierTerm} for each
 * constraint. Its derivatives are assembled from those of f and of the constraints, because a
 * finite difference of the sum would step across the sharp bends of the terms.
 */
class PenaltyFunction implements DifferentiableObjective, BatchObjective, FunctionTraits.Source {
  private final OriginalNlp nlp;
  private final PenaltyBarrierTerm term;
  private final double[] r;
  private final double[] lambda;
  private final double sign;
  private final Point point;
  private boolean evaluated;

  private PenaltyFunction(OriginalNlp nlp, PenaltyBarrierTerm term, double[] r, double[] lambda) {
    this.nlp = nlp;
    this.term = term;
    this.r = r;
    this.lambda = lambda;
    point = nlp.evaluator().newPoint();
    sign = nlp.evaluator().maximizing() ? -1 : 1;
  }

  /**
   * Returns the function for the given weight r and multiplier λ of each constraint. It has a
   * Hessian if all of the user's functions do.
   */
  static PenaltyFunction of(OriginalNlp nlp, PenaltyBarrierTerm term, double[] r, double[] lambda) {
    return nlp.evaluator().hasHessians()
        ? new WithHessian(nlp, term, r, lambda)
        : new PenaltyFunction(nlp, term, r, lambda);
  }

  @Override
  public final FunctionTraits traits() {
    return FunctionTraits.SUBPROBLEM.withSeeds(
        new FunctionTraits.SeedSource() {
          @Override
          public long choose() {
            return nlp.evaluator().chooseSeed();
          }

          @Override
          public void report(long seed) {
            nlp.evaluator().reportSeed(seed);
          }
        });
  }

  /**
   * Runs the inner optimizer on this function from the given point, within the problem's bounds.
   */
  final Result optimize(Optimizer inner, double[] from) {
    Evaluator f = nlp.evaluator();
    Problem problem =
        (f.maximizing() ? Problem.maximize(this) : Problem.minimize(this))
            .from(from)
            .scaledBy(IntStream.range(0, f.dimension()).mapToDouble(f::scale).toArray());
    return inner.solve(f.bounds().map(problem::within).orElse(problem));
  }

  /**
   * Evaluates the user's functions at x, unless x was the last point. The next call moves the
   * returned point.
   */
  final Point evaluate(double[] x) {
    if (!evaluated || !Arrays.equals(x, point.x())) {
      evaluated = true;
      point.moveTo(x);
    }
    return point;
  }

  /** Returns the penalty function at an evaluated point, with the sign of the user's function. */
  final double value(Point at) {
    return sign
        * (at.value()
            + Arrays.stream(terms(at)).mapToDouble(PenaltyBarrierTerm.Expansion::value).sum());
  }

  /** Evaluates the function without derivatives, with the sign of a minimisation. */
  final double minimand(double[] x) {
    return sign * value(x);
  }

  /** Returns the estimates of the multipliers, which are the negated slopes of the terms. */
  final double[] multipliers(Point at) {
    return Arrays.stream(terms(at)).mapToDouble(each -> -each.slope()).toArray();
  }

  private PenaltyBarrierTerm.Expansion[] terms(Point at) {
    BoxBounds bounds = nlp.constraintBounds();
    return IntStream.range(0, r.length)
        .mapToObj(
            i ->
                Double.isNaN(at.constraints()[i])
                    ? new PenaltyBarrierTerm.Expansion(Double.NaN, 0, 0)
                    : term.at(
                        at.constraints()[i], bounds.lower()[i], bounds.upper()[i], r[i], lambda[i]))
        .toArray(PenaltyBarrierTerm.Expansion[]::new);
  }

  @Override
  public double value(double[] x) {
    return values(new double[][] {x})[0];
  }

  @Override
  public double[] values(double[][] points) {
    return nlp.evaluator().points(points).stream().mapToDouble(this::value).toArray();
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Point at = evaluate(x);
    double value = value(at);
    if (Double.isFinite(value)) {
      at.refineGradient();
      Vectors.scale(sign, OriginalNlp.wrap(at).lagrangianGradient(multipliers(at)), gradient);
    }
    return value;
  }

  /** Adds the Hessian ∇²f + Σ (p' ∇²c + p'' ∇c ∇c'), where p is the term of the constraint c. */
  private static final class WithHessian extends PenaltyFunction
      implements TwiceDifferentiableObjective {
    WithHessian(OriginalNlp nlp, PenaltyBarrierTerm term, double[] r, double[] lambda) {
      super(nlp, term, r, lambda);
    }

    @Override
    public void hessian(double[] x, double[][] hessian) {
      Point at = evaluate(x);
      RowMatrix lagrangian = Internals.of(at).lagrangianHessian(1, multipliers(at));
      for (int j = 0; j < x.length; j++) {
        System.arraycopy(lagrangian.row(j), 0, hessian[j], 0, x.length);
      }
      PenaltyBarrierTerm.Expansion[] terms = super.terms(at);
      for (int i = 0; i < terms.length; i++) {
        Vectors.addOuter(terms[i].curvature(), Internals.of(at).jacobian().row(i), hessian);
      }
      Arrays.stream(hessian).forEach(row -> Vectors.scale(super.sign, row, row));
    }
  }
}
