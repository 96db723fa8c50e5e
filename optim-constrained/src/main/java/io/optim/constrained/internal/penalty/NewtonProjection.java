package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.internal.linear.MinimumNormStep;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Moves a point onto constraints by Newton steps of least norm, each of which costs a gradient. */
record NewtonProjection(OriginalNlp nlp) {
  /** The most steps onto the active constraints, from a point that is very near them. */
  private static final int MAX_FINAL_STEPS = 4;

  /**
   * The most steps from afar. There a step only halves the distance from a quadratic constraint,
   * and takes a quarter off that from a quartic one.
   */
  private static final int MAX_STEPS = 60;

  /** A point from afar has arrived within this distance, relative to the sizes of the variables. */
  private static final double ARRIVED = 1e-9;

  /**
   * Projects a point onto the equalities and the constraints that have a multiplier, leaving
   * variables on their bounds. Returns the result if it is feasible and within the given scaled
   * distance.
   */
  Optional<NlpPoint> ontoActiveSet(
      NlpPoint from, double[] lambda, ProblemScaling scaling, double maxDistance) {
    BoxBounds limits = nlp.constraintBounds();
    int[] active =
        IntStream.range(0, lambda.length)
            .filter(i -> lambda[i] != 0 || limits.isFixed(i))
            .toArray();
    double[] targets = Arrays.stream(active).mapToDouble(i -> limits.bound(i, lambda[i])).toArray();
    NlpPoint at = from;
    for (int k = 0; k < MAX_FINAL_STEPS && active.length > 0 && (k == 0 || !at.feasible()); k++) {
      double[] sizes = scaling.variables().clone();
      for (int j = 0; j < sizes.length; j++) {
        sizes[j] = nlp.variableBounds().isOnBound(j, at.x()[j]) ? 0 : sizes[j];
      }
      double[] x = step(at, active, targets, sizes);
      if (scaling.stepLength(Vectors.difference(x, from.x())) > maxDistance) {
        return Optional.empty();
      }
      NlpPoint next = nlp.evaluate(x);
      if (!next.hasFiniteDerivatives()) {
        break;
      }
      at = next;
    }
    return Optional.of(at).filter(NlpPoint::feasible);
  }

  /**
   * Returns a point that is feasible to about nine digits of its variables, if steps from x reach
   * one. Each step aims at the constraints that are violated now or were so before the last step,
   * since it would otherwise alternate between two of them.
   */
  Optional<NlpPoint> ontoFeasibleSet(double[] x, double[] minSizes) {
    BoxBounds limits = nlp.constraintBounds();
    NlpPoint at = nlp.evaluate(x);
    double[] before = new double[limits.size()];
    for (int k = 0; k < MAX_STEPS && at.hasFiniteDerivatives(); k++) {
      ProblemScaling scaling = ProblemScaling.at(nlp, at, minSizes);
      double[] now = limits.violations(at.constraints());
      if (at.feasible() || scaling.violationNorm(now) <= ARRIVED) {
        return Optional.of(at);
      }
      double[] sides = before;
      Arrays.setAll(sides, i -> now[i] != 0 ? now[i] : sides[i]);
      int[] rows = IntStream.range(0, now.length).filter(i -> sides[i] != 0).toArray();
      double[] targets = Arrays.stream(rows).mapToDouble(i -> limits.bound(i, -sides[i])).toArray();
      at.point().moveTo(step(at, rows, targets, scaling.variables()));
      before = now;
    }
    return Optional.empty();
  }

  /** Returns the nearest point at which the linearised constraints have their target values. */
  private double[] step(NlpPoint at, int[] rows, double[] targets, double[] sizes) {
    return MinimumNormStep.from(
        at.x(),
        Arrays.stream(rows).mapToObj(at.jacobian()::row).toArray(double[][]::new),
        Vectors.difference(targets, Vectors.pick(at.constraints(), rows)),
        sizes,
        nlp.variableBounds()::clamp);
  }
}
