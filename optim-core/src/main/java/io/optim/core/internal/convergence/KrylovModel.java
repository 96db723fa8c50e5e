package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic model from a few Hessian-vector products, by conjugate gradients (CG) that the
 * method's inverse Hessian approximation H preconditions.
 *
 * <p>CG is run twice. One run solves Bp = −g for the Newton step. The other, the curvature search,
 * solves Bp = r for a fixed pseudorandom r. As long as CG meets only positive curvature, its
 * residual keeps the whole component of r along any eigenvector whose eigenvalue is not positive.
 * So once the residual is far below a typical component, there is very probably no such
 * eigenvector.
 *
 * <p>The method's last short steps serve as products that cost nothing, and only directions
 * conjugate to them need an evaluation.
 */
final class KrylovModel implements LocalModel {
  /**
   * The curvature search ends when the residual is below this fraction of a typical component of r.
   * Few components are that small, so few directions of negative curvature are missed.
   */
  private static final double RESIDUAL_FRACTION = 0.05;

  /**
   * The stricter fraction for a run that has kept to a subspace, and so may well be at a saddle.
   */
  private static final double CONFINED_RESIDUAL_FRACTION = 0.005;

  /**
   * A curvature may be zero if it is below this fraction of what H predicts, or of the largest
   * curvature so far. Differenced products cannot be trusted to resolve less.
   */
  private static final double CURVATURE_TOLERANCE = 1e-5;

  /**
   * The Newton step is accurate enough when this fraction of its squared residual is left, since it
   * is only compared with a tolerance.
   */
  private static final double NEWTON_RESIDUAL_FRACTION = 1e-3;

  /**
   * The largest relative difference between s_i'y_j and s_j'y_i for two steps that are reused. On a
   * quadratic the two are equal, so a larger difference shows that the Hessian has changed.
   */
  private static final double SYMMETRY_TOLERANCE = 0.05;

  /**
   * A step is reused only if this fraction of its s'y remains after it is made conjugate to the
   * others. Otherwise its errors would be magnified.
   */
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

  /**
   * The mutually conjugate directions so far, each with its product. With many variables only the
   * last is kept, which is all that CG needs.
   */
  private final List<CurvaturePair> pairs = new ArrayList<>();

  private final int budget;
  private final double residualFraction;

  /** Whether the dimension is small enough to keep every direction. */
  private final boolean keepsAll;

  private final DirectionalModel newton;

  /** The model along the solution of the curvature search, if its curvature is positive. */
  private @Nullable DirectionalModel flattest;

  /** A direction whose curvature was found to be negative or possibly zero. */
  private @Nullable DirectionalModel uncertain;

  /** A direction in the variables on which f has shown almost no dependence. */
  private @Nullable DirectionalModel level;

  private boolean searched;
  private boolean complete;
  private int products;

  /** The extreme curvatures so far, each relative to what the preconditioner predicts. */
  private double minCurvature = 1;

  private double maxCurvature;

  /** A pair that was dropped, whose arrays are reused for the next product. */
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

  /**
   * Runs the curvature search if it has not run yet. With many variables it is put off, because the
   * Newton step alone often shows that the run has not converged.
   */
  private void finishSearch() {
    if (!searched) {
      searchCurvature();
    }
  }

  /** Returns whether the curvature search reached its tolerance within the budget. */
  boolean isComplete() {
    finishSearch();
    return complete;
  }

  /**
   * Makes the method's recent steps conjugate, newest first, and keeps them as known products. It
   * stops at the first step that moves a fixed variable or disagrees with the later ones.
   */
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
    // This is one step of inverse iteration: B⁻¹r is dominated by the flattest directions.
    flattest =
        curvature > 0
            ? new DirectionalModel(p, Vectors.dot(candidate.at.gradient(), p), curvature)
            : null;
    if (!complete) {
      level = PlateauSearch.levelDirection(candidate, p, first, this::irregular).orElse(null);
    }
  }

  /**
   * Returns entry i of r, scaled to about 1 in the preconditioner's norm. Among many variables, one
   * whose gradient is exactly zero gets as much weight as all the others together, since a symmetry
   * may be holding it on a saddle.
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
      // Assume that the unexplored directions are as flat as the flattest one seen.
      double[] v = precondition(r);
      conjugate(v);
      candidate.chunks.addScaled(1 / minCurvature, v, p);
    }
    if (!Vectors.isFinite(p)) {
      uncertain = DirectionalModel.flat(candidate.irregularDirection());
      Arrays.fill(p, 0);
    }
    return DirectionalModel.ofNewtonStep(p, CandidatePoint.times(-1, candidate.descent()));
  }

  /**
   * Runs CG on Bp = r, updating the solution p and the residual r in place. Returns whether r'Hr
   * fell below its target before the products ran out or the curvature became uncertain.
   *
   * @param fraction the target, as a fraction of r'Hr after the known directions have been used
   * @param limit a cap on the target if there is a preconditioner; infinite for the Newton step
   * @param maxProducts the limit on this model's products in all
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
      if (!candidate.isInRange(v)) {
        uncertain = DirectionalModel.flat(candidate.irregularDirection());
        return false;
      }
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
      // A tiny positive curvature still serves for the Newton step, but it ends the search.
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

  /** Takes the CG step along a direction whose product is known. */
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

  /** Returns Hr in the free variables. Without a preconditioner, H holds their squared sizes. */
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
    return Stream.ofNullable(uncertain != null ? uncertain : level).toList();
  }

  @Override
  public List<DirectionalModel> regularDirections() {
    finishSearch();
    return Stream.ofNullable(flattest).toList();
  }

  @Override
  public boolean isInsensitive(int i) {
    return level != null && level.v()[i] != 0;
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

  /** Returns the single pair (p, −g), which says that the Newton step p cancels the gradient. */
  @Override
  public List<CurvaturePair> curvaturePairs() {
    return List.of(CurvaturePair.of(newton.v(), candidate.descent()));
  }
}
