package io.optim.leastsquares.internal.model;

import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/** The cost with the other parameters held. It remembers its last few triangles. */
public final class FitObjective extends ParameterSubsetObjective {
  /** The judge usually looks at fewer points than this after the one that it accepts. */
  private static final int REMEMBERED = 8;

  /** A parameter that changes the residuals by less than this part shows no way to go. */
  private static final double IDLE = 1e-12;

  private final ResidualEvaluator passes;
  private final int[] varied;
  private final Deque<Visit> visits = new ArrayDeque<>();

  private double[][] first = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Visit(double[] x, double[][] triangle) {}

  /** The others are held as they are in the start. */
  public FitObjective(FitProblem task, int[] varied, double[] start) {
    super(task, varied, start);
    this.varied = varied;
    passes = new ResidualEvaluator(task);
  }

  @Override
  public double value(double[] x) {
    return passes.cost(parameters(x));
  }

  @Override
  public double factor(double[] x, double[][] triangle) {
    double cost = passes.fold(parameters(x), varied, triangle);
    synchronized (visits) {
      first = visits.isEmpty() ? Vectors.copy(triangle) : first;
      visits.addFirst(new Visit(x.clone(), Vectors.copy(triangle)));
      if (visits.size() > REMEMBERED) {
        visits.removeLast();
      }
    }
    return cost;
  }

  /**
   * Whether some parameter had no effect on the residuals at the first point, whatever its size.
   */
  public boolean beganBlind(double[] x) {
    double least = IDLE * Vectors.norm(IncrementalQr.column(first, x.length));
    return first.length > 0
        && IntStream.range(0, x.length)
            .anyMatch(
                k ->
                    Vectors.norm(IncrementalQr.column(first, k)) * (x[k] == 0 ? 1 : Math.abs(x[k]))
                        < least);
  }

  /** The triangle at x, once the run has ended. */
  public double[][] triangle(double[] x) {
    if (visits.stream().noneMatch(visit -> Arrays.equals(visit.x(), x))) {
      factor(x, new double[x.length + 1][x.length + 1]);
    }
    return visits.stream()
        .filter(visit -> Arrays.equals(visit.x(), x))
        .findFirst()
        .orElseThrow()
        .triangle();
  }
}
