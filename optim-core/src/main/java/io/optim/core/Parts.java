package io.optim.core;

import io.optim.core.function.DifferentiableObjective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arrays of a point that a call fills beside the values, in the order of a journal's line. */
final class Parts {
  private final StringBuilder kind = new StringBuilder(Recorder.VALUES);
  private final List<double[]> arrays = new ArrayList<>();

  private Parts() {}

  static Parts of(Problem problem, Point at) {
    Parts parts = new Parts();
    boolean smooth = problem.objective() instanceof DifferentiableObjective;
    if (smooth) {
      parts.add(" g", at.gradientBuffer());
    }
    ConstraintSet constraints = problem.constraintSet();
    if (constraints != null && constraints.hasAnyGradient()) {
      parts.add(" dc", at.jacobianBuffer());
    }
    Linearization linear = at.linearization();
    if (linear != null) {
      parts.add(Recorder.RESIDUALS, linear.residuals());
      if (smooth) {
        parts.add(" dr", linear.jacobian());
      }
    }
    return parts;
  }

  private void add(String name, double[]... rows) {
    kind.append(name);
    arrays.addAll(Arrays.asList(rows));
  }

  /** Their names. */
  String kind() {
    return kind.toString();
  }

  double[][] arrays() {
    return arrays.toArray(double[][]::new);
  }
}
