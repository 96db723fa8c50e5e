package io.optim.core.internal.constraint;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** c(x) = A x. */
public final class LinearConstraints implements ConstraintFunctions {
  private final double[][] a;

  /** Copies a finite matrix with one row or more. */
  public LinearConstraints(double[][] rows) {
    a = new double[Checks.present("the matrix", rows).length][];
    Checks.atLeast(literal("the number of rows in the matrix"), a.length, 1);
    for (int i = 0; i < a.length; i++) {
      a[i] = Checks.finiteCopy(literal("matrix[" + i + "]"), rows[i]);
      Checks.require(
          a[i].length == a[0].length,
          literal("the length of matrix[" + i + "]"),
          literal(a[0].length + " like the first row's"),
          a[i].length);
    }
  }

  /** Each row as a formula in all of x1, x2, .... */
  public List<String> texts() {
    return Arrays.stream(a)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .mapToObj(j -> "(" + Numbers.exact(row[j]) + ")*x" + (j + 1))
                    .collect(Collectors.joining(" + ")))
        .toList();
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

  @Override
  public void checkDimension(int dimension) {
    Checks.dimension(literal("the matrix of the constraints"), a[0].length, dimension);
  }
}
