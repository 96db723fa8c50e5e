package io.optim.benchmarks;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunctions;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * Creates the timed pieces of work by name. Each piece returns the number of iterations or solves
 * that it did.
 */
final class Workloads {
  private static final int ITERATIONS = 100;
  private static final double TOLERANCE = 1e-6;

  /** A piece of work, with the function whose time is subtracted from it. */
  record Workload(TimedObjective f, LongSupplier work) {}

  private Workloads() {}

  static Workload named(String solver, int n, Executor threads) {
    TimedObjective f =
        new TimedObjective(
            solver.contains("cholesky") || solver.contains("marquardt")
                ? TestFunctions.randomQuadratic(n, 1)
                : TestFunctions.named("rosenbrock", n));
    double[] start = TimedObjective.randomStart(n);
    Problem problem = Problem.minimize(f).from(start);
    double[] usual = TestFunctions.named("rosenbrock", n).starts().get(0);
    return new Workload(
        f,
        switch (solver) {
          case "optim-lbfgs" -> iterating(Directions.lbfgs(10), problem);
          case "optim-lbfgs-threads" -> iterating(Directions.lbfgs(10), problem.using(threads));
          case "optim-bfgs" -> iterating(Directions.bfgs(), problem);
          case "optim-dfp" -> iterating(Directions.dfp(), problem);
          case "smile-lbfgs", "smile-bfgs" ->
              () -> {
                long before = f.calls;
                PeerSolvers.smile(
                    f, start, solver.equals("smile-lbfgs") ? 10 : 0, 1e-300, ITERATIONS);
                // Smile calls f at least once and g once in every iteration.
                return checked(f.calls - before >= 2 * ITERATIONS, ITERATIONS);
              };
          case "optim-marquardt" ->
              () ->
                  Marquardt.builder()
                      .stopWhen(Stop.iterations(10))
                      .build()
                      .solve(problem)
                      .iterations();
          case "commons-cholesky" -> cholesky(f, start);
          case "optim-bfgs-solve" -> solving(1000, ours(Directions.bfgs(), usual));
          case "smile-bfgs-solve" ->
              solving(
                  1000,
                  () ->
                      PeerSolvers.smile(Workloads::extendedRosenbrock, usual, 0, TOLERANCE, 1000));
          case "optim-cg-solve" -> solving(5, ours(Directions.polakRibiere(), usual));
          case "commons-cg-solve" ->
              solving(
                  5,
                  () -> PeerSolvers.commonsMath(Workloads::extendedRosenbrock, usual, TOLERANCE));
          case "optim-fit-decay", "optim-fit-peak", "commons-fit-decay", "commons-fit-peak" ->
              FitWorkloads.named(solver, n);
          default -> throw new IllegalArgumentException(solver);
        });
  }

  private static LongSupplier iterating(Direction direction, Problem problem) {
    Optimizer optimizer =
        Descent.builder()
            .direction(direction)
            .stopWhen(Stop.converged().or(Stop.iterations(ITERATIONS)))
            .build();
    return () -> checked(optimizer.solve(problem).iterations() == ITERATIONS, ITERATIONS);
  }

  private static Supplier<double[]> ours(Direction direction, double[] start) {
    Optimizer optimizer =
        Descent.builder().direction(direction).stopWhen(Stop.gradientNorm(TOLERANCE)).build();
    return () -> optimizer.minimize(Workloads::extendedRosenbrock, start).point();
  }

  private static LongSupplier solving(int times, Supplier<double[]> solve) {
    return () ->
        checked(
            IntStream.range(0, times).allMatch(k -> Math.abs(solve.get()[0] - 1) < 1e-4), times);
  }

  private static LongSupplier cholesky(TimedObjective f, double[] x) {
    double[][] hessian = new double[x.length][x.length];
    f.hessian(x, hessian);
    return () ->
        checked(
            !new CholeskyDecomposition(new Array2DRowRealMatrix(hessian, false))
                .getSolver()
                .solve(new ArrayRealVector(x))
                .isNaN(),
            1);
  }

  static double extendedRosenbrock(double[] x, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < x.length; i += 2) {
      double valley = x[i + 1] - x[i] * x[i];
      sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
      gradient[i] = -400 * x[i] * valley - 2 * (1 - x[i]);
      gradient[i + 1] = 200 * valley;
    }
    return sum;
  }

  private static long checked(boolean done, long units) {
    if (!done) {
      throw new IllegalStateException("a solver did not do the work that is being timed");
    }
    return units;
  }
}
