package io.optim.constrained.internal.program;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The user's problem. */
public record Original(Evaluator f, Ranges box, Ranges limits) implements NonlinearProgram {
  /** A start with no gradient, as at the tip of a cone, is moved by this part of its sizes. */
  private static final double NUDGE = 1e-6;

  private record Plain(Point point) implements NlpPoint {
    @Override
    public double[] x() {
      return point.x();
    }

    @Override
    public double value() {
      return point.value();
    }

    @Override
    public double[] rows() {
      return point.constraints();
    }

    @Override
    public double[] gradient() {
      return point.gradient();
    }

    @Override
    public double[][] jacobian() {
      return point.jacobian();
    }

    @Override
    public boolean feasible() {
      return point.feasible();
    }
  }

  /** The problem that an evaluator serves. */
  public static Original of(Evaluator f) {
    return new Original(
        f, Ranges.of(f.bounds(), f.dimension()), Ranges.of(f.constraintLimits(), 0));
  }

  /** An evaluated point as a sample. */
  public static NlpPoint sample(Point point) {
    return new Plain(point);
  }

  /**
   * The start. Ends the run unless every function has a value and a gradient there, or right beside
   * it.
   */
  public NlpPoint start() {
    double[] x = IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray();
    NlpPoint given = at(x);
    if (given.isSmooth()) {
      return given;
    }
    if (given.isDefined() && limits.size() > 0) {
      for (int j = 0; j < x.length; j++) {
        double nudge = NUDGE * size(x, j) * Math.abs(Vectors.irregular(j));
        x[j] += x[j] + nudge <= box.upper()[j] ? nudge : -nudge;
      }
      NlpPoint beside = at(x);
      if (beside.isSmooth()) {
        return beside;
      }
    }
    return sample(f.startingPoint());
  }

  @Override
  public double scale(int j) {
    return f.scale(j);
  }

  @Override
  public NlpPoint at(double[] x) {
    Point point = f.newPoint();
    point.moveTo(x);
    return sample(point);
  }

  @Override
  public Optional<double[][]> hessian(NlpPoint at, double[] multipliers) {
    return f.hasHessians()
        ? Optional.of(f.lagrangianHessian(at.point(), 1, multipliers))
        : Optional.empty();
  }

  /** The limit of a row that a multiplier of this sign belongs to. */
  public double limitOf(int row, double multiplier) {
    return (multiplier > 0 ? limits.lower() : limits.upper())[row];
  }

  /** Σ |λ_i (c_i − its limit)|: to first order, how far f is from its value on the limits. */
  public double gap(Point at, double[] multipliers) {
    return IntStream.range(0, multipliers.length)
        .filter(i -> multipliers[i] != 0)
        .mapToDouble(
            i -> Math.abs(multipliers[i] * (at.constraints()[i] - limitOf(i, multipliers[i]))))
        .sum();
  }

  /** The rows that are outside their limits. */
  public int[] violated(Point at) {
    double[] excess = limits.excess(at.constraints());
    return IntStream.range(0, excess.length).filter(i -> excess[i] != 0).toArray();
  }

  /** Shows any multipliers to listeners, in the sign of the user's function. */
  public void describe(double[] multipliers, Details details) {
    if (multipliers.length > 0) {
      details.put(
          "lambda",
          Arrays.stream(multipliers)
              .map(lambda -> (f.maximizing() ? -lambda : lambda) + 0.0)
              .toArray());
    }
  }
}
