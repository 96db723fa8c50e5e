package io.optim.leastsquares.internal.model;

import io.optim.core.formula.internal.DerivativeRules;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A model that was given as a formula. It holds the formula's tape, which must be a tree, and knows
 * each node's parent and whether the node varies from row to row.
 */
public final class FormulaCurve implements Curve {
  /** Exact derivatives lose only a few digits, to rounding in the sum over the rows. */
  private static final double RANK_TOLERANCE = 1e-12;

  private final Tape tape;
  private final List<String> parameters;
  private final int[] columnAt;
  private final int[] parameterAt;
  private final int[] parents;
  private final boolean[] varying;

  /** Makes a curve whose parameters are all the variables of the tape that are not columns. */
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

  /** Returns, for each node, the index of its variable among the names, or −1. */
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

  /** Returns the tape of the formula. */
  public Tape tape() {
    return tape;
  }

  /** Returns the node of the whole formula, which is the last on the tape. */
  public int root() {
    return tape.size() - 1;
  }

  /** Returns the node that has the given one as an operand, or −1 for the root. */
  public int parent(int node) {
    return parents[node];
  }

  /** Returns the index of the parameter at a node, or −1 if the node is not a parameter. */
  public int parameterAt(int node) {
    return parameterAt[node];
  }

  int columnAt(int node) {
    return columnAt[node];
  }

  /** Returns whether a node's value depends on the row. */
  public boolean varies(int node) {
    return varying[node];
  }

  /** Returns, for each node, whether its subtree holds a leaf that passes the test. */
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

  /** Evaluates the subtree of one node in one row. */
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

  /** Evaluates a node that is not a column, given the values of its operands. */
  double scalar(int node, double[] parameters, double[] values) {
    if (tape.op(node).isLeaf()) {
      return parameterAt[node] >= 0 ? parameters[parameterAt[node]] : tape.number(node);
    }
    return DerivativeRules.value(tape, node, values[tape.left(node)], values[tape.right(node)]);
  }
}
