package io.optim.auto.internal.proof;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.Jet;
import java.util.List;

/**
 * A problem in the form that interval branch and bound needs: minimise sign × f over a box, subject
 * to inequalities.
 *
 * @param f the objective
 * @param sign 1 to minimise f, and −1 to maximise it
 * @param domain the box to search
 * @param constraints the inequalities that a feasible point satisfies
 */
public record IntervalProblem(
    IntervalExtension f, int sign, Box domain, List<IntervalInequality> constraints) {
  /**
   * The number of attempts to move a point into the feasible set. Each aims twice as far inside the
   * limit as the one before, starting from the rounding error of the constraint.
   */
  private static final int MAX_PROJECTIONS = 40;

  /** Encloses sign × f over a box. */
  Jet objective(Box box, IntervalExtension.Order order) {
    Jet jet = f.over(box, order);
    return sign > 0 ? jet : jet.negated();
  }

  /**
   * Returns an upper bound on sign × f at x if x is provably feasible and f is defined there, and
   * otherwise +∞.
   */
  double provedUpperBound(double[] x) {
    Box point = Box.at(x);
    Jet jet = objective(point, IntervalExtension.Order.VALUE);
    return jet.isContinuous()
            && constraints.stream()
                .allMatch(
                    constraint ->
                        constraint.isMet(constraint.c().over(point, IntervalExtension.Order.VALUE)))
        ? jet.value().hi()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Moves a nearly feasible point to where it is provably feasible, or returns it unchanged if that
   * fails. This is needed because a local method meets its constraints only to within a tolerance.
   */
  double[] projectToFeasible(double[] point) {
    double[] x = point.clone();
    for (int attempt = 0; attempt < MAX_PROJECTIONS; attempt++) {
      boolean feasible = true;
      for (IntervalInequality constraint : constraints) {
        Jet c = constraint.c().over(Box.at(x), IntervalExtension.Order.GRADIENT);
        if (!constraint.isMet(c)) {
          feasible = false;
          double correction =
              c.value().lo() < constraint.inner().lo()
                  ? constraint.inner().lo() - c.value().lo()
                  : constraint.inner().hi() - c.value().hi();
          project(
              x,
              c,
              correction
                  + Math.copySign(
                      Math.scalb(c.value().width() + Math.ulp(c.value().magnitude()), attempt),
                      correction));
        }
      }
      if (feasible) {
        return x;
      }
    }
    return point;
  }

  /**
   * Moves x along the gradient of a constraint, so as to change the constraint's linearisation by
   * the given amount. The point stays within the domain.
   */
  private void project(double[] x, Jet c, double change) {
    double[] a = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double slope = c.gradient(i).middle();
      a[i] = x[i] == (slope * change > 0 ? domain.side(i).hi() : domain.side(i).lo()) ? 0 : slope;
    }
    double t = change / Vectors.dot(a, a);
    for (int i = 0; i < x.length && Double.isFinite(t) && Vectors.isFinite(a); i++) {
      x[i] = Math.max(domain.side(i).lo(), Math.min(domain.side(i).hi(), x[i] + t * a[i]));
    }
  }
}
