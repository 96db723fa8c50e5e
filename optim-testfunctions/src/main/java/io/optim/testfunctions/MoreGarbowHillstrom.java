package io.optim.testfunctions;

import static io.optim.testfunctions.Minimum.at;

import io.optim.core.Bounds;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The 35 problems of Moré, Garbow and Hillstrom (ACM TOMS 7(1), 1981), with their starts x0, 10 x0
 * and 100 x0. The minimum values are the published ones, recomputed to 13 digits.
 */
final class MoreGarbowHillstrom {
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

  private MoreGarbowHillstrom() {}

  /** Problems 1 to 19. */
  static List<TestFunction> fixedSize() {
    return List.of(
        of("mgh-rosenbrock", MghAlgebraic::rosenbrock, x(-1.2, 1), at(0, 1, 1)),
        of(
            "freudenstein-roth",
            MghAlgebraic::freudensteinRoth,
            x(0.5, -2),
            at(0, 5, 4),
            at(48.98425367924, 11.41278, -0.8968053)),
        of(
            "powell-badly-scaled",
            MghAlgebraic::powellBadlyScaled,
            x(0, 1),
            at(0, 1.098159e-05, 9.106147)),
        of("brown-badly-scaled", MghAlgebraic::brownBadlyScaled, x(1, 1), at(0, 1e6, 2e-6)),
        of("beale", MghAlgebraic::beale, x(1, 1), at(0, 3, 0.5)),
        of(
            "jennrich-sampson",
            MghAlgebraic::jennrichSampson,
            x(0.3, 0.4),
            at(124.3621823556, 0.2578252, 0.2578252)),
        of("helical-valley", MghAlgebraic::helicalValley, x(-1, 0, 0), at(0, 1, 0, 0)),
        of(
            "bard",
            MghFits::bard,
            x(1, 1, 1),
            at(0.008214877306579, 0.08241056, 1.133036, 2.343695)),
        of(
            "gaussian",
            MghFits::gaussian,
            x(0.4, 1, 0),
            at(1.127932769619e-08, 0.3989561, 1.000019, 0)),
        of(
            "meyer",
            MghFits::meyer,
            x(0.02, 4000, 250),
            at(87.94585517085, 0.005609636, 6181.346, 345.2236)),
        of("gulf", MghFits::gulf, x(5, 2.5, 0.15), at(0, 50, 25, 1.5)),
        of("box-3d", MghFits::box, x(0, 10, 20), at(0, 1, 10, 1), at(0, 10, 1, -1)),
        of("powell-singular", MghAlgebraic::powellSingular, x(3, -1, 0, 1), at(0, 0, 0, 0, 0)),
        of("wood", MghAlgebraic::wood, x(-3, -1, -3, -1), at(0, 1, 1, 1, 1)),
        of(
            "kowalik-osborne",
            MghFits::kowalikOsborne,
            x(0.25, 0.39, 0.415, 0.39),
            at(0.0003075056038492, 0.1928069, 0.1912823, 0.1230565, 0.1360623)),
        of(
            "brown-dennis",
            MghAlgebraic::brownDennis,
            x(25, 5, -5, -1),
            at(85822.20162636, -11.59444, 13.20363, -0.4034393, 0.2367788)),
        of(
            "osborne-1",
            MghFits::osborne1,
            x(0.5, 1.5, -1, 0.01, 0.02),
            at(5.464894697483e-05, 0.3754101, 1.935847, -1.464687, 0.01286753, 0.0221227)),
        of("biggs-exp6", MghFits::biggs, x(1, 2, 1, 1, 1, 1), at(0, 1, 10, 1, 5, 4, 3)),
        of(
            "osborne-2",
            MghFits::osborne2,
            x(1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5),
            at(
                0.04013773629355,
                1.309977,
                0.4315538,
                0.6336617,
                0.5994305,
                0.7541832,
                0.9042886,
                1.365812,
                4.823699,
                2.398685,
                4.568875,
                5.675341)));
  }

  /** Problems 20 to 35. */
  static List<Family> scalable() {
    return List.of(
        family(
            "watson",
            9,
            2,
            MghScalable::watson,
            (j, n) -> 0,
            n ->
                only(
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
            n -> only(n == 10, everywhere(7.08765146709e-05, 10, 0.1581223))),
        family(
            "penalty-2",
            10,
            1,
            MghScalable::penalty2,
            (j, n) -> 0.5,
            n ->
                only(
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
                        0.3691644))),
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
            n -> List.of(everywhere(0, n, 1), onAxis(1, n, n - 1, n + 1))),
        family(
            "discrete-boundary-value",
            10,
            1,
            MghScalable::boundaryValue,
            MoreGarbowHillstrom::parabola,
            n -> root(n, DISCRETE_SOLUTION)),
        family(
            "discrete-integral-equation",
            10,
            1,
            MghScalable::integralEquation,
            MoreGarbowHillstrom::parabola,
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
                    -0.5864693)),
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
                    : only(n <= 9, at(0))));
  }

  /** {@code start} gives x_j from j, counted from 1, and n. */
  private static Family family(
      String name,
      int usual,
      int least,
      SumOfSquares.Residuals residuals,
      DoubleBinaryOperator start,
      IntFunction<List<Minimum>> minima) {
    return new Family(
        name,
        usual,
        n -> {
          Checks.atLeast("the dimension of " + name, n, least);
          double[] x0 =
              IntStream.rangeClosed(1, n).mapToDouble(j -> start.applyAsDouble(j, n)).toArray();
          return of(name, residuals, x0, minima.apply(n).toArray(Minimum[]::new));
        });
  }

  private static Family inBlocks(
      String name, int usual, SumOfSquares.Residuals residuals, double[] block, double solution) {
    return family(
        name,
        usual,
        block.length,
        residuals,
        (j, n) -> block[(int) (j - 1) % block.length],
        n -> {
          Checks.require(
              n % block.length == 0,
              "the dimension of " + name,
              "a multiple of " + block.length,
              n);
          return List.of(everywhere(0, n, solution));
        });
  }

  /** The paper gives no boxes; this one reaches twice as far as the start and the best minimum. */
  private static TestFunction of(
      String name, SumOfSquares.Residuals residuals, double[] start, Minimum... minima) {
    double[] best = Arrays.stream(minima).findFirst().flatMap(Minimum::point).orElse(start);
    double[] reach = new double[start.length];
    Arrays.setAll(reach, i -> 2 * Math.max(1, Math.max(Math.abs(start[i]), Math.abs(best[i]))));
    return new TestFunction(
        name,
        new SumOfSquares(residuals),
        List.of(start, times(10, start), times(100, start)),
        Bounds.of(times(-1, reach), reach),
        List.of(minima));
  }

  private static double parabola(double j, double n) {
    return j / (n + 1) * (j / (n + 1) - 1);
  }

  /** A system of equations has the minimum 0 at any size; its place is recorded for one. */
  private static List<Minimum> root(int n, double... recorded) {
    return List.of(n == recorded.length ? at(0, recorded) : at(0));
  }

  private static List<Minimum> only(boolean known, Minimum minimum) {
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

  private static double[] times(double c, double[] x) {
    return Arrays.stream(x).map(entry -> c * entry).toArray();
  }

  private static double[] x(double... coordinates) {
    return coordinates;
  }
}
