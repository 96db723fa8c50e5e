package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Iteration;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.linesearch.LineSearches;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class LbfgsTest {
  /** Computes the direction by the two-loop recursion as it is published, on whole vectors. */
  private static double[] plainDirection(List<Iteration> rows, int k, int memory) {
    int oldest = Math.max(0, k - memory);
    RealVector q = gradient(rows, k).mapMultiply(-1);
    double[] alpha = new double[k];
    for (int i = k - 1; i >= oldest; i--) {
      alpha[i] = s(rows, i).dotProduct(q) / s(rows, i).dotProduct(y(rows, i));
      q = q.combine(1, -alpha[i], y(rows, i));
    }
    q =
        q.mapMultiply(
            s(rows, k - 1).dotProduct(y(rows, k - 1)) / y(rows, k - 1).dotProduct(y(rows, k - 1)));
    for (int i = oldest; i < k; i++) {
      q =
          q.combine(
              1,
              alpha[i] - y(rows, i).dotProduct(q) / s(rows, i).dotProduct(y(rows, i)),
              s(rows, i));
    }
    return q.toArray();
  }

  @Property(seed = "9", tries = 25)
  void theBlockedRecursionIsThePlainOne(
      @ForAll("sizes") int n,
      @ForAll @IntRange(min = 1, max = 11) int memory,
      @ForAll @IntRange(max = 10) int decades,
      @ForAll boolean shortSteps) {
    double[] weights =
        IntStream.range(0, n).mapToDouble(i -> Math.pow(10, (double) decades * i / n)).toArray();
    DifferentiableObjective f =
        (x, g) -> {
          Arrays.setAll(g, i -> weights[i] * Math.sinh(x[i]));
          return IntStream.range(0, n).mapToDouble(i -> weights[i] * (Math.cosh(x[i]) - 1)).sum();
        };
    Trace trace = new Trace();
    Descent.builder()
        .direction(Directions.lbfgs(memory))
        .lineSearch(shortSteps ? LineSearches.constant(1e-3) : LineSearches.strongWolfe())
        .stopWhen(Stop.iterations(15).or(Stop.gradientNorm(1e-4)))
        .build()
        .solve(Problem.minimize(f).from(new Random(n).doubles(n, -2, 2).toArray()), trace);
    List<Iteration> rows = trace.iterations();
    assertThat(rows).hasSizeGreaterThan(3);
    for (int k = 1; k < rows.size() - 1; k++) {
      double[] plain = plainDirection(rows, k, memory);
      assertThat(Vectors.distance(rows.get(k + 1).details().vector("d").orElseThrow(), plain))
          .isLessThan(1e-7 * Vectors.norm(plain));
    }
  }

  @Provide
  Arbitrary<Integer> sizes() {
    return Arbitraries.of(3, 50, 2048, 2049, 20_000);
  }

  @Test
  void threadsChangeNoBit() {
    checkThreads(
        Descent.builder().direction(Directions.lbfgs(5)).stopWhen(Stop.iterations(12)).build(),
        TestFunctions.named("rosenbrock", 150_001).problem());
  }

  @Test
  void threadsChangeNoBitOfTheDefaultOrOfItsVerdict() {
    DifferentiableObjective f =
        (x, g) -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            double off = x[i] - i % 7;
            sum += (1 + i % 3 + off * off / 20) * off * off;
            g[i] = (2 + 2 * (i % 3) + off * off / 5) * off;
          }
          return sum;
        };
    checkThreads(Descent.standard(), Problem.minimize(f).from(new double[140_001]));
  }

  private static void checkThreads(Optimizer method, Problem problem) {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      Result shared = method.solve(problem.using(threads));
      Result alone = method.solve(problem);
      assertThat(Arrays.mismatch(shared.point(), alone.point())).isEqualTo(-1);
      assertThat(shared.evaluations()).isEqualTo(alone.evaluations());
    } finally {
      threads.shutdown();
    }
  }

  private static RealVector gradient(List<Iteration> rows, int k) {
    return new ArrayRealVector(rows.get(k).gradient().orElseThrow(), false);
  }

  private static RealVector s(List<Iteration> rows, int k) {
    return new ArrayRealVector(rows.get(k + 1).point(), false)
        .subtract(new ArrayRealVector(rows.get(k).point(), false));
  }

  private static RealVector y(List<Iteration> rows, int k) {
    return gradient(rows, k + 1).subtract(gradient(rows, k));
  }
}
