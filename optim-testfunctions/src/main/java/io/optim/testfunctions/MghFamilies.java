package io.optim.testfunctions;

import static io.optim.testfunctions.Minimum.at;
import static io.optim.testfunctions.MoreGarbowHillstrom.x;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The starting points and minima of the Moré–Garbow–Hillstrom problems whose dimension n can vary.
 */
final class MghFamilies {
  /**
   * The solution at n = 10 that the discrete boundary value and integral equation problems share.
   */
  private static final double[] DISCRETE_SOLUTION = {
    -0.04316498,
    -0.08157716,
    -0.1144857,
    -0.1409736,
    -0.1599087,
    -0.1698772,
    -0.16909,
    -0.1552495,
    -0.1253559,
    -0.07541653
  };

  private MghFamilies() {}

  static Stream<FunctionFamily> all() {
    return Stream.of(
            extendedAndPenalties(), denseSystems(), bandedAndIntegral(), linearAndChebyquad())
        .flatMap(List::stream);
  }

  /** Returns problems 20 to 24. */
  private static List<FunctionFamily> extendedAndPenalties() {
    return List.of(
        family(
            "watson",
            9,
            2,
            MghScalable::watson,
            (j, n) -> 0,
            n ->
                ifKnown(
                    n == 9,
                    at(
                        1.399760138101e-06,
                        -1.530704e-05,
                        0.9997897,
                        0.01476396,
                        0.1463423,
                        1.000821,
                        -2.617731,
                        4.104403,
                        -3.143612,
                        1.052626))),
        inBlocks("extended-rosenbrock", 10, MghAlgebraic::rosenbrock, x(-1.2, 1), 1),
        inBlocks("extended-powell-singular", 12, MghAlgebraic::powellSingular, x(3, -1, 0, 1), 0),
        family(
            "penalty-1",
            10,
            1,
            MghScalable::penalty1,
            (j, n) -> j,
            n -> ifKnown(n == 10, everywhere(7.08765146709e-05, 10, 0.1581223))),
        family(
            "penalty-2",
            10,
            1,
            MghScalable::penalty2,
            (j, n) -> 0.5,
            n ->
                ifKnown(
                    n == 10,
                    at(
                        0.0002936605374567,
                        0.1999836,
                        0.01035067,
                        0.01960494,
                        0.03208907,
                        0.04993268,
                        0.076514,
                        0.1186241,
                        0.1921449,
                        0.3473206,
                        0.3691644))));
  }

  /** Returns problems 25 to 27. */
  private static List<FunctionFamily> denseSystems() {
    return List.of(
        family(
            "variably-dimensioned",
            10,
            1,
            MghScalable::variablyDimensioned,
            (j, n) -> 1 - j / n,
            n -> List.of(everywhere(0, n, 1))),
        family(
            "trigonometric",
            10,
            1,
            MghScalable::trigonometric,
            (j, n) -> 1 / n,
            n ->
                n != 10
                    ? List.of(everywhere(0, n, 0))
                    : List.of(
                        everywhere(0, n, 0),
                        at(
                            2.79505612188e-05,
                            0.05515091,
                            0.05684062,
                            0.058764,
                            0.06099061,
                            0.06362622,
                            0.06684318,
                            0.2081615,
                            0.1643631,
                            0.0850069,
                            0.09143146))),
        family(
            "brown-almost-linear",
            10,
            3,
            MghScalable::brownAlmostLinear,
            (j, n) -> 0.5,
            n -> List.of(everywhere(0, n, 1), onAxis(1, n, n - 1, n + 1))));
  }

  /** Returns problems 28 to 31. */
  private static List<FunctionFamily> bandedAndIntegral() {
    return List.of(
        family(
            "discrete-boundary-value",
            10,
            1,
            MghScalable::boundaryValue,
            MghFamilies::parabola,
            n -> root(n, DISCRETE_SOLUTION)),
        family(
            "discrete-integral-equation",
            10,
            1,
            MghScalable::integralEquation,
            MghFamilies::parabola,
            n -> root(n, DISCRETE_SOLUTION)),
        family(
            "broyden-tridiagonal",
            10,
            1,
            MghScalable::broydenTridiagonal,
            (j, n) -> -1,
            n ->
                root(
                    n,
                    -0.5707221,
                    -0.6818069,
                    -0.7022101,
                    -0.7055106,
                    -0.7049062,
                    -0.7014966,
                    -0.6918893,
                    -0.6657965,
                    -0.5960351,
                    -0.4164123)),
        family(
            "broyden-banded",
            10,
            1,
            MghScalable::broydenBanded,
            (j, n) -> -1,
            n ->
                root(
                    n,
                    -0.4283029,
                    -0.4765964,
                    -0.5196525,
                    -0.5580993,
                    -0.5925062,
                    -0.6245037,
                    -0.6232395,
                    -0.6213938,
                    -0.6204536,
                    -0.5864693)));
  }

  /** Returns problems 32 to 35. */
  private static List<FunctionFamily> linearAndChebyquad() {
    return List.of(
        family(
            "linear-full-rank",
            10,
            1,
            MghScalable::linearFullRank,
            (j, n) -> 1,
            n -> List.of(everywhere(n, n, -1))),
        family(
            "linear-rank-1",
            10,
            1,
            MghScalable::linearRank1,
            (j, n) -> 1,
            n -> List.of(onAxis(n * (2.0 * n - 1) / (4.0 * n + 1), n, 0, 3 / (4.0 * n + 1)))),
        family(
            "linear-rank-1-zero",
            10,
            3,
            MghScalable::linearRank1Zero,
            (j, n) -> 1,
            n ->
                List.of(
                    onAxis(
                        (2.0 * n * n + 3.0 * n - 3) / (4.0 * n - 3), n, 1, 1.5 / (4.0 * n - 3)))),
        family(
            "chebyquad",
            8,
            1,
            MghScalable::chebyquad,
            (j, n) -> j / (n + 1),
            n ->
                n == 8
                    ? List.of(
                        at(
                            0.003516873725678,
                            0.04315276,
                            0.1930908,
                            0.2663287,
                            0.5,
                            0.5,
                            0.7336713,
                            0.8069092,
                            0.9568472))
                    : ifKnown(n <= 9, at(0))));
  }

  /**
   * Returns a family whose starting point has the coordinates x_j = start(j, n), with j counted
   * from 1.
   */
  private static FunctionFamily family(
      String name,
      int usualDimension,
      int minDimension,
      SumOfSquares.Residuals residuals,
      DoubleBinaryOperator start,
      IntFunction<List<Minimum>> minima) {
    return new FunctionFamily(
        name,
        usualDimension,
        n -> {
          Checks.atLeast(TestFunctionMessages.DIMENSION_OF.with(name), n, minDimension);
          double[] x0 =
              IntStream.rangeClosed(1, n).mapToDouble(j -> start.applyAsDouble(j, n)).toArray();
          return MoreGarbowHillstrom.of(
              name, residuals, x0, minima.apply(n).toArray(Minimum[]::new));
        });
  }

  private static FunctionFamily inBlocks(
      String name,
      int usualDimension,
      SumOfSquares.Residuals residuals,
      double[] block,
      double solution) {
    return family(
        name,
        usualDimension,
        block.length,
        residuals,
        (j, n) -> block[(int) (j - 1) % block.length],
        n -> {
          Checks.require(
              n % block.length == 0,
              TestFunctionMessages.DIMENSION_OF.with(name),
              TestFunctionMessages.MULTIPLE_OF.with(block.length),
              n);
          return List.of(everywhere(0, n, solution));
        });
  }

  private static double parabola(double j, double n) {
    return j / (n + 1) * (j / (n + 1) - 1);
  }

  /**
   * Returns the minimum of a system of equations, whose value is 0 in every dimension. Its point is
   * known only in the dimension of {@code recorded}.
   */
  private static List<Minimum> root(int n, double... recorded) {
    return List.of(n == recorded.length ? at(0, recorded) : at(0));
  }

  private static List<Minimum> ifKnown(boolean known, Minimum minimum) {
    return known ? List.of(minimum) : List.of();
  }

  private static Minimum everywhere(double value, int n, double coordinate) {
    return at(value, Vectors.filled(n, coordinate));
  }

  private static Minimum onAxis(double value, int n, int axis, double coordinate) {
    double[] point = new double[n];
    point[axis] = coordinate;
    return at(value, point);
  }
}
