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
 * @param sibling the node that the term is added to or compared with, or is the base of
 * @param logarithmic whether the parameter is the term's logarithm, as in 10^p
 */
record ParameterRole(int parameter, Kind kind, int term, int sibling, boolean logarithmic) {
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
   * The role of the parameter at a leaf. {@code dependsOnDrawn} marks the nodes that hold a drawn
   * parameter.
   */
  static ParameterRole of(FormulaCurve curve, int leaf, boolean[] dependsOnDrawn) {
    Tape tape = curve.tape();
    int term = leaf;
    boolean logarithmic = false;
    for (int parent = curve.parent(term); parent >= 0; parent = curve.parent(term)) {
      boolean exponentiates =
          !curve.varies(parent) && !logarithmic && isExponent(tape, term, parent, dependsOnDrawn);
      if (!exponentiates && !scales(curve, term, parent, dependsOnDrawn)) {
        break;
      }
      logarithmic |= exponentiates;
      term = parent;
    }
    int parent = curve.parent(term);
    int sibling =
        parent < 0 ? term : tape.left(parent) == term ? tape.right(parent) : tape.left(parent);
    return new ParameterRole(
        curve.parameterAt(leaf),
        parent < 0 ? Kind.FREE : kind(curve, term, sibling, dependsOnDrawn),
        term,
        sibling,
        logarithmic);
  }

  private static boolean isExponent(Tape tape, int node, int parent, boolean[] dependsOnDrawn) {
    return calls(tape, parent, Set.of("exp"))
        || (tape.op(parent) == Op.POWER
            && tape.right(parent) == node
            && !dependsOnDrawn[tape.left(parent)]);
  }

  private static boolean scales(
      FormulaCurve curve, int node, int parent, boolean[] dependsOnDrawn) {
    Tape tape = curve.tape();
    return switch (tape.op(parent)) {
      case MULTIPLY, DIVIDE, NEGATE -> true;
      case POWER ->
          tape.left(parent) == node
              && !dependsOnDrawn[tape.right(parent)]
              && !curve.varies(tape.right(parent));
      default -> calls(tape, parent, SCALING);
    };
  }

  private static Kind kind(FormulaCurve curve, int term, int sibling, boolean[] dependsOnDrawn) {
    Tape tape = curve.tape();
    int parent = curve.parent(term);
    int sum = enclosingSum(curve, term);
    int consumer = curve.parent(sum);
    boolean varies = curve.varies(term);
    if (varies && isArgument(tape, sum, consumer)) {
      return calls(tape, consumer, PERIODIC) ? Kind.FREQUENCY : Kind.RATE;
    }
    if (isSum(tape, parent)
        || calls(tape, parent, COMPARING)
        || calls(tape, parent, Set.of("hypot", "atan2"))) {
      if (!varies && curve.varies(sibling)) {
        return isSingularAtZero(curve, sum) ? Kind.OFFSET : Kind.LOCATION;
      }
      return dependsOnDrawn[sibling] && (sibling > term || (varies && !curve.varies(sibling)))
          ? Kind.FREE
          : Kind.BALANCE;
    }
    if (varies) {
      return Kind.UNIT;
    }
    return tape.op(parent) == Op.POWER && tape.left(parent) == term && curve.varies(sibling)
        ? Kind.BASE
        : Kind.NUMBER;
  }

  /** The greatest sum that a node is a term of; itself, if none. */
  static int enclosingSum(FormulaCurve curve, int node) {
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
        && calls(curve.tape(), curve.parent(enclosingSum(curve, term)), PERIODIC);
  }

  /** The term of the model's outermost sum that it belongs to. */
  int summand(FormulaCurve curve) {
    int node = term;
    while (enclosingSum(curve, node) != curve.root()) {
      node = curve.parent(node);
    }
    return node;
  }

  /** When it can be drawn: a term that varies before a constant that is set against it. */
  int drawOrder(FormulaCurve curve) {
    return kind == Kind.LOCATION || kind == Kind.OFFSET || kind == Kind.BALANCE
        ? 2 * curve.parent(term) - 1
        : 2 * term;
  }

  private static boolean isArgument(Tape tape, int node, int consumer) {
    return consumer >= 0
        && (tape.op(consumer) == Op.POWER
            ? tape.right(consumer) == node
            : tape.op(consumer) == Op.CALL
                && tape.left(consumer) == tape.right(consumer)
                && !calls(tape, consumer, SCALING)
                && !calls(tape, consumer, LOGARITHMS));
  }

  /** Whether the node is a divisor, or under a root, a logarithm or a power that is not whole. */
  private static boolean isSingularAtZero(FormulaCurve curve, int node) {
    Tape tape = curve.tape();
    int parent = curve.parent(node);
    if (parent < 0) {
      return false;
    }
    return switch (tape.op(parent)) {
      case DIVIDE -> tape.right(parent) == node || isSingularAtZero(curve, parent);
      case MULTIPLY, NEGATE -> isSingularAtZero(curve, parent);
      case POWER ->
          tape.left(parent) == node
              && (tape.op(tape.right(parent)) != Op.NUMBER
                  || tape.number(tape.right(parent)) % 1 != 0
                  || isSingularAtZero(curve, parent));
      default -> calls(tape, parent, LOGARITHMS) || calls(tape, parent, Set.of("sqrt"));
    };
  }

  private static boolean isSum(Tape tape, int node) {
    return node >= 0 && (tape.op(node) == Op.ADD || tape.op(node) == Op.SUBTRACT);
  }

  private static boolean calls(Tape tape, int node, Set<String> functions) {
    return node >= 0 && tape.op(node) == Op.CALL && functions.contains(tape.function(node).name());
  }
}
