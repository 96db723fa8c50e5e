package io.optim.core;

import io.optim.core.internal.difference.DifferenceJacobian;
import io.optim.core.internal.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The gradients that a constrained problem does not give, of f or of any row, from one set of
 * calls.
 */
final class ConstraintDifferences {
  /** Stands for f among the rows. */
  private static final int OBJECTIVE = -1;

  private final Calls calls;

  private final ConstraintSet constraints;
  private final int[] lacking;

  /** The rows are differenced together, so each is brought near 1 by a power of two. */
  private final double[] weights;

  private final DifferenceJacobian differences;
  private final IntToDoubleFunction scale;
  private boolean central;

  ConstraintDifferences(
      Evaluator f,
      ConstraintSet constraints,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper) {
    calls = f.calls();

    this.constraints = constraints;
    scale = f::scale;
    lacking =
        IntStream.range(OBJECTIVE, constraints.size())
            .filter(i -> !(i == OBJECTIVE ? f.hasGradient() : constraints.hasGradient(i)))
            .toArray();
    weights = Vectors.filled(lacking.length, 1);
    differences = new DifferenceJacobian(this::weighted, lower, upper, f.dimension(), scale);
  }

  /** By central differences from now on. */
  void sharpen() {
    central = true;
  }

  /** Writes what is lacking at a point, and returns whether that was by central differences. */
  boolean complete(Point at, double[] gradient) {
    double[][] jacobian = at.jacobianBuffer();
    double[] x = at.x();
    double[] here = weighted(at);
    double[][] columns = new double[x.length][lacking.length];
    if (!central) {
      // A column of zeros is common here, since not every variable is in every row.
      differences.forward(x, here, columns);
      central = Vectors.isFinite(here) && !Vectors.isFinite(columns);
    }
    if (central) {
      differences.central(x, here, columns);
    }
    for (int k = 0; k < lacking.length; k++) {
      double[] row = lacking[k] == OBJECTIVE ? gradient : jacobian[lacking[k]];
      double terms = Math.abs(here[k] / weights[k]);
      for (int j = 0; j < x.length; j++) {
        row[j] = columns[j][k] / weights[k];
        terms += Math.abs(row[j]) * Math.max(Math.abs(x[j]), scale.applyAsDouble(j));
      }
      weights[k] =
          terms > Double.MIN_NORMAL && Double.isFinite(terms)
              ? Math.scalb(1.0, -Math.getExponent(terms))
              : weights[k];
    }
    calls.reconsider(at, constraints);
    return central;
  }

  private double[][] weighted(double[][] points) {
    ConstraintState[] standings = new ConstraintState[points.length];
    double[] values = points.length == 0 ? new double[0] : calls.values(points, standings);
    return IntStream.range(0, points.length)
        .mapToObj(k -> weighted(values[k], standings[k].values()))
        .toArray(double[][]::new);
  }

  private double[] weighted(Point at) {
    return weighted(at.value(), at.constraints());
  }

  private double[] weighted(double value, double[] rows) {
    return IntStream.range(0, lacking.length)
        .mapToDouble(k -> weights[k] * (lacking[k] == OBJECTIVE ? value : rows[lacking[k]]))
        .toArray();
  }
}
