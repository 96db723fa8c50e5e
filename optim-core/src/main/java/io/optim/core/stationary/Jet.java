package io.optim.core.stationary;

import io.optim.core.formula.internal.Calculus;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.Partials;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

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
    // Each node is an operand once, so only those that wait for their operation are kept.
    Map<Integer, Jet> waiting = new HashMap<>();
    for (int node = 0; ; node++) {
      Jet jet;
      if (tape.op(node) == Op.VARIABLE) {
        jet = new Jet(box.side(tape.left(node)), n, second, true, false);
        jet.gradient[tape.left(node)] = Interval.ONE;
      } else if (tape.op(node).isLeaf()) {
        jet = new Jet(Interval.literal(tape.number(node)), n, second, true, true);
      } else {
        Jet a = Objects.requireNonNull(waiting.remove(tape.left(node)));
        jet = chain(tape, node, a, Objects.requireNonNullElse(waiting.remove(tape.right(node)), a));
      }
      if (jet.value.isEmpty() || node == tape.size() - 1) {
        return jet;
      }
      waiting.put(node, jet);
    }
  }

  Interval hessian(int i, int j) {
    return i >= j ? hessian[i][j] : hessian[j][i];
  }

  /** Whether no point of the box can be stationary. */
  boolean excludesZero() {
    return value.isEmpty() || Arrays.stream(gradient).anyMatch(component -> !component.contains(0));
  }

  /**
   * ∇v = va ∇a + vb ∇b, and ∇²v = va ∇²a + vb ∇²b + vaa ∇a∇a' + vab (∇a∇b' + ∇b∇a') + vbb ∇b∇b'.
   */
  private static Jet chain(Tape tape, int node, Jet a, Jet b) {
    Partials p = Calculus.over(tape, node, a.value, b.value);
    boolean constant = a.constant && b.constant;
    boolean varyingExponent = tape.op(node) == Op.POWER && !b.constant && a.value.lo() <= 0;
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
