package io.optim.leastsquares.internal.model;

import io.optim.core.formula.internal.Calculus;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A model that was typed: its tape, and which nodes vary from row to row. */
public final class FormulaCurve implements Curve {
  /** Exact slopes lose a few digits to the rounding of a long sum. */
  private static final double RANK_TOLERANCE = 1e-12;

  private final Tape tape;
  private final List<String> parameters;
  private final int[] columnAt;
  private final int[] parameterAt;
  private final int[] parents;
  private final boolean[] varying;

  /** Every variable of the tape that is not among the columns is a parameter. */
  public FormulaCurve(Tape tape, List<String> columns) {
    this.tape = tape;
    parameters = tape.variables().stream().filter(name -> !columns.contains(name)).toList();
    columnAt = indices(columns);
    parameterAt = indices(parameters);
    varying = dependsOn(node -> columnAt[node] >= 0);
    parents = new int[tape.size()];
    parents[root()] = -1;
    for (int node = 0; node < tape.size(); node++) {
      if (!tape.op(node).isLeaf()) {
        parents[tape.left(node)] = node;
        parents[tape.right(node)] = node;
      }
    }
  }

  private int[] indices(List<String> names) {
    int[] indices = tape.variables().stream().mapToInt(names::indexOf).toArray();
    return IntStream.range(0, tape.size())
        .map(node -> tape.op(node) == Op.VARIABLE ? indices[tape.left(node)] : -1)
        .toArray();
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public double rankTolerance() {
    return RANK_TOLERANCE;
  }

  @Override
  public Block block(int rows) {
    return new FormulaBlock(this, rows);
  }

  /** The formula. */
  public Tape tape() {
    return tape;
  }

  /** The last node. */
  public int root() {
    return tape.size() - 1;
  }

  /** The node that uses this one; −1 for the root. */
  public int parent(int node) {
    return parents[node];
  }

  /** The parameter at a node; −1 if it is anything else. */
  public int parameterAt(int node) {
    return parameterAt[node];
  }

  int columnAt(int node) {
    return columnAt[node];
  }

  /** Whether a node's value depends on the row. */
  public boolean varies(int node) {
    return varying[node];
  }

  /** For each node, whether a leaf of the given kind is at or below it. */
  public boolean[] dependsOn(IntPredicate leaf) {
    boolean[] depends = new boolean[tape.size()];
    for (int node = 0; node < depends.length; node++) {
      depends[node] =
          tape.op(node).isLeaf()
              ? leaf.test(node)
              : depends[tape.left(node)] || depends[tape.right(node)];
    }
    return depends;
  }

  /** The value of one node in one row. */
  public double value(int subtree, double[] parameters, double[][] columns, int row) {
    int first = subtree;
    while (!tape.op(first).isLeaf()) {
      first = Math.min(tape.left(first), tape.right(first));
    }
    double[] values = new double[subtree + 1];
    for (int node = first; node <= subtree; node++) {
      values[node] =
          columnAt[node] >= 0 ? columns[columnAt[node]][row] : scalar(node, parameters, values);
    }
    return values[subtree];
  }

  /** The value of a node that is not a column, from those of its operands. */
  double scalar(int node, double[] parameters, double[] values) {
    if (tape.op(node).isLeaf()) {
      return parameterAt[node] >= 0 ? parameters[parameterAt[node]] : tape.number(node);
    }
    return Calculus.value(tape, node, values[tape.left(node)], values[tape.right(node)]);
  }
}
