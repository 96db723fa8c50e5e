package io.optim.leastsquares.internal.model;

import io.optim.core.internal.ParallelLoop;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Goes over the rows of a task, a block at a time, so that the Jacobian is never held. The rows are
 * cut into stretches by their number alone, and the stretches joined in order: threads change no
 * bit.
 */
public final class ResidualEvaluator {
  /** The arrays of a block stay in the first-level cache. */
  private static final int BLOCK = 256;

  /** A stretch is worth handing to a thread, and there are only so many triangles to hold. */
  private static final int SHORTEST_STRETCH = 16 * BLOCK;

  private static final int MOST_STRETCHES = 64;

  private final FitProblem task;
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  /** Sees a block of rows. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * The columns are the wanted slopes and then the residuals, (model − y)/σ; it may change them.
     */
    void visit(double[][] columns, int from, int rows);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Workspace(Curve.Block block, double[][] columns, double[] sigmas) {}

  /** Passes over this task. */
  public ResidualEvaluator(FitProblem task) {
    this.task = task;
  }

  /** Returns the cost, and writes the triangle of the wanted slopes and the residuals. */
  public double fold(double[] parameters, int[] wanted, double[][] triangle) {
    task.passes().incrementAndGet();
    int rows = task.data().rows();
    int length = Math.max(SHORTEST_STRETCH, (rows / MOST_STRETCHES / BLOCK + 1) * BLOCK);
    int count = (rows - 1) / length + 1;
    double[] costs = new double[count];
    double[][][] parts = new double[count][][];
    IntConsumer stretch =
        k -> {
          parts[k] = k == 0 ? triangle : new double[triangle.length][triangle.length];
          double[] cost = new double[1];
          visit(
              parameters,
              wanted,
              k * length,
              Math.min(rows - k * length, length),
              (columns, from, size) -> cost[0] += fold(columns, size, parts[k]));
          costs[k] = cost[0];
        };
    if (count > 1 && task.executor().isPresent()) {
      ParallelLoop.run(task.executor().get(), count - 1, count, stretch);
    } else {
      IntStream.range(0, count).forEach(stretch);
    }
    double cost = costs[0];
    for (int k = 1; k < count; k++) {
      cost += costs[k];
      IncrementalQr.foldRows(triangle, parts[k]);
    }
    return cost;
  }

  /** The cost alone. */
  public double cost(double[] parameters) {
    return fold(parameters, new int[0], new double[1][1]);
  }

  /** (y − model)/σ in every row. */
  public double[] residuals(double[] parameters) {
    double[] residuals = new double[task.data().rows()];
    visit(
        parameters,
        new int[0],
        (columns, from, rows) -> System.arraycopy(columns[0], 0, residuals, from, rows));
    Arrays.setAll(residuals, i -> 0 - residuals[i]);
    return residuals;
  }

  /** Shows all the rows in turn, on the calling thread. */
  public void visit(double[] parameters, int[] wanted, Visitor visitor) {
    visit(parameters, wanted, 0, task.data().rows(), visitor);
  }

  private void visit(double[] parameters, int[] wanted, int first, int count, Visitor visitor) {
    Observations data = task.data();
    Workspace space = Objects.requireNonNullElseGet(idle.poll(), this::workspace);
    double[][] columns = Arrays.copyOf(space.columns(), wanted.length + 1);
    double[] r = columns[wanted.length];
    space.block().moveTo(parameters, wanted);
    for (int from = first; from < first + count; from += BLOCK) {
      int rows = Math.min(BLOCK, first + count - from);
      space.block().evaluate(data.columns(), from, rows, r, columns);
      System.arraycopy(data.observed(), from, space.sigmas(), 0, rows);
      BlockArithmetic.add(r, -1, space.sigmas(), r, rows);
      if (data.sigmas().length > 0) {
        System.arraycopy(data.sigmas(), from, space.sigmas(), 0, rows);
        for (double[] column : columns) {
          BlockArithmetic.divide(column, space.sigmas(), column, rows);
        }
      }
      visitor.visit(columns, from, rows);
    }
    idle.add(space);
  }

  private Workspace workspace() {
    int rows = Math.min(BLOCK, task.data().rows());
    return new Workspace(
        task.curve().block(rows),
        new double[task.bounds().dimension() + 1][rows],
        new double[rows]);
  }

  private double fold(double[][] columns, int rows, double[][] triangle) {
    double[] r = columns[columns.length - 1];
    RobustLoss penalty = task.penalty();
    for (int i = 0; penalty.isRobust() && i < rows; i++) {
      // root² = c² ρ(z), so root · root′ = r ρ′(z).
      double root = penalty.root(r[i]);
      double slope = root == r[i] ? 1 : r[i] * penalty.weight(r[i]) / root;
      for (int k = 0; k + 1 < columns.length; k++) {
        columns[k][i] *= slope;
      }
      r[i] = root;
    }
    double cost = Vectors.dot(r, r, 0, rows);
    IncrementalQr.fold(triangle, columns, rows);
    return cost;
  }
}
