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
  private static final double MISSED = 0.05;

  /** The same after a run that kept to a subspace, and so gives cause to expect a saddle. */
  private static final double MISSED_IF_CONFINED = 0.005;

  /** Curvature below this part of what was believed, or of the greatest met, may be none. */
  private static final double DOUBTFUL = 1e-5;

  /** The Newton step is solved for until this part of its squared residual is left. */
  private static final double UNSOLVED = 1e-3;

  /** Steps are of one parabola if s_i'y_j and s_j'y_i agree this closely. */
  private static final double ASYMMETRY = 0.05;

  /** A step is used if this part of its s'y is new, so that its errors are not magnified. */
  private static final double NOVELTY = 0.03;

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

  private final CandidatePoint site;
  private final HessianOperator curvature;
  private final @Nullable InverseHessianApproximation belief;

  /** Mutually conjugate. With many variables only the last is kept, which is all that CG needs. */
  private final List<CurvaturePair> pairs = new ArrayList<>();

  private final int budget;
  private final double missed;
  private final boolean keepsAll;
  private final Mode newton;
  private @Nullable Mode softest;
  private @Nullable Mode doubt;
  private boolean searched;
  private boolean complete;
  private int products;
  private double least = 1;
  private double greatest;

  /** The arrays of a pair that was dropped, for the next product. */
  private @Nullable CurvaturePair spare;

  KrylovModel(
      CandidatePoint site,
      HessianOperator curvature,
      Optional<InverseHessianApproximation> belief,
      StepHistory trail,
      int budget) {
    this.site = site;
    this.budget = budget;
    this.curvature = curvature;
    this.belief = belief.orElse(null);
    greatest = belief.isPresent() ? 1 : 0;
    keepsAll = site.dimension() <= DenseModel.MOST_VARIABLES;
    missed = keepsAll && trail.isConfined(site.freeCount()) ? MISSED_IF_CONFINED : MISSED;
    reuse(trail.recent());
    if (keepsAll) {
      searchForDoubt();
      newton =
          solveNewton(
              belief.isPresent() && complete ? 0 : products + budget / EXTRA_NEWTON_DIVISOR);
    } else {
      newton = solveNewton(budget / FIRST_NEWTON_DIVISOR);
      pairs.clear();
    }
  }

  /** With many variables the search is put off, as the Newton step alone often refutes a claim. */
  private void finishSearch() {
    if (!searched) {
      searchForDoubt();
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
      if (site.movesHeld(s)) {
        return;
      }
      site.keepFree(y);
      for (CurvaturePair known : pairs) {
        double along = Vectors.dot(known.y(), s);
        if (!(Math.abs(along - Vectors.dot(known.s(), y))
            <= ASYMMETRY * Math.sqrt(step.sy()) * Math.sqrt(known.sy()))) {
          return;
        }
        Vectors.addScaled(s, -along / known.sy(), known.s(), s);
        Vectors.addScaled(y, -along / known.sy(), known.y(), y);
      }
      CurvaturePair pair = CurvaturePair.of(s, y);
      if (step.sy() > 0 && pair.sy() > NOVELTY * step.sy() && pairs.size() < site.freeCount()) {
        pairs.add(pair);
      }
    }
  }

  private void searchForDoubt() {
    searched = true;
    double[] first = new double[site.dimension()];
    site.chunks.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            first[i] = irregular(i);
          }
        });
    double[] r = first.clone();
    double[] p = new double[r.length];
    int unknown = Math.max(1, site.freeCount() - pairs.size());
    complete = doubt == null && solve(r, p, missed * missed / unknown, missed * missed, budget);
    site.chunks.addScaled(-1, r, first);
    double bend = site.chunks.dot(p, first);
    // One step of inverse iteration: B⁻¹r leans to the soft directions.
    softest = bend > 0 ? new Mode(p, Vectors.dot(site.at.gradient(), p), bend) : null;
  }

  /**
   * Entry i of r, which weighs about 1 in the preconditioner's norm. Among many variables, one that
   * symmetry has left without a slope weighs as much as all the rest.
   */
  private double irregular(int i) {
    double suspicion = site.at.gradient()[i] == 0 && !keepsAll ? Math.sqrt(site.dimension()) : 1;
    return site.isFree(i) ? suspicion * Vectors.irregular(i) / unit(i) : 0;
  }

  private double unit(int i) {
    return belief == null ? site.size(i) : Math.sqrt(belief.diagonal(i));
  }

  private Mode solveNewton(int allowed) {
    double[] r = site.descent();
    double[] p = new double[r.length];
    solve(r, p, UNSOLVED, Double.POSITIVE_INFINITY, doubt == null ? allowed : 0);
    if (pairs.size() < site.freeCount() && (belief != null || Vectors.maxAbs(p) == 0)) {
      // What is left is taken to be as soft as anything that was met.
      double[] v = precondition(r);
      conjugate(v);
      site.chunks.addScaled(1 / least, v, p);
    }
    return Mode.ofNewtonStep(p, CandidatePoint.times(-1, site.descent()));
  }

  /**
   * Moves r into Bp until r'Hr is below a part of its first value and a limit, or says it is not.
   */
  private boolean solve(double[] r, double[] p, double part, double limit, int allowed) {
    pairs.forEach(pair -> absorb(pair, r, p));
    double goal = Double.NaN;
    while (pairs.size() < site.freeCount()) {
      double[] v = precondition(r);
      double rho = site.chunks.dot(r, v);
      goal =
          Double.isNaN(goal)
              ? Math.min(part * rho, belief == null ? Double.MAX_VALUE : limit)
              : goal;
      if (rho <= goal || products >= allowed) {
        return rho <= goal;
      }
      conjugate(v);
      double[] y = spare == null ? new double[v.length] : spare.y();
      spare = null;
      curvature.multiply(v, belief == null ? Double.NaN : rho, y);
      products++;
      CurvaturePair pair = new CurvaturePair(v, y, site.chunks.dot(v, y));
      greatest = Math.max(greatest, pair.sy() / rho);
      if (!(pair.sy() / rho > DOUBTFUL * greatest)) {
        doubt = new Mode(v.clone(), Vectors.dot(site.at.gradient(), v), pair.sy());
      }
      // A small curvature is still the best guess for the step, but proves nothing.
      if (!(pair.sy() > 0) || (doubt != null && limit < Double.POSITIVE_INFINITY)) {
        return false;
      }
      least = Math.min(least, pair.sy() / rho);
      if (!keepsAll && !pairs.isEmpty()) {
        spare = pairs.remove(0);
      }
      pairs.add(pair);
      absorb(pair, r, p);
    }
    return true;
  }

  private void absorb(CurvaturePair pair, double[] r, double[] p) {
    double alpha = site.chunks.dot(pair.s(), r) / pair.sy();
    site.chunks.forEachBackwards(
        (from, to) -> {
          Vectors.addScaled(p, alpha, pair.s(), p, from, to);
          Vectors.addScaled(r, -alpha, pair.y(), r, from, to);
        });
  }

  private void conjugate(double[] v) {
    for (CurvaturePair pair : pairs) {
      site.chunks.addScaled(-site.chunks.dot(pair.y(), v) / pair.sy(), pair.s(), v);
    }
  }

  /** Hr in the free variables; with no belief, H holds the squares of their sizes. */
  private double[] precondition(double[] r) {
    double[] v = spare == null ? new double[r.length] : spare.s();
    if (belief != null) {
      belief.multiplyNegated(r, v);
      site.chunks.forEach((from, to) -> Vectors.scale(-1, v, v, from, to));
    } else {
      for (int i = 0; i < v.length; i++) {
        v[i] = site.size(i) * site.size(i) * r[i];
      }
    }
    site.keepFree(v);
    return v;
  }

  @Override
  public Mode newton() {
    return newton;
  }

  @Override
  public Mode certainNewton() {
    return newton;
  }

  @Override
  public double doubtfulGain() {
    return 0;
  }

  @Override
  public List<Mode> doubtful() {
    finishSearch();
    return Stream.ofNullable(doubt).toList();
  }

  @Override
  public List<Mode> regular() {
    finishSearch();
    return Stream.ofNullable(softest).toList();
  }

  @Override
  public double directionError() {
    return DOUBTFUL * DOUBTFUL;
  }

  @Override
  public double stiffness(double[] v) {
    return greatest
        * IntStream.range(0, v.length)
            .mapToDouble(i -> v[i] == 0 ? 0 : Math.pow(v[i] / unit(i), 2))
            .sum();
  }

  /** That the Newton step cancels the gradient. */
  @Override
  public List<CurvaturePair> curvaturePairs() {
    return List.of(CurvaturePair.of(newton.v(), site.descent()));
  }
}
