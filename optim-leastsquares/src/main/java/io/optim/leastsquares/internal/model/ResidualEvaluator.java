package io.optim.leastsquares.internal.model;

import io.optim.core.internal.ParallelLoop;
import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Evaluates the residuals r of a fit and their Jacobian J a block of rows at a time. Each block is
 * folded into the triangular factor R of the QR factorisation of [J r], called the triangle
 * throughout this module, so J is never stored.
 *
 * <p>For parallel work the rows are cut into chunks. The cuts depend only on the number of rows,
 * and the chunks' factors are merged in order, so the number of threads changes no bit.
 */
public final class ResidualEvaluator {
  /** A block has this many rows, so that its arrays stay in the first-level cache. */
  private static final int BLOCK_ROWS = 256;

  /** A shorter chunk would not be worth handing to a thread. */
  private static final int MIN_CHUNK_ROWS = 16 * BLOCK_ROWS;

  /** Limits the memory, since each chunk holds a triangular factor of its own. */
  private static final int MAX_CHUNKS = 64;

  private final FitProblem problem;
  private final Queue<Workspace> workspaces = new ConcurrentLinkedQueue<>();

  /** Receives the residuals and derivatives of one block of rows after another. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Receives a block that begins at row {@code from}. The columns are the wanted derivatives
     * followed by the residuals, (model − y)/σ. The visitor may overwrite them.
     */
    void visit(double[][] columns, int from, int rows);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Workspace(Curve.Block block, double[][] columns, double[] buffer) {}

  /** Makes an evaluator of the problem, which several threads may use at once. */
  public ResidualEvaluator(FitProblem problem) {
    this.problem = problem;
  }

  /**
   * Returns the cost, and folds the wanted columns of J and the residuals into the triangle. Under
   * a robust loss they are first transformed so that the cost is their sum of squares. Each call
   * counts as one evaluation.
   */
  public double factor(double[] parameters, int[] wanted, double[][] triangle) {
    problem.budget().charge();
    problem.evaluations().incrementAndGet();
    int rows = problem.data().rows();
    int length = Math.max(MIN_CHUNK_ROWS, (rows / MAX_CHUNKS / BLOCK_ROWS + 1) * BLOCK_ROWS);
    int count = (rows - 1) / length + 1;
    double[] costs = new double[count];
    double[][][] triangles = new double[count][][];
    IntConsumer chunk =
        k -> {
          triangles[k] = k == 0 ? triangle : new double[triangle.length][triangle.length];
          double[] cost = new double[1];
          visit(
              parameters,
              wanted,
              k * length,
              Math.min(rows - k * length, length),
              (columns, from, size) -> cost[0] += fold(columns, size, triangles[k]));
          costs[k] = cost[0];
        };
    if (count > 1 && problem.executor().isPresent()) {
      ParallelLoop.run(problem.executor().get(), count - 1, count, chunk);
    } else {
      IntStream.range(0, count).forEach(chunk);
    }
    double cost = costs[0];
    for (int k = 1; k < count; k++) {
      cost += costs[k];
      IncrementalQr.addRows(triangle, triangles[k]);
    }
    return cost;
  }

  /** Returns the cost, without computing any derivatives. */
  public double cost(double[] parameters) {
    return factor(parameters, new int[0], new double[1][1]);
  }

  /** Returns (y − model)/σ for every row. */
  public double[] residuals(double[] parameters) {
    problem.budget().charge();
    double[] residuals = new double[problem.data().rows()];
    visit(
        parameters,
        new int[0],
        (columns, from, rows) -> System.arraycopy(columns[0], 0, residuals, from, rows));
    Arrays.setAll(residuals, i -> 0 - residuals[i]);
    return residuals;
  }

  /** Passes all the rows to the visitor in order, on the calling thread. */
  public void visit(double[] parameters, int[] wanted, Visitor visitor) {
    visit(parameters, wanted, 0, problem.data().rows(), visitor);
  }

  private void visit(double[] parameters, int[] wanted, int first, int count, Visitor visitor) {
    Observations data = problem.data();
    Workspace space = Objects.requireNonNullElseGet(workspaces.poll(), this::workspace);
    double[][] columns = Arrays.copyOf(space.columns(), wanted.length + 1);
    double[] r = columns[wanted.length];
    space.block().moveTo(parameters, wanted);
    for (int from = first; from < first + count; from += BLOCK_ROWS) {
      Checkpoints.now();
      int rows = Math.min(BLOCK_ROWS, first + count - from);
      space.block().evaluate(data.columns(), from, rows, r, columns);
      System.arraycopy(data.observed(), from, space.buffer(), 0, rows);
      BlockArithmetic.add(r, -1, space.buffer(), r, rows);
      if (data.sigmas().length > 0) {
        System.arraycopy(data.sigmas(), from, space.buffer(), 0, rows);
        for (double[] column : columns) {
          BlockArithmetic.divide(column, space.buffer(), column, rows);
        }
      }
      visitor.visit(columns, from, rows);
    }
    workspaces.add(space);
  }

  private Workspace workspace() {
    int rows = Math.min(BLOCK_ROWS, problem.data().rows());
    return new Workspace(
        problem.curve().block(rows),
        new double[problem.bounds().dimension() + 1][rows],
        new double[rows]);
  }

  /** Applies the loss to one block, folds the block into the triangle, and returns its cost. */
  private double fold(double[][] columns, int rows, double[][] triangle) {
    double[] r = columns[columns.length - 1];
    RobustLoss loss = problem.loss();
    for (int i = 0; loss.isRobust() && i < rows; i++) {
      // root² = c² ρ(z), so root · root′ = r ρ′(z).
      double root = loss.root(r[i]);
      double rootDerivative = root == r[i] ? 1 : r[i] * loss.weight(r[i]) / root;
      for (int k = 0; k + 1 < columns.length; k++) {
        columns[k][i] *= rootDerivative;
      }
      r[i] = root;
    }
    double cost = Vectors.dot(r, r, 0, rows);
    IncrementalQr.addColumnBlock(triangle, columns, rows);
    return cost;
  }
}
