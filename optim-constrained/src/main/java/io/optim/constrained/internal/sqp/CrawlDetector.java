package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;

/**
 * Detects that the iterates of SQP stay in one region without converging, which no single step
 * reveals. At a kink the linearisation fails on every scale, so the steps cross the kink, are cut
 * short or undone by restoration, and cross it again. The iterates are compared in windows.
 */
final class CrawlDetector {
  /** What a window of iterates shows. */
  enum Progress {
    /** The window is not complete, or most of its steps were full QP steps. */
    NORMAL,
    /** Many steps were not full, but the iterates have moved on or the best point has improved. */
    SLOW,
    /** The iterates have stayed in one region, and the best point has hardly improved. */
    NONE
  }

  /** A window has this many iterates and one for each variable, since BFGS needs about n steps. */
  private static final int BASE_WINDOW = 50;

  /** A window is slow if more than this fraction of its steps were not full QP steps. */
  private static final double MAX_SHORTENED_SHARE = 0.25;

  /**
   * The iterates have stayed in one region if the net changes in both x and f are below this
   * fraction of their total variation. Steady progress gives about 1.
   */
  private static final double MIN_NET_CHANGE = 0.2;

  /** The best feasible value has improved if it fell by this fraction of ‖D ∇f‖. */
  private static final double MIN_DECREASE = 1e-3;

  /** The least violation has improved if it fell below this fraction of itself. */
  private static final double VIOLATION_REDUCTION = 0.9;

  /** Iterates within this scaled distance of one another count as the same point. */
  private static final double SAME_POINT = 1e-6;

  private final Evaluator f;
  private final int window;
  private NlpPoint first;
  private NlpPoint last;
  private Point previousBest;
  private double path;
  private double variation;
  private int iterates;
  private int shortened;

  CrawlDetector(Evaluator f, NlpPoint start) {
    this.f = f;
    window = BASE_WINDOW + f.dimension();
    first = start;
    last = start;
    previousBest = start.point();
  }

  /** Records an iterate, to which the given fraction of a QP step has led, or NaN if none has. */
  Progress record(NlpPoint at, ProblemScaling scaling, double stepFraction) {
    path += distance(at.x(), last.x(), scaling);
    variation += Math.abs(at.value() - last.value());
    last = at;
    shortened += stepFraction == 1 ? 0 : 1;
    if (++iterates < window) {
      return Progress.NORMAL;
    }
    Point best = f.best();
    boolean motionless = path < SAME_POINT * window;
    boolean slow = motionless || shortened > MAX_SHORTENED_SHARE * window;
    boolean returned =
        distance(at.x(), first.x(), scaling) <= MIN_NET_CHANGE * path
            && Math.abs(at.value() - first.value()) <= MIN_NET_CHANGE * variation;
    boolean stayed =
        (motionless || returned) && !hasImproved(best, scaling.gradientNorm(at.gradient()));
    first = at;
    previousBest = best;
    path = 0;
    variation = 0;
    iterates = 0;
    shortened = 0;
    return !slow ? Progress.NORMAL : stayed ? Progress.NONE : Progress.SLOW;
  }

  private boolean hasImproved(Point best, double gradientNorm) {
    return previousBest.feasible()
        ? best.value() < previousBest.value() - MIN_DECREASE * gradientNorm
        : best.feasible() || best.violation() < VIOLATION_REDUCTION * previousBest.violation();
  }

  private static double distance(double[] x, double[] y, ProblemScaling scaling) {
    return Vectors.norm(Vectors.quotient(Vectors.difference(x, y), scaling.variables()));
  }
}
