package io.optim.leastsquares.internal.model;

import io.optim.core.formula.internal.DerivativeRules;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Evaluates a formula and its derivatives by reverse-mode differentiation, applying each operation
 * to a whole block of rows. Whatever is equal in every row is computed once. To that end an adjoint
 * is held as a scalar factor times an array, and most operations change only the factor.
 *
 * <p>The tape must be a tree, since each node takes its adjoint from a single parent.
 */
final class FormulaBlock implements Curve.Block {
  /** Up to this integer exponent, repeated multiplication is faster than pow and as accurate. */
  private static final int MAX_MULTIPLIED_EXPONENT = 8;

  private final FormulaCurve curve;
  private final Tape tape;
  private final int capacity;
  private final double[] ones;
  private final double[] scalars;
  private final double[][] values;
  private final double[] factors;
  private final double[][] adjoints;
  private final double[][] buffers;
  private final int[] slots;
  private final boolean[] dependsOnWanted;
  private int wantedCount;

  FormulaBlock(FormulaCurve curve, int capacity) {
    this.curve = curve;
    this.capacity = capacity;
    tape = curve.tape();
    ones = Vectors.filled(capacity, 1);
    scalars = new double[tape.size()];
    factors = new double[tape.size()];
    adjoints = new double[tape.size()][];
    values = new double[tape.size()][];
    buffers = new double[tape.size()][0];
    Arrays.setAll(
        values,
        node ->
            new double[node == curve.root() || curve.varies(curve.parent(node)) ? capacity : 0]);
    slots = new int[curve.parameters().size()];
    dependsOnWanted = new boolean[tape.size()];
  }

  @Override
  public void moveTo(double[] parameters, int[] wanted) {
    wantedCount = wanted.length;
    Arrays.fill(slots, -1);
    for (int k = 0; k < wanted.length; k++) {
      slots[wanted[k]] = k;
    }
    for (int node = 0; node < tape.size(); node++) {
      dependsOnWanted[node] =
          tape.op(node).isLeaf()
              ? curve.parameterAt(node) >= 0 && slots[curve.parameterAt(node)] >= 0
              : dependsOnWanted[tape.left(node)] || dependsOnWanted[tape.right(node)];
      if (!curve.varies(node)) {
        scalars[node] = curve.scalar(node, parameters, scalars);
        Arrays.fill(values[node], scalars[node]);
      }
    }
  }

  @Override
  public void evaluate(
      double[][] columns, int from, int rows, double[] out, double[][] derivatives) {
    for (int node = 0; node < tape.size(); node++) {
      if (curve.columnAt(node) >= 0) {
        System.arraycopy(columns[curve.columnAt(node)], from, values[node], 0, rows);
      } else if (curve.varies(node)) {
        forward(node, rows);
      }
    }
    System.arraycopy(values[curve.root()], 0, out, 0, rows);
    reverse(rows, derivatives, false);
    for (int k = 0; k < wantedCount; k++) {
      if (!Double.isFinite(Vectors.dot(derivatives[k], ones, 0, rows))) {
        // A product 0 · ∞ may stand for 0, as in the derivative of (x/c)^b at x = 0.
        reverse(rows, derivatives, true);
        return;
      }
    }
  }

  private void forward(int node, int rows) {
    double[] a = values[tape.left(node)];
    double[] b = values[tape.right(node)];
    double[] v = values[node];
    switch (tape.op(node)) {
      case ADD -> BlockArithmetic.add(a, 1, b, v, rows);
      case SUBTRACT -> BlockArithmetic.add(a, -1, b, v, rows);
      case MULTIPLY -> BlockArithmetic.multiply(a, b, v, rows);
      case DIVIDE -> BlockArithmetic.divide(a, b, v, rows);
      case NEGATE -> BlockArithmetic.scale(-1, a, v, rows);
      default -> {
        if (isExponential(node)) {
          BlockArithmetic.exp(b, v, rows);
        } else if (integerExponent(node) > 0) {
          BlockArithmetic.power(a, integerExponent(node), v, rows);
        } else {
          for (int i = 0; i < rows; i++) {
            v[i] = DerivativeRules.value(tape, node, a[i], b[i]);
          }
        }
      }
    }
  }

  private boolean isExponential(int node) {
    return tape.op(node) == Op.POWER
        ? tape.op(tape.left(node)) == Op.E
        : tape.function(node).name().equals("exp");
  }

  /** Returns the exponent if the node is a power to compute by multiplication, and otherwise 0. */
  private int integerExponent(int node) {
    double k =
        tape.op(node) == Op.POWER && !curve.varies(tape.right(node))
            ? scalars[tape.right(node)]
            : 0;
    return k >= 2 && k <= MAX_MULTIPLIED_EXPONENT && k == Math.rint(k) ? (int) k : 0;
  }

  /**
   * Runs the reverse sweep. If {@code zeroAbsorbs} is set, every product 0 · ∞ is taken as 0, which
   * needs the slower loops that go row by row.
   */
  private void reverse(int rows, double[][] derivatives, boolean zeroAbsorbs) {
    for (int k = 0; k < wantedCount; k++) {
      Arrays.fill(derivatives[k], 0, rows, 0);
    }
    factors[curve.root()] = 1;
    adjoints[curve.root()] = ones;
    for (int node = curve.root(); node >= 0; node--) {
      if (!dependsOnWanted[node]) {
        continue;
      }
      if (node != curve.root()) {
        propagateAdjoint(node, rows, zeroAbsorbs);
      }
      if (curve.parameterAt(node) >= 0 && factors[node] != 0) {
        double[] derivative = derivatives[slots[curve.parameterAt(node)]];
        BlockArithmetic.add(derivative, factors[node], adjoints[node], derivative, rows);
      }
    }
  }

  /** Sets a node's adjoint to its parent's adjoint times the parent's partial derivative. */
  private void propagateAdjoint(int node, int rows, boolean zeroAbsorbs) {
    int parent = curve.parent(node);
    boolean isLeft = tape.left(parent) == node;
    int other = isLeft ? tape.right(parent) : tape.left(parent);
    Op op = tape.op(parent);
    factors[node] = factors[parent];
    adjoints[node] = adjoints[parent];
    boolean sameInEveryRow =
        !curve.varies(parent)
            || op == Op.ADD
            || op == Op.SUBTRACT
            || op == Op.NEGATE
            || ((op == Op.MULTIPLY || (op == Op.DIVIDE && isLeft)) && !curve.varies(other));
    if (sameInEveryRow) {
      double partial =
          partial(
              parent,
              isLeft,
              scalars[tape.left(parent)],
              scalars[tape.right(parent)],
              scalars[parent]);
      factors[node] = DerivativeRules.times(factors[node], partial);
    } else if (zeroAbsorbs || !propagateByBlock(node, parent, other, rows)) {
      double[] a = values[tape.left(parent)];
      double[] b = values[tape.right(parent)];
      double[] out = buffer(node);
      for (int i = 0; i < rows; i++) {
        out[i] =
            DerivativeRules.times(
                adjoints[parent][i], partial(parent, isLeft, a[i], b[i], values[parent][i]));
      }
      adjoints[node] = out;
    }
  }

  private double partial(int node, boolean byLeft, double a, double b, double v) {
    return byLeft
        ? DerivativeRules.da(tape, node, a, b, v)
        : DerivativeRules.db(tape, node, a, b, v);
  }

  /**
   * Propagates the adjoint by loops over the whole block, if the parent is a product, a quotient,
   * an exponential or a constant power. Returns whether the parent was one of those.
   */
  private boolean propagateByBlock(int node, int parent, int other, int rows) {
    boolean isLeft = tape.left(parent) == node;
    if (tape.op(parent) == Op.MULTIPLY) {
      multiply(node, values[other], rows);
    } else if (tape.op(parent) == Op.DIVIDE) {
      // ∂(a/b)/∂a = 1/b, and ∂(a/b)/∂b = −v/b
      BlockArithmetic.divide(
          isLeft ? ones : values[parent], values[tape.right(parent)], buffer(node), rows);
      multiply(node, buffer(node), rows);
      factors[node] *= isLeft ? 1 : -1;
    } else if (isExponential(parent)) {
      multiply(node, values[parent], rows);
    } else if (tape.op(parent) == Op.POWER && isLeft && !curve.varies(other)) {
      // ∂(a^k)/∂a = k a^(k − 1) = k v/a
      if (integerExponent(parent) > 0) {
        BlockArithmetic.power(values[node], integerExponent(parent) - 1, buffer(node), rows);
      } else {
        BlockArithmetic.divide(values[parent], values[node], buffer(node), rows);
      }
      multiply(node, buffer(node), rows);
      factors[node] *= scalars[other];
    } else {
      return false;
    }
    return true;
  }

  /** Multiplies a node's adjoint by an array, without arithmetic if the adjoint is all ones. */
  @SuppressWarnings("ReferenceEquality") // The array of ones is known by its identity.
  private void multiply(int node, double[] partial, int rows) {
    if (adjoints[node] == ones) {
      adjoints[node] = partial;
    } else {
      BlockArithmetic.multiply(adjoints[node], partial, buffer(node), rows);
      adjoints[node] = buffer(node);
    }
  }

  /** Returns the node's scratch array, which is allocated on first use. */
  private double[] buffer(int node) {
    buffers[node] = buffers[node].length == 0 ? new double[capacity] : buffers[node];
    return buffers[node];
  }
}
