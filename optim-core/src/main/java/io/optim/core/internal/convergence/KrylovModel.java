package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model from a few products Bv, by conjugate gradients that the method's belief preconditions.
 *
 * <p>They are run on Bp = r for an irregular r. While every curvature that they meet is positive,
 * the residual keeps r's whole component along any direction whose curvature is not. So once the
 * residual is far below such a component, there is no such direction. The method's last short steps
 * are products that cost nothing, and only the directions conjugate to them need a call.
 */
final class KrylovModel implements LocalModel {
  /** The residual must fall to this part of a typical component, which few components are below. */
  private static final double RESIDUAL_FRACTION = 0.05;

  /** The same after a run that kept to a subspace, and so gives cause to expect a saddle. */
  private static final double CONFINED_RESIDUAL_FRACTION = 0.005;

  /** Curvature below this part of what was believed, or of the greatest met, may be none. */
  private static final double CURVATURE_TOLERANCE = 1e-5;

  /** The Newton step is solved for until this part of its squared residual is left. */
  private static final double NEWTON_RESIDUAL_FRACTION = 1e-3;

  /** Steps are of one parabola if s_i'y_j and s_j'y_i agree this closely. */
  private static final double SYMMETRY_TOLERANCE = 0.05;

  /** A step is used if this part of its s'y is new, so that its errors are not magnified. */
  private static final double MIN_INDEPENDENT_FRACTION = 0.03;

  /**
   * When the Newton step is solved for after the curvature search, it may add half the budget to
   * the products already spent.
   */
  private static final int EXTRA_NEWTON_DIVISOR = 2;

  /**
   * When the Newton step is solved for first, it may take a third of the budget, which leaves most
   * of it for the curvature search.
   */
  private static final int FIRST_NEWTON_DIVISOR = 3;

  private final CandidatePoint candidate;
  private final HessianOperator hessian;
  private final @Nullable InverseHessianApproximation preconditioner;

  /** Mutually conjugate. With many variables only the last is kept, which is all that CG needs. */
  private final List<CurvaturePair> pairs = new ArrayList<>();

  private final int budget;
  private final double residualFraction;
  private final boolean keepsAll;
  private final DirectionalModel newton;
  private @Nullable DirectionalModel flattest;
  private @Nullable DirectionalModel uncertain;
  private boolean searched;
  private boolean complete;
  private int products;
  private double minCurvature = 1;
  private double maxCurvature;

  /** The arrays of a pair that was dropped, for the next product. */
  private @Nullable CurvaturePair spare;

  KrylovModel(
      CandidatePoint candidate,
      HessianOperator hessian,
      Optional<InverseHessianApproximation> preconditioner,
      StepHistory history,
      int budget) {
    this.candidate = candidate;
    this.budget = budget;
    this.hessian = hessian;
    this.preconditioner = preconditioner.orElse(null);
    maxCurvature = preconditioner.isPresent() ? 1 : 0;
    keepsAll = candidate.dimension() <= DenseModel.MAX_VARIABLES;
    residualFraction =
        keepsAll && history.isConfinedToSubspace(candidate.freeCount())
            ? CONFINED_RESIDUAL_FRACTION
            : RESIDUAL_FRACTION;
    reuse(history.recent());
    if (keepsAll) {
      searchCurvature();
      newton =
          solveNewton(
              preconditioner.isPresent() && complete
                  ? 0
                  : products + budget / EXTRA_NEWTON_DIVISOR);
    } else {
      newton = solveNewton(budget / FIRST_NEWTON_DIVISOR);
      pairs.clear();
    }
  }

  /** With many variables the search is put off, as the Newton step alone often refutes a claim. */
  private void finishSearch() {
    if (!searched) {
      searchCurvature();
    }
  }

  /** Whether the search for other curvature came to its end within the budget. */
  boolean isComplete() {
    finishSearch();
    return complete;
  }

  private void reuse(List<CurvaturePair> recent) {
    for (CurvaturePair step : recent) {
      double[] s = step.s().clone();
      double[] y = step.y().clone();
      if (candidate.movesFixed(s)) {
        return;
      }
      candidate.zeroFixed(y);
      for (CurvaturePair known : pairs) {
        double along = Vectors.dot(known.y(), s);
        if (!(Math.abs(along - Vectors.dot(known.s(), y))
            <= SYMMETRY_TOLERANCE * Math.sqrt(step.sy()) * Math.sqrt(known.sy()))) {
          return;
        }
        Vectors.addScaled(s, -along / known.sy(), known.s(), s);
        Vectors.addScaled(y, -along / known.sy(), known.y(), y);
      }
      CurvaturePair pair = CurvaturePair.of(s, y);
      if (step.sy() > 0
          && pair.sy() > MIN_INDEPENDENT_FRACTION * step.sy()
          && pairs.size() < candidate.freeCount()) {
        pairs.add(pair);
      }
    }
  }

  private void searchCurvature() {
    searched = true;
    double[] first = new double[candidate.dimension()];
    candidate.chunks.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            first[i] = irregular(i);
          }
        });
    double[] r = first.clone();
    double[] p = new double[r.length];
    int unknown = Math.max(1, candidate.freeCount() - pairs.size());
    complete =
        uncertain == null
            && solve(
                r,
                p,
                residualFraction * residualFraction / unknown,
                residualFraction * residualFraction,
                budget);
    candidate.chunks.addScaled(-1, r, first);
    double curvature = candidate.chunks.dot(p, first);
    // One step of inverse iteration: B⁻¹r leans to the soft directions.
    flattest =
        curvature > 0
            ? new DirectionalModel(p, Vectors.dot(candidate.at.gradient(), p), curvature)
            : null;
  }

  /**
   * Entry i of r, which weighs about 1 in the preconditioner's norm. Among many variables, one that
   * symmetry has left without a slope weighs as much as all the rest.
   */
  private double irregular(int i) {
    double weight =
        candidate.at.gradient()[i] == 0 && !keepsAll ? Math.sqrt(candidate.dimension()) : 1;
    return candidate.isFree(i) ? weight * Vectors.irregular(i) / scaling(i) : 0;
  }

  private double scaling(int i) {
    return preconditioner == null ? candidate.size(i) : Math.sqrt(preconditioner.diagonal(i));
  }

  private DirectionalModel solveNewton(int maxProducts) {
    double[] r = candidate.descent();
    double[] p = new double[r.length];
    solve(
        r,
        p,
        NEWTON_RESIDUAL_FRACTION,
        Double.POSITIVE_INFINITY,
        uncertain == null ? maxProducts : 0);
    if (pairs.size() < candidate.freeCount()
        && (preconditioner != null || Vectors.maxAbs(p) == 0)) {
      // What is left is taken to be as soft as anything that was met.
      double[] v = precondition(r);
      conjugate(v);
      candidate.chunks.addScaled(1 / minCurvature, v, p);
    }
    return DirectionalModel.ofNewtonStep(p, CandidatePoint.times(-1, candidate.descent()));
  }

  /**
   * Moves r into Bp until r'Hr is below a part of its first value and a limit, or says it is not.
   */
  private boolean solve(double[] r, double[] p, double fraction, double limit, int maxProducts) {
    pairs.forEach(pair -> stepAlong(pair, r, p));
    double target = Double.NaN;
    while (pairs.size() < candidate.freeCount()) {
      double[] v = precondition(r);
      double rho = candidate.chunks.dot(r, v);
      target =
          Double.isNaN(target)
              ? Math.min(fraction * rho, preconditioner == null ? Double.MAX_VALUE : limit)
              : target;
      if (rho <= target || products >= maxProducts) {
        return rho <= target;
      }
      conjugate(v);
      double[] y = spare == null ? new double[v.length] : spare.y();
      spare = null;
      hessian.multiply(v, preconditioner == null ? Double.NaN : rho, y);
      products++;
      CurvaturePair pair = new CurvaturePair(v, y, candidate.chunks.dot(v, y));
      maxCurvature = Math.max(maxCurvature, pair.sy() / rho);
      if (!(pair.sy() / rho > CURVATURE_TOLERANCE * maxCurvature)) {
        uncertain =
            new DirectionalModel(v.clone(), Vectors.dot(candidate.at.gradient(), v), pair.sy());
      }
      // A small curvature is still the best guess for the step, but proves nothing.
      if (!(pair.sy() > 0) || (uncertain != null && limit < Double.POSITIVE_INFINITY)) {
        return false;
      }
      minCurvature = Math.min(minCurvature, pair.sy() / rho);
      if (!keepsAll && !pairs.isEmpty()) {
        spare = pairs.remove(0);
      }
      pairs.add(pair);
      stepAlong(pair, r, p);
    }
    return true;
  }

  private void stepAlong(CurvaturePair pair, double[] r, double[] p) {
    double alpha = candidate.chunks.dot(pair.s(), r) / pair.sy();
    candidate.chunks.forEachBackwards(
        (from, to) -> {
          Vectors.addScaled(p, alpha, pair.s(), p, from, to);
          Vectors.addScaled(r, -alpha, pair.y(), r, from, to);
        });
  }

  private void conjugate(double[] v) {
    for (CurvaturePair pair : pairs) {
      candidate.chunks.addScaled(-candidate.chunks.dot(pair.y(), v) / pair.sy(), pair.s(), v);
    }
  }

  /** Hr in the free variables; with no belief, H holds the squares of their sizes. */
  private double[] precondition(double[] r) {
    double[] v = spare == null ? new double[r.length] : spare.s();
    if (preconditioner != null) {
      preconditioner.multiplyNegated(r, v);
      candidate.chunks.forEach((from, to) -> Vectors.scale(-1, v, v, from, to));
    } else {
      for (int i = 0; i < v.length; i++) {
        v[i] = candidate.size(i) * candidate.size(i) * r[i];
      }
    }
    candidate.zeroFixed(v);
    return v;
  }

  @Override
  public DirectionalModel newton() {
    return newton;
  }

  @Override
  public DirectionalModel regularNewton() {
    return newton;
  }

  @Override
  public double uncertainReduction() {
    return 0;
  }

  @Override
  public List<DirectionalModel> uncertainDirections() {
    finishSearch();
    return Stream.ofNullable(uncertain).toList();
  }

  @Override
  public List<DirectionalModel> regularDirections() {
    finishSearch();
    return Stream.ofNullable(flattest).toList();
  }

  @Override
  public double directionError() {
    return CURVATURE_TOLERANCE * CURVATURE_TOLERANCE;
  }

  @Override
  public double absoluteCurvature(double[] v) {
    return maxCurvature
        * IntStream.range(0, v.length)
            .mapToDouble(i -> v[i] == 0 ? 0 : Math.pow(v[i] / scaling(i), 2))
            .sum();
  }

  /** That the Newton step cancels the gradient. */
  @Override
  public List<CurvaturePair> curvaturePairs() {
    return List.of(CurvaturePair.of(newton.v(), candidate.descent()));
  }
}
