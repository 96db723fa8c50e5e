package io.optim.constrained.internal.nlp;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The user's problem. */
public record OriginalNlp(Evaluator evaluator, BoxBounds variableBounds, BoxBounds constraintBounds)
    implements NonlinearProgram {
  /** A start with no gradient, as at the tip of a cone, is moved by this part of its sizes. */
  private static final double START_PERTURBATION = 1e-6;

  private record OriginalPoint(Point point) implements NlpPoint {
    @Override
    public double[] x() {
      return point.x();
    }

    @Override
    public double value() {
      return point.value();
    }

    @Override
    public double[] constraints() {
      return point.constraints();
    }

    @Override
    public double[] gradient() {
      return point.gradient();
    }

    @Override
    public RowMatrix jacobian() {
      return Internals.of(point).jacobian();
    }

    @Override
    public boolean feasible() {
      return point.feasible();
    }
  }

  /** The problem that an evaluator serves. */
  public static OriginalNlp of(Evaluator evaluator) {
    return new OriginalNlp(
        evaluator,
        BoxBounds.of(evaluator.bounds(), evaluator.dimension()),
        BoxBounds.of(evaluator.constraintLimits(), 0));
  }

  /** An evaluated point as a sample. */
  public static NlpPoint wrap(Point point) {
    return new OriginalPoint(point);
  }

  /**
   * The start. Ends the run unless every function has a value and a gradient there, or right beside
   * it.
   */
  public NlpPoint start() {
    double[] x = IntStream.range(0, evaluator.dimension()).mapToDouble(evaluator::start).toArray();
    NlpPoint given = evaluate(x);
    if (given.hasFiniteDerivatives()) {
      return given;
    }
    if (given.isDefined() && constraintBounds.size() > 0) {
      for (int j = 0; j < x.length; j++) {
        double perturbation = START_PERTURBATION * magnitude(x, j) * Math.abs(Vectors.irregular(j));
        x[j] += x[j] + perturbation <= variableBounds.upper()[j] ? perturbation : -perturbation;
      }
      NlpPoint perturbed = evaluate(x);
      if (perturbed.hasFiniteDerivatives()) {
        return perturbed;
      }
    }
    return wrap(evaluator.startingPoint());
  }

  @Override
  public double scale(int j) {
    return evaluator.scale(j);
  }

  @Override
  public NlpPoint evaluate(double[] x) {
    Point point = evaluator.newPoint();
    point.moveTo(x);
    return wrap(point);
  }

  @Override
  public Optional<RowMatrix> lagrangianHessian(NlpPoint at, double[] multipliers) {
    return evaluator.hasHessians()
        ? Optional.of(Internals.of(at.point()).lagrangianHessian(1, multipliers))
        : Optional.empty();
  }

  /** Σ |λ_i (c_i − its limit)|: to first order, how far f is from its value on the limits. */
  public double complementarityGap(Point at, double[] multipliers) {
    return IntStream.range(0, multipliers.length)
        .filter(i -> multipliers[i] != 0)
        .mapToDouble(
            i ->
                Math.abs(
                    multipliers[i]
                        * (at.constraints()[i] - constraintBounds.bound(i, multipliers[i]))))
        .sum();
  }

  /** The rows that are outside their limits. */
  public int[] violated(Point at) {
    double[] violations = constraintBounds.violations(at.constraints());
    return IntStream.range(0, violations.length).filter(i -> violations[i] != 0).toArray();
  }

  /** Shows any multipliers to listeners, in the sign of the user's function. */
  public void describe(double[] multipliers, Details details) {
    if (multipliers.length > 0) {
      details.put(
          "lambda",
          Arrays.stream(multipliers)
              .map(lambda -> (evaluator.maximizing() ? -lambda : lambda) + 0.0)
              .toArray());
    }
  }
}
