package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.Growth;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Iteration;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs an inner optimizer on a penalty function P, and watches for iterates that leave for
 * infinity. Rounding stalls such a run in a straight valley long before it could tell that P is
 * unbounded, and it may then even converge. So whenever x has grown greatly, the ray that continues
 * its path is followed by values. The growth of x is ‖D⁻¹x‖∞ for the sizes D at the start.
 */
final class PenaltyMinimizer {
  /** The least growth at which a ray is followed. A shorter path gives too poor a direction. */
  private static final double MIN_GROWTH = 1e3;

  /** A ray is followed again after this further growth. */
  private static final double GROWTH_BETWEEN_RAYS = 10;

  /** The least growth at which P is unbounded if only rounding keeps it from falling. */
  private static final double MIN_UNBOUNDED_GROWTH = 1e10;

  /** The relative error in a ray that counts as rounding, which is some thousands of ulps. */
  private static final double RAY_ERROR = 1e-12;

  /** The first step along a ray, as a fraction of the path that it continues. */
  private static final double FIRST_STEP = 1.0 / 256;

  /** The factor between steps along a ray. P is still falling if its fall at least doubles. */
  private static final double EXPANSION = 4;

  /**
   * The least fall on the last 15/16 of a ray, as a fraction of |f|. It is 0.04 for −ln x at 1e30.
   */
  private static final double MIN_LATE_FALL = 0.01;

  /** The most times that one minimisation starts again from the end of a ray. */
  private static final int MAX_RESTARTS = 20;

  /**
   * The end of a minimisation.
   *
   * @param x the lowest point
   * @param verdict how the minimisation ended
   */
  @SuppressWarnings("ArrayRecordComponent") // The array is handed over, and never compared.
  record InnerResult(double[] x, Verdict verdict) {
    Status status() {
      return verdict.status();
    }

    boolean converged() {
      return status() == Status.CONVERGED;
    }
  }

  /** The furthest point of a ray at which P was still falling, and the step t that led there. */
  @SuppressWarnings("ArrayRecordComponent") // The array is handed over, and never compared.
  private record RayEnd(double[] x, double t, boolean unbounded) {}

  private final OriginalNlp nlp;
  private final double[] minSizes;
  private final ProblemScaling initialScaling;

  /** The start, and then each iterate that had grown twice as much as the one before it here. */
  private final List<double[]> path = new ArrayList<>();

  private double followedGrowth;

  /** The end of the ray for which the inner run was stopped, if it was. */
  private @Nullable RayEnd interruption;

  PenaltyMinimizer(OriginalNlp nlp, NlpPoint start) {
    this.nlp = nlp;
    minSizes = ProblemScaling.minSizes(nlp, start);
    initialScaling = ProblemScaling.at(nlp, start, minSizes);
    path.add(start.x());
  }

  /** Minimises P from a point. */
  InnerResult minimize(PenaltyFunction p, Optimizer inner, double[] from) {
    // An earlier minimisation may have been discarded, and its path with it.
    path.subList(1, path.size()).removeIf(x -> growth(x) > growth(from));
    followedGrowth = growth(from);
    Optimizer watched = inner.orStopWhen(() -> iteration -> watch(p, iteration));
    double[] x = from;
    for (int restart = 0; restart < MAX_RESTARTS; restart++) {
      interruption = null;
      Result result = p.optimize(watched, x);
      boolean stalled = result.converged() || result.status() == Status.NO_PROGRESS;
      RayEnd end = interruption == null && stalled ? follow(p, result.point()) : interruption;
      if (end == null) {
        return new InnerResult(result.point(), Verdicts.of(result));
      }
      x = end.x;
      if (end.unbounded) {
        return new InnerResult(x, unbounded(x));
      }
    }
    return new InnerResult(x, optimumAtInfinity(x));
  }

  /** Stops the inner run if a ray leads further than the whole path that it continues. */
  private Optional<Verdict> watch(PenaltyFunction p, Iteration iteration) {
    double[] x = iteration.point();
    double growth = growth(x);
    if (iteration.index() == 0) {
      return Optional.empty();
    }
    if (growth > 2 * growth(path.get(path.size() - 1))) {
      path.add(x);
    }
    if (growth > GROWTH_BETWEEN_RAYS * followedGrowth) {
      followedGrowth = growth;
      RayEnd end = follow(p, x);
      if (end != null && (end.unbounded || end.t > EXPANSION)) {
        interruption = end;
        return Optional.of(Verdicts.of(Status.STOPPED, ConstrainedMessages.RAY_LEADS_FURTHER));
      }
    }
    return Optional.empty();
  }

  /**
   * Follows x + t d, where d leads to x from an earlier iterate. Returns null if x has grown too
   * little, or if P has a minimum there along the ray.
   */
  private @Nullable RayEnd follow(PenaltyFunction p, double[] x) {
    double[] earlier = earlierIterate(x).orElse(null);
    if (earlier == null) {
      return null;
    }
    double[] d = Vectors.difference(x, earlier);
    double value = p.minimand(x);
    double[] last = x;
    double fall = 0;
    double t = FIRST_STEP;
    for (; ; t *= EXPANSION) {
      double[] trial = nlp.variableBounds().projectedStep(x, t, d);
      double trialFall = value - p.minimand(trial);
      if (!(trialFall > 2 * fall)) {
        double expected = fall > 0 ? EXPANSION * fall : t * (p.minimand(earlier) - value);
        if (growth(last) >= MIN_UNBOUNDED_GROWTH
            && expected > 0
            && growth(Vectors.difference(trial, x)) > t * growth(d) / 2
            && expected - trialFall < roundingRise(p, trial, value - trialFall)) {
          return new RayEnd(last, t, true);
        }
        // Noise alone may pass the first two trials.
        return t > FIRST_STEP * EXPANSION * EXPANSION
            ? new RayEnd(last, t / EXPANSION, false)
            : null;
      }
      last = trial;
      fall = trialFall;
      if (t > 1 && growth(last) > Growth.DIVERGENT) {
        return new RayEnd(last, t, true);
      }
    }
  }

  /** Returns the last iterate of at most half the growth of x, unless x has grown too little. */
  Optional<double[]> earlierIterate(double[] x) {
    double growth = growth(x);
    return growth < MIN_GROWTH
        ? Optional.empty()
        : path.stream().reduce((kept, later) -> 2 * growth(later) <= growth ? later : kept);
  }

  /** Returns the verdict that x has grown greatly without reaching a minimum. */
  Verdict optimumAtInfinity(double[] x) {
    return Growth.optimumAtInfinity(growth(x));
  }

  /** Returns how much P changes if x is off by the error of a ray, or 0 if it becomes infinite. */
  private double roundingRise(PenaltyFunction p, double[] x, double value) {
    double[] error = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      error[j] = x[j] * Vectors.irregular(j);
    }
    double rise = p.minimand(nlp.variableBounds().projectedStep(x, RAY_ERROR, error)) - value;
    return Double.isFinite(rise) ? Math.abs(rise) : 0;
  }

  /**
   * Returns whether a point at which P proved unbounded shows that the problem is unbounded too,
   * and not just that the penalty is too weak. It must stay far away and keep half of its fall when
   * it is moved onto the constraints. Rounding would hide a conflict out there, so the start must
   * lead to a feasible point as well.
   */
  boolean isProblemUnbounded(double[] x) {

    double low = nlp.evaluator().values(x)[0];
    if (!isStillFalling(x, low)) {
      return false;
    }
    Optional<Double> far =
        new NewtonProjection(nlp)
            .ontoFeasibleSet(x, minSizes)
            .filter(at -> growth(at.x()) >= MIN_UNBOUNDED_GROWTH)
            .map(NlpPoint::value);
    return far.isPresent()
        && feasibleNearStart()
            .filter(near -> far.get() < Math.min(near.value(), (near.value() + low) / 2))
            .isPresent();
  }

  /** Returns whether f itself is negative and still falling at x, and not just a barrier. */
  private boolean isStillFalling(double[] x, double value) {
    double[] earlier = earlierIterate(x).orElse(path.get(0));
    double[] between =
        nlp.variableBounds()
            .projectedStep(earlier, 1 / (EXPANSION * EXPANSION), Vectors.difference(x, earlier));
    return value < 0 && nlp.evaluator().values(between)[0] - value > MIN_LATE_FALL * -value;
  }

  /** Returns the feasible point to which Newton's method leads from the start, if there is one. */
  Optional<NlpPoint> feasibleNearStart() {
    return new NewtonProjection(nlp).ontoFeasibleSet(path.get(0), minSizes);
  }

  /** Returns the verdict that f was still falling at x. */
  Verdict unbounded(double[] x) {
    return Growth.unbounded(growth(x));
  }

  private double growth(double[] x) {
    return Vectors.maxAbs(Vectors.quotient(x, initialScaling.variables()));
  }
}
