package io.optim.core.stationary;

import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import java.util.Arrays;

/** Intervals that hold a formula's value, gradient and Hessian all over a box. */
final class Jet {
  final Interval value;
  final Interval[] gradient;

  /** The lower triangle; empty if it was not asked for. It holds only if {@link #smooth}. */
  private final Interval[][] hessian;

  /** Whether the formula is twice differentiable all over the box. */
  final boolean smooth;

  private final boolean constant;

  private Jet(Interval value, int n, boolean second, boolean smooth, boolean constant) {
    this.value = value;
    this.smooth = smooth;
    this.constant = constant;
    gradient = new Interval[n];
    Arrays.fill(gradient, Interval.ZERO);
    hessian = new Interval[second ? n : 0][];
    for (int i = 0; i < hessian.length; i++) {
      hessian[i] = Arrays.copyOf(gradient, i + 1);
    }
  }

  /**
   * Evaluates the tape, with the Hessian if {@code second}. The value is empty where f is not
   * defined.
   */
  static Jet of(Tape tape, Box box, boolean second) {
    int n = box.dimension();
    Jet[] jets = new Jet[tape.size()];
    for (int node = 0; node < jets.length; node++) {
      if (tape.op(node) == Op.VARIABLE) {
        jets[node] = new Jet(box.side(tape.left(node)), n, second, true, false);
        jets[node].gradient[tape.left(node)] = Interval.ONE;
      } else if (tape.op(node).arity() == 0) {
        jets[node] = new Jet(literal(tape.number(node)), n, second, true, true);
      } else {
        jets[node] = chain(tape.op(node), jets[tape.left(node)], jets[tape.right(node)]);
      }
      if (jets[node].value.isEmpty()) {
        return jets[node];
      }
    }
    return jets[jets.length - 1];
  }

  Interval hessian(int i, int j) {
    return i >= j ? hessian[i][j] : hessian[j][i];
  }

  /** Whether no point of the box can be stationary. */
  boolean excludesZero() {
    return value.isEmpty() || Arrays.stream(gradient).anyMatch(component -> !component.contains(0));
  }

  /** A number such as 0.1 or π is not a double, and lies just beside one. */
  private static Interval literal(double number) {
    return number == Math.rint(number) && number < 1e15
        ? Interval.of(number)
        : Interval.outward(number, number);
  }

  /**
   * ∇v = va ∇a + vb ∇b, and ∇²v = va ∇²a + vb ∇²b + vaa ∇a∇a' + vab (∇a∇b' + ∇b∇a') + vbb ∇b∇b'.
   */
  private static Jet chain(Op op, Jet a, Jet b) {
    Partials p = Partials.of(op, a.value, b.value);
    boolean constant = a.constant && b.constant;
    boolean varyingExponent = op == Op.POWER && !b.constant && a.value.lo() <= 0;
    Jet v =
        new Jet(
            p.value(),
            a.gradient.length,
            a.hessian.length > 0,
            a.smooth && b.smooth && !varyingExponent && (p.smooth() || constant),
            constant);
    for (int i = 0; i < v.gradient.length && !constant; i++) {
      v.gradient[i] = term(p.da(), a.gradient[i]).plus(term(p.db(), b.gradient[i]));
      for (int j = 0; j <= i && i < v.hessian.length; j++) {
        Interval mixed =
            a.gradient[i].times(b.gradient[j]).plus(b.gradient[i].times(a.gradient[j]));
        v.hessian[i][j] =
            term(p.da(), a.hessian[i][j])
                .plus(term(p.db(), b.hessian[i][j]))
                .plus(term(p.daa(), a.outer(i, j)))
                .plus(term(p.dab(), mixed))
                .plus(term(p.dbb(), b.outer(i, j)));
      }
    }
    return v;
  }

  private Interval outer(int i, int j) {
    return i == j ? gradient[i].squared() : gradient[i].times(gradient[j]);
  }

  /** A partial that exists nowhere, as that of √a at 0, rules nothing out. */
  private static Interval term(Interval partial, Interval inner) {
    return (partial.isEmpty() ? Interval.ALL : partial).times(inner);
  }
}
