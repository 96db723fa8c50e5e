package io.optim.core.formula;

import io.optim.core.formula.internal.DerivativeRules;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Automatic differentiation of a tape at one point. The gradient comes from reverse mode, and a
 * product with the Hessian from forward mode over reverse mode. Throughout, a and b are the
 * operands of a node.
 *
 * <p>The results are right only if the tape is a tree, in which each node has one parent; the
 * parser makes no other kind. A node whose two operands are the same node is taken to be unary, and
 * the second-order pass overwrites an operand's entry where a shared node would need a sum.
 */
final class Differentiation {
  /**
   * Up to this many nodes, the five partial derivatives of each node are cached for the Hessian. On
   * a longer tape they are recomputed, to save memory.
   */
  private static final int MAX_CACHED_NODES = 1_000_000;

  private final Tape tape;
  private final double[] values;

  /** Runs the forward pass, which computes the value of every node at x. */
  Differentiation(Tape tape, double[] x) {
    this.tape = tape;
    values = new double[tape.size()];
    for (int node = 0; node < values.length; node++) {
      Op op = tape.op(node);
      if (!op.isLeaf()) {
        values[node] = DerivativeRules.value(tape, node, a(node), b(node));
      } else {
        values[node] = op == Op.VARIABLE ? x[tape.left(node)] : tape.number(node);
      }
    }
  }

  double value() {
    return values[values.length - 1];
  }

  /** Runs the reverse pass and fills in the gradient. Returns the adjoint ∂f/∂v of each node v. */
  double[] gradient(double[] gradient) {
    Arrays.fill(gradient, 0);
    double[] adjoint = new double[values.length];
    adjoint[values.length - 1] = 1;
    for (int node = values.length - 1; node >= 0; node--) {
      Op op = tape.op(node);
      if (op == Op.VARIABLE) {
        gradient[tape.left(node)] += adjoint[node];
      } else if (!op.isLeaf()) {
        adjoint[tape.left(node)] += DerivativeRules.times(adjoint[node], da(node));
        adjoint[tape.right(node)] += DerivativeRules.times(adjoint[node], db(node));
      }
    }
    return adjoint;
  }

  /**
   * Fills in row j as the product of the Hessian with the unit vector e_j. The upper triangle is
   * copied to the lower one, so that the result is exactly symmetric.
   */
  void hessian(double[][] hessian) {
    SecondOrder secondOrder = new SecondOrder(hessian.length);
    double[] unit = new double[hessian.length];
    for (int j = 0; j < hessian.length; j++) {
      unit[j] = 1;
      secondOrder.times(unit, hessian[j]);
      unit[j] = 0;
      for (int i = 0; i < j; i++) {
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  void hessianTimes(double[] v, double[] product) {
    new SecondOrder(v.length).times(v, product);
  }

  /**
   * Multiplies vectors by the Hessian. It holds what does not depend on the vector: each node's
   * first partial derivatives, and its second ones multiplied by its adjoint.
   */
  private final class SecondOrder {
    private final IntToDoubleFunction da = cached(Differentiation.this::da);
    private final IntToDoubleFunction db = cached(Differentiation.this::db);
    private final IntToDoubleFunction daa;
    private final IntToDoubleFunction dab;
    private final IntToDoubleFunction dbb;
    private final double[] tangent = new double[values.length];

    SecondOrder(int dimension) {
      double[] adjoint = gradient(new double[dimension]);
      daa =
          weighted(
              adjoint, node -> DerivativeRules.daa(tape, node, a(node), b(node), values[node]));
      dab =
          weighted(
              adjoint, node -> DerivativeRules.dab(tape, node, a(node), b(node), values[node]));
      dbb =
          weighted(
              adjoint, node -> DerivativeRules.dbb(tape, node, a(node), b(node), values[node]));
    }

    /** Computes ∇²f v by differentiating the forward pass and then the reverse pass along v. */
    void times(double[] v, double[] product) {
      for (int node = 0; node < values.length; node++) {
        if (!tape.op(node).isLeaf()) {
          tangent[node] = combine(da.applyAsDouble(node), db.applyAsDouble(node), tangent, node);
        } else {
          tangent[node] = tape.op(node) == Op.VARIABLE ? v[tape.left(node)] : 0;
        }
      }
      // Only a node's one parent reads its tangent, so the parent can then reuse that entry for the
      // tangent of the node's adjoint.
      double[] adjointTangent = tangent;
      adjointTangent[values.length - 1] = 0;
      Arrays.fill(product, 0);
      for (int node = values.length - 1; node >= 0; node--) {
        if (tape.op(node) == Op.VARIABLE) {
          product[tape.left(node)] += adjointTangent[node];
        } else if (!tape.op(node).isLeaf()) {
          double leftTangent =
              DerivativeRules.times(adjointTangent[node], da.applyAsDouble(node))
                  + combine(daa.applyAsDouble(node), dab.applyAsDouble(node), tangent, node);
          double rightTangent =
              DerivativeRules.times(adjointTangent[node], db.applyAsDouble(node))
                  + combine(dab.applyAsDouble(node), dbb.applyAsDouble(node), tangent, node);
          adjointTangent[tape.right(node)] = rightTangent;
          adjointTangent[tape.left(node)] =
              tape.left(node) == tape.right(node) ? leftTangent + rightTangent : leftTangent;
        }
      }
    }
  }

  private IntToDoubleFunction weighted(double[] adjoint, IntToDoubleFunction partial) {
    return cached(node -> DerivativeRules.times(adjoint[node], partial.applyAsDouble(node)));
  }

  /** Returns a linear combination of the tangents of a node's two operands. */
  private double combine(double leftFactor, double rightFactor, double[] tangent, int node) {
    return DerivativeRules.times(leftFactor, tangent[tape.left(node)])
        + DerivativeRules.times(rightFactor, tangent[tape.right(node)]);
  }

  private IntToDoubleFunction cached(IntToDoubleFunction partial) {
    if (values.length > MAX_CACHED_NODES) {
      return partial;
    }
    double[] partials = new double[values.length];
    Arrays.setAll(partials, node -> !tape.op(node).isLeaf() ? partial.applyAsDouble(node) : 0);
    return node -> partials[node];
  }

  private double da(int node) {
    return DerivativeRules.da(tape, node, a(node), b(node), values[node]);
  }

  /**
   * Returns ∂v/∂b, or 0 where it is not needed. A unary operation has no b. The adjoint of a
   * literal is never read, and for a literal exponent it would cost a logarithm.
   */
  private double db(int node) {
    return tape.right(node) == tape.left(node) || tape.op(tape.right(node)) == Op.NUMBER
        ? 0
        : DerivativeRules.db(tape, node, a(node), b(node), values[node]);
  }

  private double a(int node) {
    return values[tape.left(node)];
  }

  private double b(int node) {
    return values[tape.right(node)];
  }
}
