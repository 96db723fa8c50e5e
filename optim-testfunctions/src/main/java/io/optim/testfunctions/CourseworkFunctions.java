package io.optim.testfunctions;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.function.Quadratic;
import java.util.List;

/** The small problems of a first course in optimisation. */
final class CourseworkFunctions {
  private CourseworkFunctions() {}

  static List<TestFunction> all() {
    return List.of(
        inTwoVariables(
            "skew-bowl",
            "(x2 + x1 - 1)^2 + 2(x1 - 2)^2",
            12,
            List.of(point(-10, 10)),
            Minimum.at(0, 2, -1)),
        inTwoVariables(
            "bowl", "4(x1 - 5)^2 + (x2 - 6)^2", 10, List.of(point(8, 9)), Minimum.at(0, 5, 6)),
        inTwoVariables(
            "cubic",
            "x1^3 - x1x2 + x2^2 - 2x1 + 3x2 - 4",
            2,
            List.of(point(0, 0)),
            Minimum.at(-6.4375, 0.5, -1.25)),
        inTwoVariables(
            "soft-valley",
            "(x2 - x1^2)^2 + (1 - x1)^2",
            3,
            List.of(point(0, 0)),
            Minimum.at(0, 1, 1)),
        inTwoVariables(
            "circle-and-line",
            "(x2^2 + x1^2 - 1)^2 + (x1 + x2 - 1)^2",
            4,
            List.of(point(0, 3), point(3, 0)),
            Minimum.at(0, 0, 1),
            Minimum.at(0, 1, 0)),
        inTwoVariables(
            "himmelblau",
            "(x1^2 + x2 - 11)^2 + (x1 + x2^2 - 7)^2",
            6,
            List.of(point(0, 0)),
            Minimum.at(0, 3, 2),
            Minimum.at(0, -2.8051180870, 3.1313125183),
            Minimum.at(0, -3.7793102534, -3.2831859913),
            Minimum.at(0, 3.5844283403, -1.8481265270)),
        inTwoVariables(
            "six-hump-camel",
            "(4 - 2.1x1^2 + x1^4/3)x1^2 + x1x2 + (4x2^2 - 4)x2^2",
            3,
            List.of(point(0.5, -0.5)),
            Minimum.at(-1.0316284534898774, 0.0898420131, -0.7126564030),
            Minimum.at(-1.0316284534898774, -0.0898420131, 0.7126564030)),
        new TestFunction(
            "quadratic-4",
            Quadratic.of(
                new double[][] {
                  {25, 0, -25, 5}, {0, 16, -12, 4}, {-25, -12, 50, -4}, {5, 4, -4, 7}
                },
                point(-3, 2, -3, 4),
                0),
            List.of(new double[4], point(72, -6, 6, -39)),
            Bounds.cube(4, -5, 5),
            List.of(Minimum.at(-4.350390625, 0.9890625, 0.657421875, 0.6078125, -1.30625))));
  }

  private static TestFunction inTwoVariables(
      String name, String formula, double halfWidth, List<double[]> starts, Minimum... minima) {
    return new TestFunction(
        name,
        Formula.parse(formula),
        starts,
        Bounds.cube(2, -halfWidth, halfWidth),
        List.of(minima));
  }

  private static double[] point(double... x) {
    return x;
  }
}
