package io.optim.core.internal.evaluation;

import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.difference.DifferenceJacobian;
import io.optim.core.internal.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Differences the gradients that a constrained problem does not give, of the objective or of any
 * constraint, all from one set of calls.
 */
final class ConstraintDifferences {
  /** Stands for the objective among the numbers of the constraints. */
  private static final int OBJECTIVE = -1;

  private final FunctionCaller caller;
  private final IntToDoubleFunction scale;
  private final DifferenceJacobian differences;

  /** The functions that give no gradient. */
  private final int[] differenced;

  /**
   * The functions share their steps, so each is multiplied by a power of two that brings it near 1.
   */
  private final double[] weights;

  private boolean central;

  ConstraintDifferences(EvaluationContext context, ConstraintSet constraints) {
    caller = context.caller();
    scale = context::scale;
    differenced =
        IntStream.range(OBJECTIVE, constraints.size())
            .filter(
                i ->
                    !(i == OBJECTIVE
                        ? context.capabilities().gradient() != null
                        : constraints.hasGradient(i)))
            .toArray();
    weights = Vectors.filled(differenced.length, 1);
    differences =
        new DifferenceJacobian(
            this::weightedValues, context::lower, context::upper, context.dimension(), scale);
  }

  /** Takes central differences from now on. */
  void switchToCentral() {
    central = true;
  }

  /** Writes the missing gradients at a point, and returns whether the differences were central. */
  boolean complete(EvaluatedPoint point, double[] gradient) {
    double[] x = point.x();
    double[] here = weighted(point.value(), point.constraintState().values());
    double[][] columns = new double[x.length][differenced.length];
    if (!central) {
      // A column of zeros is no sign of trouble here, since a constraint need not use a variable.
      differences.forward(x, here, columns);
      central = Vectors.isFinite(here) && !Vectors.isFinite(columns);
    }
    if (central) {
      differences.central(x, here, columns);
    }
    for (int k = 0; k < differenced.length; k++) {
      double[] row =
          differenced[k] == OBJECTIVE ? gradient : point.jacobianBuffer().row(differenced[k]);
      double terms = Math.abs(here[k] / weights[k]);
      for (int j = 0; j < x.length; j++) {
        row[j] = columns[j][k] / weights[k];
        terms += Math.abs(row[j]) * Vectors.magnitude(x[j], scale.applyAsDouble(j));
      }
      if (terms > Double.MIN_NORMAL && Double.isFinite(terms)) {
        weights[k] = Math.scalb(1.0, -Math.getExponent(terms));
      }
    }
    caller.reassessFeasibility(point);
    return central;
  }

  private double[][] weightedValues(double[][] points) {
    FunctionCaller.BatchValues batch = caller.values(points);
    return IntStream.range(0, points.length)
        .mapToObj(k -> weighted(batch.values()[k], batch.states()[k].values()))
        .toArray(double[][]::new);
  }

  private double[] weighted(double value, double[] constraintValues) {
    return IntStream.range(0, differenced.length)
        .mapToDouble(
            k ->
                weights[k]
                    * (differenced[k] == OBJECTIVE ? value : constraintValues[differenced[k]]))
        .toArray();
  }
}
