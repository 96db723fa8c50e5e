package io.optim.auto.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.Enclosure;
import io.optim.core.internal.proof.Jet;
import java.util.List;

/**
 * A problem as intervals see it: sign × f is to be least, with each row within its limits.
 *
 * @param sign 1 for a minimum, and −1 for a maximum
 */
public record IntervalProblem(Enclosure f, int sign, Box whole, List<Row> rows) {
  /** So many pushes, each twice as far beyond the limit, take a point from a limit to inside it. */
  private static final int PUSHES = 40;

  /** c(x) must lie within the limits. */
  public record Row(Enclosure c, Interval limits) {}

  /** sign × f. */
  Jet objective(Box box, Enclosure.Order order) {
    Jet jet = f.over(box, order);
    return sign > 0 ? jet : jet.negated();
  }

  /** A value that sign × f is proved to take, or go below, at a feasible point; otherwise +∞. */
  double certain(double[] x) {
    Box point = Box.at(x);
    Jet jet = objective(point, Enclosure.Order.VALUE);
    return jet.isContinuous()
            && rows.stream().allMatch(row -> holds(row, row.c().over(point, Enclosure.Order.VALUE)))
        ? jet.value().hi()
        : Double.POSITIVE_INFINITY;
  }

  private static boolean holds(Row row, Jet c) {
    return c.isContinuous()
        && row.limits().lo() <= c.value().lo()
        && c.value().hi() <= row.limits().hi();
  }

  /** A local method ends within a tolerance of a limit. This moves its point inside, if it can. */
  double[] inside(double[] near) {
    double[] x = near.clone();
    for (int push = 0; push < PUSHES; push++) {
      boolean feasible = true;
      for (Row row : rows) {
        Jet c = row.c().over(Box.at(x), Enclosure.Order.GRADIENT);
        if (!holds(row, c)) {
          feasible = false;
          double miss =
              c.value().lo() < row.limits().lo()
                  ? row.limits().lo() - c.value().lo()
                  : row.limits().hi() - c.value().hi();
          project(
              x,
              c,
              miss
                  + Math.copySign(
                      Math.scalb(c.value().width() + Math.ulp(c.value().magnitude()), push), miss));
        }
      }
      if (feasible) {
        return x;
      }
    }
    return near;
  }

  /** Moves x along the row's gradient, as far as the box allows, to change the row by so much. */
  private void project(double[] x, Jet c, double change) {
    double[] a = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double slope = c.gradient(i).middle();
      a[i] = x[i] == (slope * change > 0 ? whole.side(i).hi() : whole.side(i).lo()) ? 0 : slope;
    }
    double t = change / Vectors.dot(a, a);
    for (int i = 0; i < x.length && Double.isFinite(t) && Vectors.isFinite(a); i++) {
      x[i] = Math.max(whole.side(i).lo(), Math.min(whole.side(i).hi(), x[i] + t * a[i]));
    }
  }
}
