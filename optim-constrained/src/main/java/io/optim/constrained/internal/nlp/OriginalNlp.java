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

/** The user's problem as a {@link NonlinearProgram}. */
public record OriginalNlp(Evaluator evaluator, BoxBounds variableBounds, BoxBounds constraintBounds)
    implements NonlinearProgram {
  /**
   * How far a start that has no gradient, such as the tip of a cone, is moved, as a fraction of
   * each variable's size.
   */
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

  /** Returns the program of the problem that the evaluator serves. */
  public static OriginalNlp of(Evaluator evaluator) {
    return new OriginalNlp(
        evaluator,
        BoxBounds.of(evaluator.bounds(), evaluator.dimension()),
        BoxBounds.of(evaluator.constraintLimits(), 0));
  }

  /** Returns a view of an evaluated point, without another call. */
  public static NlpPoint wrap(Point point) {
    return new OriginalPoint(point);
  }

  /**
   * Evaluates the starting point. If only a gradient is not finite there, tries a point close by.
   * Ends the run if neither has finite values and gradients.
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

  /**
   * Returns Σ |λ_i (c_i − b_i)|, where b_i is the bound that the sign of λ_i selects. To first
   * order, this is how far f is from its value on the active constraints.
   */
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

  /** Returns the indices of the constraints that are outside their bounds, however slightly. */
  public int[] violated(Point at) {
    double[] violations = constraintBounds.violations(at.constraints());
    return IntStream.range(0, violations.length).filter(i -> violations[i] != 0).toArray();
  }

  /**
   * Adds any multipliers to the details for listeners, with the sign that they have for the user's
   * function.
   */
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
