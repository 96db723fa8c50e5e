package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.Partials;
import java.util.Arrays;

/**
 * Enclosures of the value, the gradient and the Hessian of an expression f over a box, as
 * forward-mode automatic differentiation propagates them. Derivatives are stored only for the
 * variables that occur in f.
 */
public final class Jet {
  private static final int[] NO_VARIABLES = {};
  private static final Interval[] NO_ENTRIES = {};

  /** The enclosure of f, which is empty if f is defined nowhere in the box. */
  Interval value;

  /** Whether f is twice differentiable on the whole box. The Hessian is valid only if it is. */
  boolean smooth = true;

  /**
   * Whether f is defined and continuous on the whole box. If so, the gradient encloses every slope.
   */
  boolean continuous = true;

  /** The indexes of the variables in f, in ascending order. The derivatives follow this order. */
  private int[] support;

  private Interval[] gradient;

  /**
   * The lower triangle of the Hessian by rows. It has no entries if it is zero or was not
   * requested.
   */
  private Interval[] hessian = NO_ENTRIES;

  private Jet(Interval value, int[] support, Interval[] gradient) {
    this.value = value;
    this.support = support;
    this.gradient = gradient;
  }

  static Jet constant(Interval value) {
    return new Jet(value, NO_VARIABLES, NO_ENTRIES);
  }

  static Jet variable(int i, Interval value) {
    return new Jet(value, new int[] {i}, new Interval[] {Interval.ONE});
  }

  /** Returns the enclosure of f, which is empty if f is defined nowhere in the box. */
  public Interval value() {
    return value;
  }

  /** Returns whether f is twice differentiable on the whole box. */
  public boolean isSmooth() {
    return smooth;
  }

  /** Returns whether f is defined and continuous on the whole box. */
  public boolean isContinuous() {
    return continuous;
  }

  /** Returns the enclosure of ∂f/∂x_i. */
  public Interval gradient(int i) {
    int position = Arrays.binarySearch(support, i);
    return position < 0 ? Interval.ZERO : gradient[position];
  }

  /** Returns the enclosure of ∂²f/∂x_i∂x_j, which is valid only if f is smooth. */
  public Interval hessian(int i, int j) {
    int row = Arrays.binarySearch(support, Math.max(i, j));
    int column = Arrays.binarySearch(support, Math.min(i, j));
    return row < 0 || column < 0 || hessian.length == 0
        ? Interval.ZERO
        : hessian[index(row, column)];
  }

  /** Returns whether the enclosures prove that no point of the box is stationary. */
  boolean excludesZero() {
    for (Interval component : gradient) {
      if (!component.contains(0)) {
        return true;
      }
    }
    return value.isEmpty();
  }

  /** Returns the jet of −f. */
  public Jet negated() {
    Jet negated =
        chain(
            Partials.linear(value.negate(), Interval.of(-1), Interval.ZERO, true),
            this,
            constant(value),
            false);
    negated.smooth = smooth;
    negated.continuous = continuous;
    return negated;
  }

  /** Returns whether the variable x_i occurs in f. */
  public boolean dependsOn(int i) {
    return Arrays.binarySearch(support, i) >= 0;
  }

  private static int index(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  private static Interval[] zeros(int count) {
    Interval[] zeros = new Interval[count];
    Arrays.fill(zeros, Interval.ZERO);
    return zeros;
  }

  /**
   * Returns the jet of an operation v(a, b) by the chain rule: ∇v = va ∇a + vb ∇b, and ∇²v = va ∇²a
   * + vb ∇²b + vaa ∇a∇a' + vab (∇a∇b' + ∇b∇a') + vbb ∇b∇b'. The result may reuse the arrays of a,
   * so a must not be used afterwards.
   */
  static Jet chain(Partials p, Jet a, Jet b, boolean withHessian) {
    int[] support = union(a.support, b.support);
    Jet v = new Jet(p.value(), support, NO_ENTRIES);
    boolean isLinear = p.daa().isZero() && p.dab().isZero() && p.dbb().isZero();
    if (support == a.support && isLinear && p.da().equals(Interval.ONE)) {
      v.gradient = a.gradient;
      v.hessian = a.hessian;
    } else {
      v.gradient = zeros(support.length);
      v.add(p.da(), a);
    }
    v.add(p.db(), b);
    if (withHessian && !isLinear) {
      v.addProduct(p.daa(), a, a);
      v.addProduct(p.dab(), a, b);
      v.addProduct(p.dbb(), b, b);
    }
    return v;
  }

  /**
   * Adds the derivatives of an operand, multiplied by the partial derivative with respect to it.
   */
  private void add(Interval partial, Jet inner) {
    int[] positions = positionsOf(inner);
    for (int i = 0; i < positions.length; i++) {
      gradient[positions[i]] = gradient[positions[i]].plus(term(partial, inner.gradient[i]));
      for (int j = 0; j <= i && inner.hessian.length > 0; j++) {
        addEntry(positions[i], positions[j], term(partial, inner.hessian[index(i, j)]));
      }
    }
  }

  /** Adds c ∇a∇a' to the Hessian if a and b are the same jet, and otherwise c (∇a∇b' + ∇b∇a'). */
  private void addProduct(Interval c, Jet a, Jet b) {
    if (c.isZero()) {
      return;
    }
    int[] rows = positionsOf(a);
    int[] columns = positionsOf(b);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < (a == b ? i + 1 : columns.length); j++) {
        Interval product =
            a == b && i == j ? a.gradient[i].squared() : a.gradient[i].times(b.gradient[j]);
        addEntry(
            Math.max(rows[i], columns[j]),
            Math.min(rows[i], columns[j]),
            term(c, a != b && rows[i] == columns[j] ? product.plus(product) : product));
      }
    }
  }

  private void addEntry(int row, int column, Interval term) {
    if (!term.isZero()) {
      hessian = hessian.length > 0 ? hessian : zeros(index(support.length, 0));
      hessian[index(row, column)] = hessian[index(row, column)].plus(term);
    }
  }

  /** Returns the position in this jet's support of each variable of an operand. */
  private int[] positionsOf(Jet inner) {
    int[] positions = new int[inner.support.length];
    for (int i = 0, position = 0; i < positions.length; i++) {
      while (support[position] != inner.support[i]) {
        position++;
      }
      positions[i] = position;
    }
    return positions;
  }

  /**
   * Merges two sorted supports. Returns the first array itself if it already contains the second.
   */
  private static int[] union(int[] one, int[] other) {
    int[] both = new int[one.length + other.length];
    int count = 0;
    for (int i = 0, j = 0; i < one.length || j < other.length; count++) {
      both[count] =
          Math.min(
              i < one.length ? one[i] : Integer.MAX_VALUE,
              j < other.length ? other[j] : Integer.MAX_VALUE);
      i += i < one.length && one[i] == both[count] ? 1 : 0;
      j += j < other.length && other[j] == both[count] ? 1 : 0;
    }
    return count == one.length ? one : Arrays.copyOf(both, count);
  }

  /**
   * Multiplies a partial derivative by a derivative of the operand. A partial derivative that
   * exists nowhere, like that of √a at 0, is taken to be the whole line, so that it excludes
   * nothing.
   */
  private static Interval term(Interval partial, Interval inner) {
    if (partial.lo() == partial.hi() && Math.abs(partial.lo()) == 1) {
      return partial.lo() > 0 ? inner : inner.negate();
    }
    return inner.equals(Interval.ONE) && !partial.isEmpty()
        ? partial
        : (partial.isEmpty() ? Interval.ALL : partial).times(inner);
  }
}
