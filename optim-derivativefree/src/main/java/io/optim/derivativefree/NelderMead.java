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

/**
 * Nelder and Mead's simplex method. Each iteration is one reflection, expansion, contraction or
 * shrink of the simplex, and the trace says which.
 */
public final class NelderMead {
  private NelderMead() {}

  /**
   * Returns a builder with the textbook coefficients: 1 for reflection, 2 for expansion, and ½ for
   * contraction and shrinkage.
   */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of the simplex method. */
  public static final class Builder {
    private IntFunction<NelderMeadSimplex.Coefficients> coefficients =
        n -> NelderMeadSimplex.Coefficients.TEXTBOOK;
    private Localizable name = DerivativeFreeMessages.NELDER_MEAD;
    private Function<Evaluator, List<Point>> initialSimplex =
        f -> aroundStart(f, InitialSteps.DEFAULT);
    private StopRule rule = Stop.converged();

    private Builder() {}

    /**
     * Sets the coefficients of the four moves. The reflection must be positive, the expansion
     * greater than 1, and the other two strictly between 0 and 1.
     */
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
     * Selects Gao and Han's coefficients, which suit more than a few variables. For n variables
     * they are 1, 1 + 2/n, ¾ − 1/(2n) and 1 − 1/n.
     */
    public Builder adaptive() {
      coefficients = NelderMeadSimplex.Coefficients::adaptedTo;
      name = DerivativeFreeMessages.NELDER_MEAD_ADAPTIVE;
      return this;
    }

    /**
     * Builds the initial simplex from the start and one step along each axis. Give one length for
     * all variables, or one for each. By default each step is a fifth of the size of its variable.
     */
    public Builder steps(double... lengths) {
      InitialSteps steps = InitialSteps.of(lengths);
      initialSimplex = f -> aroundStart(f, steps);
      return this;
    }

    /**
     * Sets the n + 1 vertices of the initial simplex, which replace the start of the problem. They
     * must not lie in one hyperplane.
     */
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
     * Sets the stopping rule. The default is {@link Stop#converged()}. A rule on the length of the
     * step is given the size of the simplex instead.
     */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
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
