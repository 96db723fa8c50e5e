package io.optim.core.internal.constraint;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The linear functions c(x) = A x. */
public final class LinearConstraints implements ConstraintFunctions {
  private final double[][] a;

  /**
   * The rows of the copy, and the distinct rows of the matrix that the caller is likely to keep.
   */
  private final int heldRows;

  /** Copies a finite matrix that has at least one row. */
  public LinearConstraints(double[][] rows) {
    a = new double[Checks.present(ConstraintMessages.MATRIX, rows).length][];
    Checks.atLeast(ConstraintMessages.MATRIX_ROW_COUNT, a.length, 1);
    // Arrays are equal only if they are the same.
    heldRows = a.length + (int) Arrays.stream(rows).distinct().count();
    int n = Checks.present(Checks.element(literal("matrix"), 0), rows[0]).length;
    ConstraintSet.requireHeap(Checks.arrayBytes(heldRows, n), a.length, n);
    for (int i = 0; i < a.length; i++) {
      a[i] = Checks.finiteCopy(Checks.element(literal("matrix"), i), rows[i]);
      Checks.require(
          a[i].length == a[0].length,
          ConstraintMessages.MATRIX_ROW_LENGTH.with(i),
          ConstraintMessages.LIKE_THE_FIRST_ROW.with(a[0].length),
          a[i].length);
    }
  }

  @Override
  public void values(double[] x, double[] values) {
    Arrays.setAll(values, i -> Vectors.dot(a[i], x));
  }

  @Override
  public boolean hasJacobian() {
    return true;
  }

  @Override
  public void linearize(double[] x, double[] values, double[][] jacobian) {
    values(x, values);
    for (int i = 0; i < a.length; i++) {
      System.arraycopy(a[i], 0, jacobian[i], 0, x.length);
    }
  }

  @Override
  public boolean hasHessians() {
    return true;
  }

  @Override
  public boolean isRecomputable() {
    return true;
  }

  /** Returns each row as a formula in all of the variables x1, x2 and so on. */
  @Override
  public List<Formula> formulas() {
    return Arrays.stream(a)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .mapToObj(j -> "(" + Numbers.exact(row[j]) + ")*x" + (j + 1))
                    .collect(Collectors.joining(" + ")))
        .map(text -> Formula.parse(text))
        .toList();
  }

  @Override
  public int denseRows(int count) {
    return heldRows;
  }

  @Override
  public void checkDimension(int dimension) {
    Checks.dimension(ConstraintMessages.MATRIX_OF_CONSTRAINTS, a[0].length, dimension);
  }
}
