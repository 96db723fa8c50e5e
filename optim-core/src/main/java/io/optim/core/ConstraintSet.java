package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem's constraints as one list of rows. Immutable. */
final class ConstraintSet {
  private static final int MOST_CHARACTERS = 60;

  private final List<Constraint> parts;
  private final int[] firstRows;
  private final int[] partOfRow;
  private final Bounds limits;

  /** Of one constraint or more. */
  ConstraintSet(Objective f, List<Constraint> given) {
    parts = given.stream().map(part -> part.beside(f)).toList();
    checkNames(f);
    firstRows = new int[parts.size() + 1];
    for (int k = 0; k < parts.size(); k++) {
      firstRows[k + 1] = firstRows[k] + parts.get(k).limits().dimension();
    }
    partOfRow =
        IntStream.range(0, parts.size())
            .flatMap(k -> IntStream.range(firstRows[k], firstRows[k + 1]).map(row -> k))
            .toArray();
    limits =
        Bounds.of(
            IntStream.range(0, size()).mapToDouble(i -> part(i).limits().lower(place(i))).toArray(),
            IntStream.range(0, size())
                .mapToDouble(i -> part(i).limits().upper(place(i)))
                .toArray());
  }

  /** Coordinates go by position, so texts that name them differently would be misread. */
  private void checkNames(Objective f) {
    List<List<String>> lists =
        Stream.concat(
                f instanceof Formula formula ? Stream.of(formula.variables()) : Stream.empty(),
                parts.stream().map(Constraint::variables).filter(names -> !names.isEmpty()))
            .distinct()
            .toList();
    if (lists.size() > 1) {
      throw new IllegalArgumentException(
          "the formulas of a problem must have the same variables, but one has "
              + lists.get(0)
              + " and another "
              + lists.get(1)
              + "; name them all in each, as in parse(text, \"x\", \"y\")");
    }
  }

  List<Constraint> parts() {
    return parts;
  }

  int size() {
    return partOfRow.length;
  }

  Bounds limits() {
    return limits;
  }

  OptionalDouble tolerance(int row) {
    return part(row).givenTolerance();
  }

  boolean hasGradient(int row) {
    return part(row).rows().hasJacobian();
  }

  boolean hasJacobian() {
    return parts.stream().allMatch(part -> part.rows().hasJacobian());
  }

  boolean hasAnyGradient() {
    return parts.stream().anyMatch(part -> part.rows().hasJacobian());
  }

  boolean isRecomputable(int row) {
    return part(row).rows().isRecomputable();
  }

  /** The value of each row that is recomputable. The user's code is not called. */
  double[] recomputed(double[] x) {
    return parts.stream()
        .map(
            part ->
                part.rows().isRecomputable()
                    ? part.values(x)
                    : new double[part.limits().dimension()])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  boolean hasHessians() {
    return parts.stream().allMatch(part -> part.rows().hasHessians());
  }

  void checkDimension(int dimension) {
    parts.forEach(part -> part.rows().checkDimension(dimension));
  }

  /** A row's text, or else its place among the multipliers. */
  String name(int row) {
    return part(row)
        .text(place(row))
        .filter(text -> text.length() <= MOST_CHARACTERS)
        .map(text -> "'" + text + "'")
        .orElse("constraint[" + row + "]");
  }

  /** The value of each row, and the gradients that are given if there is a Jacobian to write to. */
  double[] evaluate(double[] x, double @Nullable [][] jacobian) {
    double[] all = new double[size()];
    double[] argument = new double[x.length];
    for (int k = 0; k < parts.size(); k++) {
      double[] values = new double[firstRows[k + 1] - firstRows[k]];
      System.arraycopy(x, 0, argument, 0, x.length);
      if (jacobian == null) {
        parts.get(k).rows().values(argument, values);
      } else {
        double[][] rows = Arrays.copyOfRange(jacobian, firstRows[k], firstRows[k + 1]);
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
        parts.get(k).rows().linearize(argument, values, rows);
        // The function may have put rows of its own in their place.
        for (int i = 0; i < rows.length; i++) {
          if (rows[i] != jacobian[firstRows[k] + i]) {
            Checks.dimension(literal("a row of the Jacobian"), rows[i].length, x.length);
            jacobian[firstRows[k] + i] = rows[i].clone();
          }
        }
      }
      System.arraycopy(values, 0, all, firstRows[k], values.length);
    }
    return all;
  }

  /** Adds Σ w_i ∇²c_i to a matrix. */
  void addHessians(double[] x, double[] weights, double[][] sum) {
    for (int k = 0; k < parts.size(); k++) {
      parts
          .get(k)
          .rows()
          .addHessians(x.clone(), Arrays.copyOfRange(weights, firstRows[k], firstRows[k + 1]), sum);
    }
  }

  /** How a point stands that has not been evaluated. */
  ConstraintState unknown() {
    return new ConstraintState(Vectors.filled(size(), Double.NaN), Double.POSITIVE_INFINITY, false);
  }

  /** Words for the row that is violated most. */
  String worst(double[] values) {
    IntToDoubleFunction violation = i -> Math.abs(values[i] - limits.clamp(i, values[i]));
    int row =
        IntStream.range(0, size())
            .boxed()
            .max(Comparator.comparingDouble(violation::applyAsDouble))
            .orElseThrow();
    return name(row)
        + (Double.isNaN(values[row])
            ? " is not defined"
            : " is violated by " + Numbers.brief(violation.applyAsDouble(row)));
  }

  private Constraint part(int row) {
    return parts.get(partOfRow[row]);
  }

  private int place(int row) {
    return row - firstRows[partOfRow[row]];
  }
}
