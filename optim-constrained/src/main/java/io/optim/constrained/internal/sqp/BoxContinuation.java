package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Evaluator;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;

/**
 * Follows the minimum x(r) within the box |x_j − c_j| ≤ r size_j as r grows. If the problem is
 * unbounded, x(r) runs along the floor of the valley and gives its direction to many digits. The
 * iterates of SQP do not, since their long steps leave the floor.
 *
 * <p>Each x(r) is predicted by linear extrapolation, and corrected by steps of SQP. The sizes of
 * the variables stay those at c, so that the valley is as well scaled far away as it is there.
 */
final class BoxContinuation {
  /** The first radius, and the factor by which it grows. */
  private static final double EXPANSION = 10;

  /** The number of boxes. In the last, rounding still leaves ten digits of each size. */
  private static final int BOXES = 6;

  /** A correction takes at most this many steps, and four for each variable. */
  private static final int BASE_STEPS = 80;

  /** A correction ends when the scaled QP step is shorter than this. */
  private static final double STEP_TOLERANCE = 1e-7;

  /** The box no longer holds x(r) if that is within this fraction of the radius. */
  private static final double INTERIOR = 0.5;

  /** The centre was far from the valley if the first x(r) is below this fraction of the sizes. */
  private static final double FAR_CENTER = 0.1;

  /** A QP step below this scaled length that fails is put down to rounding, and not to BFGS. */
  private static final double SHORT_STEP = 1e-3;

  private BoxContinuation() {}

  /** Two points on the floor of a valley, of which the second is ten times as far out. */
  @SuppressWarnings("ArrayRecordComponent") // The array is shared and never compared.
  record Ray(double[] earlier, NlpPoint last) {}

  /** The user's problem within a box, whose arrays change, and with fixed sizes. */
  @SuppressWarnings("ArrayRecordComponent") // The array is shared and never compared.
  private record BoxedNlp(OriginalNlp original, BoxBounds variableBounds, double[] sizes)
      implements NonlinearProgram {
    @Override
    public Evaluator evaluator() {
      return original.evaluator();
    }

    @Override
    public BoxBounds constraintBounds() {
      return original.constraintBounds();
    }

    @Override
    public double scale(int j) {
      return sizes[j];
    }

    @Override
    public double size(double[] x, int j, double minSize) {
      return sizes[j];
    }

    @Override
    public NlpPoint evaluate(double[] x) {
      return original.evaluate(x);
    }

    @Override
    public Optional<RowMatrix> lagrangianHessian(NlpPoint at, double[] multipliers) {
      return original.lagrangianHessian(at, multipliers);
    }

    void resize(double[] center, double radius) {
      for (int j = 0; j < center.length; j++) {
        variableBounds.lower()[j] =
            original.variableBounds().clamp(j, center[j] - radius * sizes[j]);
        variableBounds.upper()[j] =
            original.variableBounds().clamp(j, center[j] + radius * sizes[j]);
      }
    }
  }

  /** Returns the ray through the last two x(r), unless they stop short of their boxes. */
  static Optional<Ray> ray(OriginalNlp nlp, NlpPoint center, double[] sizes) {
    double[] c = center.x();
    BoxedNlp boxed = new BoxedNlp(nlp, new BoxBounds(c.clone(), c.clone()), sizes);
    boxed.resize(c, EXPANSION);
    Sqp sqp = new Sqp(boxed, center, new ArrayList<>());
    // The error of a forward difference grows with x, until it exceeds the width of the valley.
    sqp.refineDerivatives();
    correct(sqp);
    if (sqp.scaling().stepLength(sqp.current().x()) < FAR_CENTER) {
      double[] x = sqp.current().x();
      double[] smaller = new double[x.length];
      Arrays.setAll(smaller, j -> Math.min(sizes[j], nlp.magnitude(x, j)));
      if (!Arrays.equals(smaller, sizes)) {
        return ray(nlp, sqp.current(), smaller);
      }
    }
    // The curvature that was met on the way into the valley says little about its floor.
    sqp.restart();
    double[] earlier = c;
    for (int k = 1; k < BOXES; k++) {
      double radius = Math.pow(EXPANSION, k + 1);
      boxed.resize(c, radius);
      double[] last = sqp.current().x();

      NlpPoint predicted =
          k == 1
              ? sqp.current()
              : nlp.evaluate(
                  boxed
                      .variableBounds()
                      .projectedStep(last, EXPANSION, Vectors.difference(last, earlier)));
      if (!predicted.hasFiniteDerivatives()) {
        return Optional.empty();
      }
      sqp.moveTo(predicted);
      earlier = last;
      correct(sqp);
      if (sqp.scaling().stepLength(Vectors.difference(sqp.current().x(), c)) < INTERIOR * radius) {
        return Optional.empty();
      }
    }
    return Optional.of(new Ray(earlier, sqp.current()));
  }

  private static void correct(Sqp sqp) {
    sqp.filter().beginAt(sqp.current());
    int steps = BASE_STEPS + 4 * sqp.current().x().length;
    while (steps > 0
        && sqp.qpStepLength() > STEP_TOLERANCE
        && (sqp.search()
            || (sqp.refineModel() && sqp.search())
            || (sqp.qpStepLength() > SHORT_STEP && sqp.restart() && sqp.search()))) {
      steps--;
    }
  }
}
