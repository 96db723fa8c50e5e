package io.optim.core.internal.proof;

import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Calculus;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A formula over boxes. */
public final class IntervalExtension {
  /** These are continuous at their kinks and cusps. */
  private static final List<String> CONTINUOUS_FUNCTIONS =
      List.of("abs", "min", "max", "hypot", "cbrt");

  /**
   * An exponent this near a whole number, as a part of it, is that number if doubles make it so.
   */
  private static final double INTEGER_TOLERANCE = 1e-14;

  final Tape tape;

  /** The value of each node that has no variable in it. */
  private final @Nullable Interval[] constants;

  /** How many derivatives are wanted. */
  public enum Order {
    /** None. */
    VALUE,
    /** The first. */
    GRADIENT,
    /** The first and the second. */
    HESSIAN
  }

  /** Works out the formula's constants. */
  public IntervalExtension(Formula formula) {
    tape = Internals.of(formula).tape();
    constants = new Interval[tape.size()];
    double[] rounded = new double[tape.size()];
    for (int node = 0; node < tape.size(); node++) {
      if (tape.op(node).isLeaf()) {
        if (tape.op(node) != Op.VARIABLE) {
          rounded[node] = tape.number(node);
          constants[node] = Interval.literal(rounded[node]);
        }
        continue;
      }
      int right = isUnary(node) ? tape.left(node) : tape.right(node);
      if (tape.op(node) == Op.POWER) {
        constants[right] = asExponent(constants[right], rounded[right]);
      }
      Interval a = constants[tape.left(node)];
      Interval b = constants[right];
      if (a != null && b != null) {
        rounded[node] = Calculus.value(tape, node, rounded[tape.left(node)], rounded[right]);
        constants[node] = Calculus.over(tape, node, a, b).value();
      }
    }
  }

  /** x^(6/3) is x², and has a value for negative x, as it does when the formula is evaluated. */
  private static @Nullable Interval asExponent(@Nullable Interval exact, double rounded) {
    return exact != null
            && rounded == Math.rint(rounded)
            && exact.width() <= INTEGER_TOLERANCE * Math.abs(rounded)
        ? Interval.of(rounded)
        : exact;
  }

  boolean isUnary(int node) {
    return tape.op(node) == Op.NEGATE
        || (tape.op(node) == Op.CALL && tape.function(node).arguments() == Builtin.Arguments.ONE);
  }

  @Nullable Interval constant(int node) {
    return constants[node];
  }

  /** About how many interval operations a box takes, with a step of Newton's method. */
  public double cost() {
    double n = tape.variables().size();
    return 300 + tape.size() * (10 + n) + n * n * n;
  }

  /** The formula over a box. */
  public Jet over(Box box, Order order) {
    return over(tape.size() - 1, box, order);
  }

  /** The part of it that ends in a node. */
  Jet over(int root, Box box, Order order) {
    int first = root;
    while (!tape.op(first).isLeaf()) {
      first = isUnary(first) ? tape.left(first) : Math.min(tape.left(first), tape.right(first));
    }
    @Nullable Jet[] jets = new Jet[root - first + 1];
    for (int node = first; ; node++) {
      Interval known = constants[node];
      Jet jet;
      if (known != null) {
        jet = Jet.constant(known);
      } else if (tape.op(node) == Op.VARIABLE) {
        Interval side = box.side(tape.left(node));
        jet = order == Order.VALUE ? Jet.constant(side) : Jet.variable(tape.left(node), side);
      } else {
        Jet a = take(jets, tape.left(node) - first);
        jet =
            apply(
                node,
                a,
                isUnary(node) ? Jet.constant(a.value) : take(jets, tape.right(node) - first),
                order);
      }
      if (jet.value.isEmpty() || node == root) {
        jet.continuous &= !jet.value.isEmpty();
        return jet;
      }
      jets[node - first] = jet;
    }
  }

  /** Each node is an operand once. */
  private static Jet take(@Nullable Jet[] jets, int index) {
    Jet jet = Objects.requireNonNull(jets[index]);
    jets[index] = null;
    return jet;
  }

  private Jet apply(int node, Jet a, Jet b, Order order) {
    boolean isPower = tape.op(node) == Op.POWER;
    boolean fixedExponent = isPower && constants[tape.right(node)] != null;
    Partials p =
        fixedExponent
                && b.value.width() == 0
                && b.value.lo() == Math.rint(b.value.lo())
                && b.value.lo() >= 2
                && b.value.lo() < Integer.MAX_VALUE
            ? integerPower(a.value, b.value.lo())
            : Calculus.over(tape, node, a.value, b.value);
    boolean smooth = p.smooth() && !(isPower && !fixedExponent && a.value.lo() <= 0);
    Jet v = Jet.chain(p, a, b, order == Order.HESSIAN);
    v.smooth = a.smooth && b.smooth && smooth;
    v.continuous = a.continuous && b.continuous && (smooth || isContinuous(node, a.value, b.value));
    return v;
  }

  private static Partials integerPower(Interval a, double k) {
    return Partials.unary(
        IntervalMath.power(a, k),
        IntervalMath.power(a, k - 1).times(k),
        IntervalMath.power(a, k - 2).times(Interval.of(k).times(k - 1)),
        true);
  }

  private boolean isContinuous(int node, Interval a, Interval b) {
    if (tape.op(node) != Op.CALL) {
      return tape.op(node) == Op.POWER && a.lo() >= 0 && b.lo() > 0;
    }
    String name = tape.function(node).name();
    return CONTINUOUS_FUNCTIONS.contains(name) || (name.equals("sqrt") && a.lo() >= 0);
  }
}
