package io.optim.auto.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.Jet;
import java.util.List;

/**
 * A problem as intervals see it: sign × f is to be least, with each row within its limits.
 *
 * @param sign 1 for a minimum, and −1 for a maximum
 */
public record IntervalProblem(
    IntervalExtension f, int sign, Box domain, List<Inequality> constraints) {
  /** So many pushes, each twice as far beyond the limit, take a point from a limit to inside it. */
  private static final int MAX_PROJECTIONS = 40;

  /** c(x) must lie within the limits. */
  public record Inequality(IntervalExtension c, Interval limits) {}

  /** sign × f. */
  Jet objective(Box box, IntervalExtension.Order order) {
    Jet jet = f.over(box, order);
    return sign > 0 ? jet : jet.negated();
  }

  /** A value that sign × f is proved to take, or go below, at a feasible point; otherwise +∞. */
  double provedUpperBound(double[] x) {
    Box point = Box.at(x);
    Jet jet = objective(point, IntervalExtension.Order.VALUE);
    return jet.isContinuous()
            && constraints.stream()
                .allMatch(
                    constraint ->
                        isSatisfied(
                            constraint, constraint.c().over(point, IntervalExtension.Order.VALUE)))
        ? jet.value().hi()
        : Double.POSITIVE_INFINITY;
  }

  private static boolean isSatisfied(Inequality constraint, Jet c) {
    return c.isContinuous()
        && constraint.limits().lo() <= c.value().lo()
        && c.value().hi() <= constraint.limits().hi();
  }

  /** A local method ends within a tolerance of a limit. This moves its point inside, if it can. */
  double[] projectToFeasible(double[] point) {
    double[] x = point.clone();
    for (int attempt = 0; attempt < MAX_PROJECTIONS; attempt++) {
      boolean feasible = true;
      for (Inequality constraint : constraints) {
        Jet c = constraint.c().over(Box.at(x), IntervalExtension.Order.GRADIENT);
        if (!isSatisfied(constraint, c)) {
          feasible = false;
          double correction =
              c.value().lo() < constraint.limits().lo()
                  ? constraint.limits().lo() - c.value().lo()
                  : constraint.limits().hi() - c.value().hi();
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

  /** Moves x along the row's gradient, as far as the box allows, to change the row by so much. */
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
