package io.optim.benchmarks;

import io.optim.auto.Proof;
import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.stationary.StationaryPoints;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import io.optim.testfunctions.internal.TestFunctionFormulas;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Measures how long the proofs of global minima and of stationary points take. */
final class ProofTable {
  private static final int SHIFTS = 5;
  private static final int ASSIGNMENTS = 25;

  /** The tolerance on a minimum, since the published values have four decimal places. */
  private static final double PUBLISHED = 1e-4;

  private record Case(Formula f, Bounds box, double least) {
    static Case of(TestFunction f) {
      return new Case(TestFunctionFormulas.of(f).orElseThrow(), f.box(), f.minima().get(0).value());
    }
  }

  private ProofTable() {}

  static void print() {
    Benchmarks.header("Proved to 1e-6", "Problems", "Most cuts", "Most regions", "Most seconds");
    shifted("rastrigin", 10);
    shifted("levy", 10);
    shifted("griewank", 5);
    shifted("ackley", 5);
    row(
        "Shubert",
        List.of(
            new Case(
                Formula.parse(shubert("x") + "*" + shubert("y")),
                Bounds.cube(2, -10, 10),
                -186.7309)));
    row(
        "Goldstein–Price",
        List.of(
            new Case(
                Formula.parse(
                    "(1 + (x+y+1)^2*(19 - 14x + 3x^2 - 14y + 6x*y + 3y^2))*(30 + (2x-3y)^2*(18 -"
                        + " 32x + 12x^2 + 48y - 36x*y + 27y^2))"),
                Bounds.cube(2, -2, 2),
                3)));
    row(
        "The assignments",
        IntStream.rangeClosed(1, ASSIGNMENTS)
            .mapToObj(TestFunctions::assignment)
            .map(Case::of)
            .toList());
    Benchmarks.header("Stationary points in ±5", "Found", "Complete", "Seconds");
    stationary("Rosenbrock, n = 6", TestFunctions.named("rosenbrock", 6).formula().orElseThrow());
    stationary(
        "Powell's singular function",
        Formula.parse("(x1+10x2)^2 + 5(x3-x4)^2 + (x2-2x3)^4 + 10(x1-x4)^4"));
  }

  private static String shubert(String x) {
    return IntStream.rangeClosed(1, 5)
        .mapToObj(k -> k + "cos(" + (k + 1) + x + "+" + k + ")")
        .collect(Collectors.joining("+", "(", ")"));
  }

  private static void shifted(String name, int n) {
    row(
        name + ", shifted, n = " + n,
        IntStream.rangeClosed(1, SHIFTS)
            .mapToObj(seed -> Case.of(TestFunctions.named(name, n).shifted(seed)))
            .toList());
  }

  private static void row(String title, List<Case> cases) {
    long cuts = 0;
    int regions = 0;
    double seconds = 0;
    for (Case each : cases) {
      long begun = System.nanoTime();
      Proof proof = Proof.of(Problem.minimize(each.f()).within(each.box()));
      seconds = Math.max(seconds, (System.nanoTime() - begun) / 1e9);
      cuts = Math.max(cuts, proof.result().iterations());
      regions = Math.max(regions, proof.regions().size());
      Benchmarks.require(
          proof.proved() && Math.abs(proof.lowerBound() - each.least()) < PUBLISHED,
          title + ": " + proof);
    }
    Benchmarks.row(title, cases.size(), cuts, regions, seconds);
  }

  private static void stationary(String title, Formula f) {
    long begun = System.nanoTime();
    StationaryPoints found = StationaryPoints.find(f, Bounds.cube(f.variables().size(), -5, 5));
    Benchmarks.row(
        title,
        found.points().size(),
        found.complete() ? "yes" : "no",
        (System.nanoTime() - begun) / 1e9);
  }
}
