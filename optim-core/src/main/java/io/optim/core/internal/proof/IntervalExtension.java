package io.optim.core.internal.proof;

import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.DerivativeRules;
import io.optim.core.formula.internal.ExactConstants;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The natural interval extension of a formula and of its first two derivatives. It evaluates the
 * tape over a box in interval arithmetic, with forward-mode automatic differentiation.
 */
public final class IntervalExtension {
  /** The functions that are continuous even where they are not smooth. */
  private static final List<String> CONTINUOUS_FUNCTIONS =
      List.of("abs", "min", "max", "hypot", "cbrt");

  /** The functions whose values have no enclosure but their whole range. */
  private static final List<String> LOOSE_FUNCTIONS = List.of("erf", "erfc", "gamma", "lgamma");

  /**
   * A constant exponent that rational arithmetic cannot evaluate counts as an integer if floating
   * point evaluates it to one, and the width of its enclosure is at most this fraction of it, as
   * rounding alone would make it.
   */
  private static final double INTEGER_TOLERANCE = 1e-14;

  final Tape tape;
  private final boolean isTight;

  /** The enclosure of each node that depends on no variable, and null for the other nodes. */
  private final @Nullable Interval[] constants;

  /** The constant nodes that contain a literal with more digits than its double keeps. */
  private final BitSet losesDigits = new BitSet();

  /** The highest derivative to enclose. */
  public enum Order {
    /** Only the value is enclosed. */
    VALUE,
    /** The value and the gradient are enclosed. */
    GRADIENT,
    /** The value, the gradient and the Hessian are enclosed. */
    HESSIAN
  }

  /** Prepares a formula for evaluation, by enclosing its constant subexpressions once. */
  public IntervalExtension(Formula formula) {
    this(Internals.of(formula).tape());
  }

  /** Prepares a tape for evaluation, by enclosing its constant subexpressions once. */
  public IntervalExtension(Tape tape) {
    this.tape = tape;
    isTight =
        IntStream.range(0, tape.size())
            .noneMatch(
                node ->
                    tape.op(node) == Op.CALL
                        && LOOSE_FUNCTIONS.contains(tape.function(node).name()));

    constants = new Interval[tape.size()];
    double[] rounded = new double[tape.size()];
    for (int node = 0; node < tape.size(); node++) {
      if (tape.op(node).isLeaf()) {
        if (tape.op(node) != Op.VARIABLE) {
          rounded[node] = tape.number(node);
          constants[node] = tape.enclosure(node);
          losesDigits.set(node, tape.losesDigits(node));
        }
        continue;
      }
      int right = isUnary(node) ? tape.left(node) : tape.right(node);
      if (tape.op(node) == Op.POWER) {
        constants[right] = asExponent(right, rounded[right]);
      }
      Interval a = constants[tape.left(node)];
      Interval b = constants[right];
      if (a != null && b != null) {
        rounded[node] = DerivativeRules.value(tape, node, rounded[tape.left(node)], rounded[right]);
        losesDigits.set(node, losesDigits.get(tape.left(node)) || losesDigits.get(right));
        constants[node] = fold(node, a, b);
      }
    }
  }

  /** Encloses an operation on constants, or returns null to leave that to the jets. */
  private @Nullable Interval fold(int node, Interval a, Interval b) {
    Partials p = DerivativeRules.over(tape, node, a, b);
    if (!losesDigits.get(node)) {
      return p.value();
    }
    // The lost digits may put an operand outside the domain, which only a jet can record.
    boolean isDefined = p.smooth() || isContinuous(node, a, b);
    return ExactConstants.value(tape, node)
        .map(ExactConstants::enclosure)
        .orElse(isDefined ? p.value() : null);
  }

  /** Returns whether a literal has more digits than the formula's values in doubles can show. */
  public boolean losesDigits() {
    return !losesDigits.isEmpty();
  }

  /**
   * Replaces the enclosure of a constant exponent by an integer where rounding alone hides one. So
   * x^(6/3) is x², and is defined for negative x, as it is when the formula is evaluated at a
   * point. An exponent that only rounds to an integer, such as 2 + 1e-17, keeps its enclosure.
   */
  private @Nullable Interval asExponent(int node, double rounded) {
    Interval enclosure = constants[node];
    if (enclosure == null
        || enclosure.width() == 0
        || !Double.isFinite(rounded)
        || rounded != Math.rint(rounded)) {
      return enclosure;
    }
    boolean isInteger =
        ExactConstants.value(tape, node)
            .map(new BigFraction(rounded)::equals)
            .orElse(
                !losesDigits.get(node)
                    && enclosure.width() <= INTEGER_TOLERANCE * Math.abs(rounded));
    return isInteger ? Interval.of(rounded) : enclosure;
  }

  /** Returns whether the enclosure at a point is only as wide as rounding makes it. */
  public boolean isTight() {
    return isTight;
  }

  boolean isUnary(int node) {
    return tape.op(node) == Op.NEGATE
        || (tape.op(node) == Op.CALL && tape.function(node).arguments() == Builtin.Arguments.ONE);
  }

  @Nullable Interval constant(int node) {
    return constants[node];
  }

  /**
   * Returns a rough count of the interval operations that one box takes: a fixed overhead, a pass
   * over the tape with n derivatives, and n³ for an interval Newton step.
   */
  public double cost() {
    double n = tape.variables().size();
    return 300 + tape.size() * (10 + n) + n * n * n;
  }

  /** Encloses the formula and its derivatives up to the given order over a box. */
  public Jet over(Box box, Order order) {
    return over(tape.size() - 1, box, order);
  }

  /**
   * Encloses the subexpression with the given root. The value is empty as soon as any of its nodes
   * is defined nowhere in the box.
   */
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
      } else if (tape.left(node) < first) {
        // The nodes of log(a, b) are a, b, ln a and ln b, so ln a lies among those of ln b.
        continue;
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

  /** Removes and returns an operand's jet, which only the operand's one parent needs. */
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
            : DerivativeRules.over(tape, node, a.value, b.value);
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

  /**
   * Returns whether an operation that is not smooth on these operands is still continuous on them.
   */
  private boolean isContinuous(int node, Interval a, Interval b) {
    if (tape.op(node) != Op.CALL) {
      return tape.op(node) == Op.POWER && a.lo() >= 0 && b.lo() > 0;
    }
    String name = tape.function(node).name();
    return CONTINUOUS_FUNCTIONS.contains(name) || (name.equals("sqrt") && a.lo() >= 0);
  }
}
