package io.optim.testfunctions;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.function.Quadratic;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A test function with its gradient and Hessian, its standard starting points, a box, and its known
 * minima. Instances are immutable, and come from {@link TestFunctions}.
 */
public final class TestFunction extends Facade<FunctionTraits>
    implements TwiceDifferentiableObjective {
  private final String name;
  private final TwiceDifferentiableObjective function;
  private final List<double[]> starts;
  private final Bounds box;
  private final List<Minimum> minima;

  TestFunction(
      String name,
      TwiceDifferentiableObjective function,
      List<double[]> starts,
      Bounds box,
      List<Minimum> minima) {
    super(FunctionTraits.NONE.identifiedBy(FunctionTraits.Identification.TEXT_AND_VALUES));
    this.name = name;
    this.function = function;
    this.starts = starts;
    this.box = box;
    this.minima = minima;
  }

  /**
   * Returns the name of the function. If the function has its standard parameters, {@link
   * TestFunctions#named} finds it by this name.
   */
  public String name() {
    return name;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return box.dimension();
  }

  /** Returns copies of the standard starting points, with the most usual one first. */
  public List<double[]> starts() {
    return starts.stream().map(double[]::clone).toList();
  }

  /**
   * Returns a box for global searches and plots, which contains the first start and a best known
   * minimum.
   */
  public Bounds box() {
    return box;
  }

  /**
   * Returns the known minima, with the lowest first. The list is empty in a dimension for which
   * none has been published.
   */
  public List<Minimum> minima() {
    return minima;
  }

  /** Returns this function as a formula, if it is short enough to be written out. */
  public Optional<Formula> formula() {
    if (function instanceof Rosenbrock rosenbrock) {
      return rosenbrock.formula(dimension());
    }
    if (function instanceof Quadratic quadratic) {
      return QuadraticFormula.of(quadratic, dimension());
    }
    return function instanceof Formula formula ? Optional.of(formula) : Optional.empty();
  }

  /**
   * Returns the residuals with their Jacobian, if this function is defined as a sum of squares and
   * has not been shifted or rotated.
   */
  public Optional<Residuals> residuals() {
    return function instanceof SumOfSquares squares
        ? Optional.of(squares.terms(dimension()))
        : Optional.empty();
  }

  /** Returns the problem of minimising this function from its first start, without bounds. */
  public Problem problem() {
    return Problem.minimize(this).from(starts.get(0));
  }

  /**
   * Returns this function shifted so that its best minimum lies at a random point in the middle
   * four fifths of the box. A search that favours the centre of the box then has no advantage.
   */
  public TestFunction shifted(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] target = new double[dimension()];
    Arrays.setAll(target, i -> box.interpolate(i, random.nextDouble(0.1, 0.9)));
    return moved(", shifted", target, null);
  }

  /**
   * Returns this function rotated at random about its best minimum, so that its variables interact.
   */
  public TestFunction rotated(long seed) {
    return moved(
        ", rotated", bestPoint(), RandomQuadratics.rotation(dimension(), new Random(seed)));
  }

  private TestFunction moved(String suffix, double[] target, double @Nullable [][] rotation) {
    TransformedFunction moved = new TransformedFunction(function, bestPoint(), target, rotation);
    List<Minimum> movedMinima =
        minima.stream()
            .map(
                minimum ->
                    minimum
                        .point()
                        .map(x -> Minimum.at(minimum.value(), moved.fromOriginal(x)))
                        .orElse(minimum))
            .toList();
    return new TestFunction(name + suffix, moved, starts, box, movedMinima);
  }

  private double[] bestPoint() {
    return minima.stream()
        .findFirst()
        .flatMap(Minimum::point)
        .orElseThrow(
            () -> new InvalidInputException(TestFunctionMessages.NO_KNOWN_MINIMISER.with(name)));
  }

  @Override
  public double value(double[] x) {
    checkDimension(x.length);
    return function.value(x);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    checkDimension(x.length);
    return function.valueAndGradient(x, gradient);
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    checkDimension(x.length);
    function.hessian(x, hessian);
  }

  @Override
  public void checkDimension(int dimension) {
    if (dimension != dimension()) {
      Checks.dimension(literal(name), dimension(), dimension);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
