package io.optim.constrained.internal.sequence;

import io.optim.constrained.internal.program.Original;
import io.optim.constrained.internal.program.Ranges;
import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * f plus a {@link Term} for each row, as a function for an inner optimizer. Its derivatives are put
 * together from those of f and the rows: differences of the sum would straddle its stiff walls.
 */
class Merit implements DifferentiableObjective, BatchObjective, FunctionTraits.Source {
  private final Original program;
  private final Term term;
  private final double[] r;
  private final double[] lambda;
  private final double sign;
  private final Point last;
  private boolean used;

  /** With a weight r and a multiplier for each row. */
  private Merit(Original program, Term term, double[] r, double[] lambda) {
    this.program = program;
    this.term = term;
    this.r = r;
    this.lambda = lambda;
    last = program.f().newPoint();
    sign = program.f().maximizing() ? -1 : 1;
  }

  static Merit of(Original program, Term term, double[] r, double[] lambda) {
    return program.f().hasHessians()
        ? new WithHessian(program, term, r, lambda)
        : new Merit(program, term, r, lambda);
  }

  @Override
  public final FunctionTraits traits() {
    return FunctionTraits.SUBPROBLEM.withSeeds(
        new FunctionTraits.SeedSource() {
          @Override
          public long choose() {
            return program.f().chooseSeed();
          }

          @Override
          public void report(long seed) {
            program.f().reportSeed(seed);
          }
        });
  }

  /** Optimises it within the bounds. */
  final Result optimize(Optimizer inner, Point from) {
    Evaluator f = program.f();
    Problem problem =
        (f.maximizing() ? Problem.maximize(this) : Problem.minimize(this))
            .from(from.x())
            .scaledBy(IntStream.range(0, f.dimension()).mapToDouble(f::scale).toArray());
    return inner.solve(f.bounds().map(problem::within).orElse(problem));
  }

  /** The user's functions at x, in a point that moves on with the next call. */
  final Point at(double[] x) {
    if (!used || !Arrays.equals(x, last.x())) {
      used = true;
      last.moveTo(x);
    }
    return last;
  }

  /** In the sign of the user's function. */
  final double value(Point at) {
    return sign * (at.value() + Arrays.stream(terms(at)).mapToDouble(Term.Parabola::value).sum());
  }

  /** Minus the slope of each term. */
  final double[] multipliers(Point at) {
    return Arrays.stream(terms(at)).mapToDouble(each -> -each.slope()).toArray();
  }

  private Term.Parabola[] terms(Point at) {
    Ranges limits = program.limits();
    return IntStream.range(0, r.length)
        .mapToObj(
            i ->
                Double.isNaN(at.constraints()[i])
                    ? new Term.Parabola(Double.NaN, 0, 0)
                    : term.at(
                        at.constraints()[i], limits.lower()[i], limits.upper()[i], r[i], lambda[i]))
        .toArray(Term.Parabola[]::new);
  }

  @Override
  public double value(double[] x) {
    return values(new double[][] {x})[0];
  }

  @Override
  public double[] values(double[][] points) {
    return program.f().points(points).stream().mapToDouble(this::value).toArray();
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Point at = at(x);
    double value = value(at);
    if (Double.isFinite(value)) {
      at.refineGradient();
      Vectors.scale(sign, Original.sample(at).lagrangianGradient(multipliers(at)), gradient);
    }
    return value;
  }

  /** ∇²f + Σ (p' ∇²c + p'' ∇c ∇c') for the terms p. */
  private static final class WithHessian extends Merit implements TwiceDifferentiableObjective {
    WithHessian(Original program, Term term, double[] r, double[] lambda) {
      super(program, term, r, lambda);
    }

    @Override
    public void hessian(double[] x, double[][] hessian) {
      Point at = at(x);
      double[][] sum = super.program.f().lagrangianHessian(at, 1, multipliers(at));
      Term.Parabola[] terms = super.terms(at);
      for (int i = 0; i < terms.length; i++) {
        Vectors.addOuter(terms[i].curvature(), at.jacobian()[i], sum);
      }
      IntStream.range(0, x.length).forEach(j -> Vectors.scale(super.sign, sum[j], hessian[j]));
    }
  }
}
