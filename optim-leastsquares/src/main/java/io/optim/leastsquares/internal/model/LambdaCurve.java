package io.optim.leastsquares.internal.model;

import io.optim.core.Bounds;
import io.optim.core.internal.difference.DifferenceJacobian;
import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * A model that was given as a Java function. Its derivatives are central differences that stay
 * within the bounds.
 */
public record LambdaCurve(
    ToDoubleBiFunction<double[], double[]> model, List<String> parameters, Bounds bounds)
    implements Curve {
  /** This is ten times the relative error that a differenced column of J is allowed. */
  private static final double RANK_TOLERANCE = 1e-8;

  @Override
  public double rankTolerance() {
    return RANK_TOLERANCE;
  }

  @Override
  public Block block(int rows) {
    return new DifferencedBlock();
  }

  private final class DifferencedBlock implements Block {
    private double[] at = {};
    private int[] wanted = {};

    @Override
    public void moveTo(double[] point, int[] indices) {
      at = point;
      wanted = indices;
    }

    @Override
    public void evaluate(
        double[][] columns, int from, int rows, double[] values, double[][] derivatives) {
      double[] centralValues = values(at, columns, from, rows);
      System.arraycopy(centralValues, 0, values, 0, rows);
      double[][] jacobian = new double[at.length][0];
      for (int k = 0; k < wanted.length; k++) {
        jacobian[wanted[k]] = new double[rows];
      }
      // Each block chooses its own steps, so that the result does not depend on which thread
      // evaluated which block.
      new DifferenceJacobian(
              points ->
                  Arrays.stream(points)
                      .map(p -> values(p, columns, from, rows))
                      .toArray(double[][]::new),
              j -> jacobian[j].length > 0 ? bounds.lower(j) : at[j],
              j -> jacobian[j].length > 0 ? bounds.upper(j) : at[j],
              at.length,
              j -> Vectors.typicalSize(at[j]))
          .central(at, centralValues, jacobian);
      for (int k = 0; k < wanted.length; k++) {
        System.arraycopy(jacobian[wanted[k]], 0, derivatives[k], 0, rows);
      }
    }

    /** Makes every call of the model. It gives NaN, and no call, at NaN or outside the bounds. */
    private double[] values(double[] p, double[][] columns, int from, int rows) {
      if (!bounds.contains(p)) {
        return Vectors.filled(rows, Double.NaN);
      }
      Checkpoints.now();
      double[] values = new double[rows];
      double[] x = new double[columns.length];
      double[] copy = new double[p.length];
      for (int i = 0; i < rows; i++) {
        for (int c = 0; c < x.length; c++) {
          x[c] = columns[c][from + i];
        }
        System.arraycopy(p, 0, copy, 0, p.length);
        values[i] = model.applyAsDouble(x, copy);
      }
      return values;
    }
  }
}
