package io.optim.core.internal.constraint;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the constraints of a problem, numbered from 0 across their blocks in the order of their
 * multipliers. It is immutable.
 */
public final class ConstraintSet {
  /** A longer text would swamp the reason that names it, so its number is used instead. */
  private static final int MAX_NAME_LENGTH = 60;

  private final List<ConstraintBlock> blocks;

  /** The number of each block's first constraint, followed by the number of constraints. */
  private final int[] offsets;

  private final int[] blockIndexes;
  private final Bounds limits;

  /** Whether each block gives its gradients. */
  private final boolean[] hasJacobian;

  /** Joins one or more blocks, which must name their variables as the objective does. */
  public ConstraintSet(Objective objective, List<ConstraintBlock> blocks) {
    this.blocks = blocks;
    checkVariables(objective);
    offsets = new int[blocks.size() + 1];
    hasJacobian = new boolean[blocks.size()];
    for (int k = 0; k < blocks.size(); k++) {
      offsets[k + 1] = offsets[k] + blocks.get(k).size();
      hasJacobian[k] = blocks.get(k).functions().hasJacobian();
    }
    blockIndexes =
        IntStream.range(0, blocks.size())
            .flatMap(k -> IntStream.range(offsets[k], offsets[k + 1]).map(i -> k))
            .toArray();
    limits =
        Bounds.of(
            IntStream.range(0, size())
                .mapToDouble(i -> block(i).limits().lower(indexInBlock(i)))
                .toArray(),
            IntStream.range(0, size())
                .mapToDouble(i -> block(i).limits().upper(indexInBlock(i)))
                .toArray());
  }

  /** Coordinates go by position, so texts that name them differently would be misread. */
  private void checkVariables(Objective objective) {
    List<List<String>> lists =
        Stream.concat(
                objective instanceof Formula formula
                    ? Stream.of(formula.variables())
                    : Stream.empty(),
                blocks.stream().map(ConstraintBlock::variables).filter(names -> !names.isEmpty()))
            .distinct()
            .toList();
    if (lists.size() > 1) {
      throw new InvalidInputException(
          ConstraintMessages.DIFFERENT_VARIABLES.with(lists.get(0), lists.get(1)));
    }
  }

  /** Returns the number of constraints. */
  public int size() {
    return blockIndexes.length;
  }

  /** Returns the blocks, in order. */
  public List<ConstraintBlock> blocks() {
    return blocks;
  }

  /** Returns the limits of each constraint. */
  public Bounds limits() {
    return limits;
  }

  OptionalDouble tolerance(int i) {
    return block(i).tolerance();
  }

  /** Returns whether constraint i gives its gradient. */
  public boolean hasGradient(int i) {
    return hasJacobian[blockIndexes[i]];
  }

  /** Returns whether every constraint gives its Hessian. */
  public boolean hasHessians() {
    return blocks.stream().allMatch(block -> block.functions().hasHessians());
  }

  /** Returns whether a journal may compute constraint i again to check its recorded values. */
  public boolean isRecomputable(int i) {
    return block(i).functions().isRecomputable();
  }

  /** Refuses a number of variables that some constraint does not take, or the heap cannot hold. */
  public void checkDimension(int dimension) {
    blocks.forEach(block -> block.functions().checkDimension(dimension));
    requireHeap(bytes(dimension), size(), dimension);
  }

  /** Returns the memory of the dense matrices that any method needs to evaluate the constraints. */
  public double bytes(int dimension) {
    return Checks.arrayBytes(
        blocks.stream().mapToDouble(block -> block.functions().denseRows(block.size())).sum(),
        dimension);
  }

  /** Refuses m constraints on n variables if the heap cannot hold their matrices. */
  static void requireHeap(double bytes, int m, int n) {
    if (!Checks.fitsHeap(bytes)) {
      throw new InvalidInputException(
          ConstraintMessages.HEAP_TOO_SMALL.with(
              m, n, Math.round(bytes / 1e6), Checks.heapMegabytes()));
    }
  }

  /** Returns the text of constraint i in quotes, or else its place among the multipliers. */
  public String name(int i) {
    return block(i)
        .text(indexInBlock(i))
        .filter(text -> text.length() <= MAX_NAME_LENGTH)
        .map(text -> "'" + text + "'")
        .orElse("constraint[" + i + "]");
  }

  /**
   * Returns the value of each constraint. If there is a buffer, it receives the gradients that the
   * constraints give, and zeros for the others.
   */
  public double[] evaluate(double[] x, @Nullable JacobianBuffer jacobian) {
    double[] all = new double[size()];
    double[] argument = new double[x.length];
    if (jacobian != null) {
      jacobian.clear();
    }
    for (int k = 0; k < blocks.size(); k++) {

      double[] values = new double[blocks.get(k).size()];
      System.arraycopy(x, 0, argument, 0, x.length);
      if (jacobian != null && hasJacobian[k]) {
        linearize(k, argument, values, jacobian);
      } else {
        blocks.get(k).functions().values(argument, values);
      }
      System.arraycopy(values, 0, all, offsets[k], values.length);
    }
    return all;
  }

  private void linearize(int k, double[] x, double[] values, JacobianBuffer jacobian) {
    double[][] rows = new double[values.length][];
    Arrays.setAll(rows, i -> jacobian.row(offsets[k] + i));
    blocks.get(k).functions().linearize(x, values, rows);
    // The user's function may have replaced a row by an array of its own.
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != jacobian.row(offsets[k] + i)) {
        Checks.dimension(ConstraintMessages.JACOBIAN_ROW, rows[i].length, x.length);
        jacobian.replace(offsets[k] + i, rows[i].clone());
      }
    }
  }

  /** Adds Σ w_i ∇²c_i to a matrix. */
  public void addHessians(double[] x, double[] weights, double[][] sum) {
    for (int k = 0; k < blocks.size(); k++) {
      blocks
          .get(k)
          .functions()
          .addHessians(x.clone(), Arrays.copyOfRange(weights, offsets[k], offsets[k + 1]), sum);
    }
  }

  /** Returns the state of a point at which the constraints have not been evaluated. */
  public ConstraintState unknownState() {
    return new ConstraintState(Vectors.filled(size(), Double.NaN), Double.POSITIVE_INFINITY, false);
  }

  /** Returns the distance of a value of constraint i from its limits, which is NaN for NaN. */
  public double violation(int i, double value) {
    return Math.abs(value - limits.clamp(i, value));
  }

  /** Returns the number of the constraint that is violated most. One that is NaN comes first. */
  public int mostViolated(double[] values) {
    return IntStream.range(0, size())
        .boxed()
        .max(Comparator.comparingDouble(i -> violation(i, values[i])))
        .orElseThrow();
  }

  private ConstraintBlock block(int i) {
    return blocks.get(blockIndexes[i]);
  }

  private int indexInBlock(int i) {
    return i - offsets[blockIndexes[i]];
  }
}
