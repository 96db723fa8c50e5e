package io.optim.derivativefree;

import io.optim.core.Evaluator;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.DerivativeFreeMethod;
import io.optim.derivativefree.internal.InitialSteps;
import io.optim.derivativefree.internal.direct.NelderMeadSimplex;
import io.optim.derivativefree.internal.direct.NelderMeadStepper;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/** Nelder and Mead's simplex method. An iteration is one move, which the trace names. */
public final class NelderMead {
  private NelderMead() {}

  /** A builder with the textbook's coefficients: 1, 2, ½ and ½. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of the method. */
  public static final class Builder {
    private IntFunction<NelderMeadSimplex.Coefficients> coefficients =
        n -> NelderMeadSimplex.Coefficients.TEXTBOOK;
    private Localizable name = DerivativeFreeMessages.NELDER_MEAD;
    private Function<Evaluator, List<Point>> initialSimplex =
        f -> aroundStart(f, InitialSteps.DEFAULT);
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** How far each move goes. */
    public Builder coefficients(
        double reflection, double expansion, double contraction, double shrinkage) {
      Checks.positive(DerivativeFreeMessages.REFLECTION_COEFFICIENT, reflection);
      Checks.require(
          expansion > 1 && Double.isFinite(expansion),
          DerivativeFreeMessages.EXPANSION_COEFFICIENT,
          DerivativeFreeMessages.ABOVE_ONE,
          expansion);
      Checks.require(
          contraction > 0 && contraction < 1,
          DerivativeFreeMessages.CONTRACTION_COEFFICIENT,
          DerivativeFreeMessages.BETWEEN_ZERO_AND_ONE,
          contraction);
      Checks.require(
          shrinkage > 0 && shrinkage < 1,
          DerivativeFreeMessages.SHRINKAGE_COEFFICIENT,
          DerivativeFreeMessages.BETWEEN_ZERO_AND_ONE,
          shrinkage);
      coefficients =
          n -> new NelderMeadSimplex.Coefficients(reflection, expansion, contraction, shrinkage);
      name =
          DerivativeFreeMessages.NELDER_MEAD_WITH_COEFFICIENTS.with(
              new double[] {reflection, expansion, contraction, shrinkage});
      return this;
    }

    /**
     * Gao and Han's coefficients, which suit more than a few variables: 1, 1 + 2/n, ¾ − 1/2n and 1
     * − 1/n.
     */
    public Builder adaptive() {
      coefficients = NelderMeadSimplex.Coefficients::adaptedTo;
      name = DerivativeFreeMessages.NELDER_MEAD_ADAPTIVE;
      return this;
    }

    /**
     * The first simplex is the start, and a step along each axis: one length for all, or one for
     * each. By default they are a fifth of each variable's size.
     */
    public Builder steps(double... lengths) {
      InitialSteps steps = InitialSteps.of(lengths);
      initialSimplex = f -> aroundStart(f, steps);
      return this;
    }

    /** The n + 1 vertices of the first simplex, in place of the problem's start. */
    public Builder simplex(double[]... vertices) {
      double[][] copy =
          Arrays.stream(Checks.present("vertices", vertices))
              .map(vertex -> Checks.finiteCopy(DerivativeFreeMessages.VERTEX, vertex))
              .toArray(double[][]::new);
      Checks.atLeast(DerivativeFreeMessages.NUMBER_OF_VERTICES, copy.length, 2);
      Arrays.stream(copy)
          .forEach(
              vertex ->
                  Checks.dimension(
                      DerivativeFreeMessages.SIMPLEX_OF_VERTICES.with(copy.length),
                      copy.length - 1,
                      vertex.length));
      double[][] edges =
          Arrays.stream(copy)
              .skip(1)
              .map(vertex -> Vectors.difference(vertex, copy[0]))
              .toArray(double[][]::new);
      if (!new LUDecomposition(new Array2DRowRealMatrix(edges), Double.MIN_NORMAL)
          .getSolver()
          .isNonSingular()) {
        throw new InvalidInputException(DerivativeFreeMessages.DEGENERATE_SIMPLEX);
      }
      initialSimplex =
          f -> {
            Checks.dimension(DerivativeFreeMessages.PROBLEM, f.dimension(), copy.length - 1);
            return f.points(
                Arrays.stream(copy)
                    .map(
                        vertex ->
                            BoundedSteps.projectedStep(BoundedSteps.bounds(f), vertex, 0, vertex))
                    .toArray(double[][]::new));
          };
      return this;
    }

    /**
     * The stopping rule, in place of {@link Stop#converged()}. A rule on the step sees the size of
     * the simplex.
     */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      IntFunction<NelderMeadSimplex.Coefficients> chosenCoefficients = coefficients;
      Function<Evaluator, List<Point>> vertices = initialSimplex;
      return Optimizer.of(
          new DerivativeFreeMethod(
              name,
              f -> {
                Checks.heapHolds(DerivativeFreeMessages.NELDER_MEAD, f.dimension(), 3);
                return new NelderMeadStepper(
                    f, vertices.apply(f), chosenCoefficients.apply(f.dimension()));
              }),
          rule);
    }

    private static List<Point> aroundStart(Evaluator f, InitialSteps steps) {
      steps.checkDimension(f);
      Point start = BoundedSteps.evaluateStart(f);
      return NelderMeadSimplex.around(f, start, steps.lengthsAt(f, start.x()));
    }
  }
}
