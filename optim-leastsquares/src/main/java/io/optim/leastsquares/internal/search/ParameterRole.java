package io.optim.leastsquares.internal.search;

import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.leastsquares.internal.model.FormulaCurve;
import java.util.Set;

/**
 * What a parameter does in a formula. Through products and fixed powers it sets the size of a term,
 * and what is done with that term tells how large it should be.
 *
 * @param parameter its index
 * @param kind what is done with the term
 * @param term the node of the term
 * @param beside the node that the term is added to or compared with, or is the base of
 * @param logarithmic whether the parameter is the term's logarithm, as in 10^p
 */
record ParameterRole(int parameter, Kind kind, int term, int beside, boolean logarithmic) {
  /** From the most telling to the least. */
  enum Kind {
    /** w in sin(w x): it turns the argument through some angle. */
    FREQUENCY,
    /** b in exp(b x): it spreads the argument over a few units or some tens. */
    RATE,
    /** m in (x − m)²: it cancels its neighbour somewhere among the data. */
    LOCATION,
    /** k in 1/(k + x): it mostly keeps its neighbour away from zero. */
    OFFSET,
    /** b in 1 + b x: it makes the term comparable with its neighbour. */
    BALANCE,
    /** c in (x/c)^n or ln(x/c): it makes the term 1 somewhere among the data. */
    UNIT,
    /** b in b^x. */
    BASE,
    /** n in x^n: a pure number. */
    NUMBER,
    /** Nothing near it tells. */
    FREE;

    /** Whether the term's size leaves the parameter's sign open, and that can matter. */
    boolean isSigned() {
      return this == RATE || this == BALANCE || this == NUMBER || this == FREE;
    }
  }

  private static final Set<String> PERIODIC = Set.of("sin", "cos", "tan", "cot", "sec", "csc");
  private static final Set<String> SCALING = Set.of("abs", "sqrt", "cbrt");
  private static final Set<String> LOGARITHMS = Set.of("ln", "log10", "log2", "log1p");
  private static final Set<String> COMPARING = Set.of("min", "max");

  /**
   * The role of the parameter at a leaf. {@code open} marks the nodes that hold a drawn parameter.
   */
  static ParameterRole of(FormulaCurve curve, int leaf, boolean[] open) {
    Tape tape = curve.tape();
    int term = leaf;
    boolean logarithmic = false;
    for (int up = curve.parent(term); up >= 0; up = curve.parent(term)) {
      boolean raises = !curve.varies(up) && !logarithmic && isRaised(tape, term, up, open);
      if (!raises && !scales(curve, term, up, open)) {
        break;
      }
      logarithmic |= raises;
      term = up;
    }
    int up = curve.parent(term);
    int beside = up < 0 ? term : tape.left(up) == term ? tape.right(up) : tape.left(up);
    return new ParameterRole(
        curve.parameterAt(leaf),
        up < 0 ? Kind.FREE : kind(curve, term, beside, open),
        term,
        beside,
        logarithmic);
  }

  private static boolean isRaised(Tape tape, int node, int up, boolean[] open) {
    return calls(tape, up, Set.of("exp"))
        || (tape.op(up) == Op.POWER && tape.right(up) == node && !open[tape.left(up)]);
  }

  private static boolean scales(FormulaCurve curve, int node, int up, boolean[] open) {
    Tape tape = curve.tape();
    return switch (tape.op(up)) {
      case MULTIPLY, DIVIDE, NEGATE -> true;
      case POWER -> tape.left(up) == node && !open[tape.right(up)] && !curve.varies(tape.right(up));
      default -> calls(tape, up, SCALING);
    };
  }

  private static Kind kind(FormulaCurve curve, int term, int beside, boolean[] open) {
    Tape tape = curve.tape();
    int up = curve.parent(term);
    int sum = wholeSum(curve, term);
    int user = curve.parent(sum);
    boolean varies = curve.varies(term);
    if (varies && isArgument(tape, sum, user)) {
      return calls(tape, user, PERIODIC) ? Kind.FREQUENCY : Kind.RATE;
    }
    if (isSum(tape, up)
        || calls(tape, up, COMPARING)
        || calls(tape, up, Set.of("hypot", "atan2"))) {
      if (!varies && curve.varies(beside)) {
        return isSingularAtZero(curve, sum) ? Kind.OFFSET : Kind.LOCATION;
      }
      return open[beside] && (beside > term || (varies && !curve.varies(beside)))
          ? Kind.FREE
          : Kind.BALANCE;
    }
    if (varies) {
      return Kind.UNIT;
    }
    return tape.op(up) == Op.POWER && tape.left(up) == term && curve.varies(beside)
        ? Kind.BASE
        : Kind.NUMBER;
  }

  /** The greatest sum that a node is a term of; itself, if none. */
  static int wholeSum(FormulaCurve curve, int node) {
    int sum = node;
    while (isSum(curve.tape(), curve.parent(sum))
        || (curve.parent(sum) >= 0 && curve.tape().op(curve.parent(sum)) == Op.NEGATE)) {
      sum = curve.parent(sum);
    }
    return sum;
  }

  /** Whether the term is a constant that is added to the argument of a periodic function. */
  boolean isPhase(FormulaCurve curve) {
    return kind == Kind.LOCATION
        && !logarithmic
        && calls(curve.tape(), curve.parent(wholeSum(curve, term)), PERIODIC);
  }

  /** The term of the model's outermost sum that it belongs to. */
  int summand(FormulaCurve curve) {
    int node = term;
    while (wholeSum(curve, node) != curve.root()) {
      node = curve.parent(node);
    }
    return node;
  }

  /** When it can be drawn: a term that varies before a constant that is set against it. */
  int turn(FormulaCurve curve) {
    return kind == Kind.LOCATION || kind == Kind.OFFSET || kind == Kind.BALANCE
        ? 2 * curve.parent(term) - 1
        : 2 * term;
  }

  private static boolean isArgument(Tape tape, int node, int user) {
    return user >= 0
        && (tape.op(user) == Op.POWER
            ? tape.right(user) == node
            : tape.op(user) == Op.CALL
                && tape.left(user) == tape.right(user)
                && !calls(tape, user, SCALING)
                && !calls(tape, user, LOGARITHMS));
  }

  /** Whether the node is a divisor, or under a root, a logarithm or a power that is not whole. */
  private static boolean isSingularAtZero(FormulaCurve curve, int node) {
    Tape tape = curve.tape();
    int up = curve.parent(node);
    if (up < 0) {
      return false;
    }
    return switch (tape.op(up)) {
      case DIVIDE -> tape.right(up) == node || isSingularAtZero(curve, up);
      case MULTIPLY, NEGATE -> isSingularAtZero(curve, up);
      case POWER ->
          tape.left(up) == node
              && (tape.op(tape.right(up)) != Op.NUMBER
                  || tape.number(tape.right(up)) % 1 != 0
                  || isSingularAtZero(curve, up));
      default -> calls(tape, up, LOGARITHMS) || calls(tape, up, Set.of("sqrt"));
    };
  }

  private static boolean isSum(Tape tape, int node) {
    return node >= 0 && (tape.op(node) == Op.ADD || tape.op(node) == Op.SUBTRACT);
  }

  private static boolean calls(Tape tape, int node, Set<String> functions) {
    return node >= 0 && tape.op(node) == Op.CALL && functions.contains(tape.function(node).name());
  }
}
