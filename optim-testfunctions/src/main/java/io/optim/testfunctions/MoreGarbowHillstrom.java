package io.optim.testfunctions;

import static io.optim.testfunctions.Minimum.at;

import io.optim.core.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The 35 problems of Moré, Garbow and Hillstrom (ACM TOMS 7(1), 1981), with their starts x0, 10 x0
 * and 100 x0. The minimum values are the published ones, recomputed to 13 digits.
 */
final class MoreGarbowHillstrom {

  private MoreGarbowHillstrom() {}

  static List<FunctionFamily> all() {
    Stream<FunctionFamily> fixed =
        Stream.concat(smallFixed().stream(), largerFixed().stream()).map(FunctionFamily::fixed);
    return Stream.concat(fixed, MghFamilies.all()).toList();
  }

  /** Returns problems 1 to 10. */
  private static List<TestFunction> smallFixed() {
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
            at(87.94585517085, 0.005609636, 6181.346, 345.2236)));
  }

  /** Returns problems 11 to 19. */
  private static List<TestFunction> largerFixed() {
    return List.of(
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

  /**
   * Returns a problem with its three starts and a box. The paper gives no boxes, so each side
   * reaches twice as far from 0 as the start and the best minimum do, and at least to ±2.
   */
  static TestFunction of(
      String name, SumOfSquares.Residuals residuals, double[] start, Minimum... minima) {
    double[] best = Arrays.stream(minima).findFirst().flatMap(Minimum::point).orElse(start);
    double[] halfWidth = new double[start.length];
    Arrays.setAll(halfWidth, i -> 2 * Math.max(1, Math.max(Math.abs(start[i]), Math.abs(best[i]))));
    return new TestFunction(
        name,
        new SumOfSquares(residuals),
        List.of(start, times(10, start), times(100, start)),
        Bounds.of(times(-1, halfWidth), halfWidth),
        List.of(minima));
  }

  private static double[] times(double c, double[] x) {
    return Arrays.stream(x).map(entry -> c * entry).toArray();
  }

  static double[] x(double... coordinates) {
    return coordinates;
  }
}
