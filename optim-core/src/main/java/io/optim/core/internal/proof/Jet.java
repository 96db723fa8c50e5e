package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.Partials;
import java.util.Arrays;

/** Intervals that hold a formula's value, gradient and Hessian all over a box. */
public final class Jet {
  private static final int[] NO_VARIABLES = {};
  private static final Interval[] NO_ENTRIES = {};

  /** Empty where f is defined nowhere. */
  Interval value;

  /** Whether f is twice differentiable all over the box. The Hessian holds only then. */
  boolean smooth = true;

  /** Whether f is defined and continuous all over the box. The gradient holds every slope. */
  boolean continuous = true;

  /** The variables that it depends on, in order. The derivatives are by their places here. */
  private int[] support;

  private Interval[] gradient;

  /** The lower triangle by rows, unless it is all zero or was not asked for. */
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

  /** f. */
  public Interval value() {
    return value;
  }

  /** Whether f is twice differentiable all over the box. */
  public boolean isSmooth() {
    return smooth;
  }

  /** Returns whether f is defined and continuous on the whole box. */
  public boolean isContinuous() {
    return continuous;
  }

  /** ∂f/∂x_i. */
  public Interval gradient(int i) {
    int position = Arrays.binarySearch(support, i);
    return position < 0 ? Interval.ZERO : gradient[position];
  }

  /** ∂²f/∂x_i∂x_j. */
  public Interval hessian(int i, int j) {
    int row = Arrays.binarySearch(support, Math.max(i, j));
    int column = Arrays.binarySearch(support, Math.min(i, j));
    return row < 0 || column < 0 || hessian.length == 0
        ? Interval.ZERO
        : hessian[index(row, column)];
  }

  /** Whether no point of the box can be stationary. */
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

  /** Whether x_i is in the formula. */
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
   * v(a, b), by ∇v = va ∇a + vb ∇b and ∇²v = va ∇²a + vb ∇²b + vaa ∇a∇a' + vab (∇a∇b' + ∇b∇a') +
   * vbb ∇b∇b'. It may be made in a's arrays.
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

  private void add(Interval partial, Jet inner) {
    int[] positions = positionsOf(inner);
    for (int i = 0; i < positions.length; i++) {
      gradient[positions[i]] = gradient[positions[i]].plus(term(partial, inner.gradient[i]));
      for (int j = 0; j <= i && inner.hessian.length > 0; j++) {
        addEntry(positions[i], positions[j], term(partial, inner.hessian[index(i, j)]));
      }
    }
  }

  /** Adds c ∇a∇a', or else c (∇a∇b' + ∇b∇a'). */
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

  /** The first itself, if it holds the second. */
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

  /** A partial that exists nowhere, as that of √a at 0, rules nothing out. */
  private static Interval term(Interval partial, Interval inner) {
    if (partial.lo() == partial.hi() && Math.abs(partial.lo()) == 1) {
      return partial.lo() > 0 ? inner : inner.negate();
    }
    return inner.equals(Interval.ONE) && !partial.isEmpty()
        ? partial
        : (partial.isEmpty() ? Interval.ALL : partial).times(inner);
  }
}
