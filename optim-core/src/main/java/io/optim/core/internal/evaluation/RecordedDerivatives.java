package io.optim.core.internal.evaluation;

import io.optim.core.internal.problem.Capabilities;
import io.optim.core.internal.recording.JournalRecorder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The arrays of a point that one call fills beside the values, in the order of a journal's entry.
 */
final class RecordedDerivatives {
  private final StringBuilder kind = new StringBuilder(JournalRecorder.VALUES);
  private final List<double[]> arrays = new ArrayList<>();

  RecordedDerivatives(Capabilities capabilities, EvaluatedPoint point) {
    boolean hasGradient = capabilities.gradient() != null;
    if (hasGradient) {
      add(JournalRecorder.GRADIENT, point.gradientBuffer());
    }
    if (capabilities.constraintGradients().any()) {
      add(JournalRecorder.CONSTRAINT_JACOBIAN, point.jacobianBuffer().allRows());
    }
    ResidualLinearization linearization = point.linearization();
    if (linearization != null) {
      add(JournalRecorder.RESIDUALS, linearization.residuals());
      if (hasGradient) {
        add(JournalRecorder.RESIDUAL_JACOBIAN, linearization.jacobian());
      }
    }
  }

  private void add(String name, double[]... rows) {
    kind.append(name);
    arrays.addAll(Arrays.asList(rows));
  }

  /** Returns the kind of the call, which names the arrays. */
  String kind() {
    return kind.toString();
  }

  double[][] arrays() {
    return arrays.toArray(double[][]::new);
  }
}
