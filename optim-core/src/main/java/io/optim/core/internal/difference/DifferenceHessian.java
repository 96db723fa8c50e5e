package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The Hessian by finite differences that stay within the bounds. The entries of fixed variables are
 * left at zero.
 */
public final class DifferenceHessian {

  /**
   * The step between two gradients, as a fraction of the variable. It is about 2√ε, near where
   * truncation and rounding errors balance.
   */
  private static final double GRADIENT_STEP = 3e-8;

  /**
   * For that step a variable counts as at least this fraction of its scale. Otherwise the gradient
   * would not change when the variable is near zero.
   */
  private static final double MIN_FRACTION_OF_SCALE = 1e-2;

  /**
   * The multiples of that step that are tried in turn: forwards, backwards in case the domain of f
   * ends just ahead, and then longer steps in case the change is lost in rounding.
   */
  private static final List<Double> STEP_FACTORS = List.of(1.0, -1.0, 1e4, 1e7);

  /** A change in the gradient of this many units in the last place has about four good digits. */
  private static final double MIN_GRADIENT_CHANGE_ULPS = 1e4;

  /**
   * A step above this fraction of its coordinate may be too long for the scale of that variable.
   */
  private static final double LONG_RELATIVE_STEP = 1e-3;

  /**
   * The shortest step between values, in units in the last place of x. A shorter step would be
   * distorted by the rounding of x.
   */
  private static final double MIN_STEP_ULPS = 64;

  /**
   * A second difference of at most this many units in the last place of f is rounding error, since
   * it combines several rounded values.
   */
  private static final double ROUNDING_ULPS = 8;

  private DifferenceHessian() {}

  /**
   * Writes the Hessian from about n further gradients. Column j is (g(x + h e_j) − g(x)) / h, and
   * the matrix is then made symmetric.
   */
  public static void fromGradients(
      StencilEvaluator stencil,
      UnaryOperator<double[]> gradientAt,
      double[] x,
      double[] gradient,
      IntToDoubleFunction scale,
      double[][] hessian) {
    int[] movable = stencil.bounds().movable(x.length);
    double[] moved = x.clone();
    boolean[] longStep = new boolean[x.length];
    for (int j : movable) {
      double h =
          GRADIENT_STEP * Vectors.magnitude(x[j], MIN_FRACTION_OF_SCALE * scale.applyAsDouble(j));
      for (double factor : STEP_FACTORS) {
        moved[j] = stencil.bounds().forwardCoordinate(x, j, factor * h);
        double[] there = gradientAt.apply(moved);
        for (int i : movable) {
          hessian[j][i] = (there[i] - gradient[i]) / (moved[j] - x[j]);
        }
        if (Vectors.isFinite(hessian[j])
            && Math.abs(there[j] - gradient[j])
                > MIN_GRADIENT_CHANGE_ULPS * Math.ulp(gradient[j])) {
          break;
        }
      }
      longStep[j] = Math.abs(moved[j] - x[j]) > LONG_RELATIVE_STEP * Math.abs(x[j]);
      moved[j] = x[j];
    }
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        // Average the two estimates, unless just one of them comes from a step that is too long.
        double weight = longStep[i] == longStep[j] ? 0.5 : longStep[i] ? 0 : 1;
        hessian[i][j] =
            (weight == 0 ? 0 : weight * hessian[i][j])
                + (weight == 1 ? 0 : (1 - weight) * hessian[j][i]);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  /**
   * Writes the Hessian from n² + n + 1 values of f. Let u_i = h_i e_i, and D(u) = f(x + u) − 2f(x)
   * + f(x − u) ≈ u'Hu. Then H_ii = D(u_i) / h_i², and H_ij = (D(u_i + u_j) − D(u_i) − D(u_j)) / (2
   * h_i h_j). Near a bound, the centre of the differences moves inwards until the steps fit.
   */
  public static void fromValues(
      StencilEvaluator stencil, double[] x, double[] steps, double[][] hessian) {
    int[] movable = stencil.bounds().movable(x.length);
    double[] centre = x.clone();
    double[] h = new double[x.length];
    for (int i : movable) {
      h[i] =
          Math.min(
              Math.max(steps[i], MIN_STEP_ULPS * Math.ulp(x[i])),
              (stencil.bounds().above(x, i) + stencil.bounds().below(x, i)) / 2);
      centre[i] =
          stencil
              .bounds()
              .inside(
                  i,
                  x[i]
                      + Math.max(0, h[i] - stencil.bounds().below(x, i))
                      - Math.max(0, h[i] - stencil.bounds().above(x, i)));
      h[i] = (centre[i] + h[i]) - centre[i];
    }
    double f = stencil.around(centre, 1, (point, k) -> {})[0];
    double[] axial = new double[x.length];
    for (int row = 0; row < movable.length; row++) {
      int i = movable[row];
      double[] values =
          stencil.around(
              centre,
              2 * (row + 1),
              (point, k) -> {
                int j = movable[k / 2];
                double sign = k % 2 == 0 ? 1 : -1;
                point[i] = stencil.bounds().inside(i, centre[i] + sign * h[i]);
                point[j] = stencil.bounds().inside(j, centre[j] + sign * h[j]);
              });
      axial[i] = (values[2 * row] - f) + (values[2 * row + 1] - f);
      hessian[i][i] = beyondRounding(axial[i], f) / (h[i] * h[i]);
      for (int column = 0; column < row; column++) {
        int j = movable[column];
        double diagonal = (values[2 * column] - f) + (values[2 * column + 1] - f);
        hessian[i][j] = beyondRounding(diagonal - axial[i] - axial[j], f) / (2 * h[i] * h[j]);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  /**
   * Returns the difference, or zero if it is only rounding error. Such an error would couple a
   * variable that f ignores to all the others.
   */
  private static double beyondRounding(double difference, double f) {
    return Math.abs(difference) <= ROUNDING_ULPS * Math.ulp(f) ? 0 : difference;
  }
}
