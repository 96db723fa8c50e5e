package io.optim.leastsquares.internal.search;

import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.leastsquares.internal.model.FormulaCurve;
import java.util.Set;

/**
 * What one occurrence of a parameter does in a formula. Through products and constant powers the
 * parameter sets the size of a term, and the way that the formula uses the term suggests how large
 * it should be.
 *
 * @param parameter the index of the parameter
 * @param kind how the formula uses the term
 * @param term the node of the term
 * @param sibling the node that the term is added to or compared with, or its exponent if it is a
 *     base
 * @param logarithmic whether the parameter sets the term's logarithm, as in 10^p
 */
record ParameterRole(int parameter, Kind kind, int term, int sibling, boolean logarithmic) {
  /** The uses of a term, from the most informative about its size to the least. */
  enum Kind {
    /** Like w in sin(w x), the parameter turns the argument through some angle over the data. */
    FREQUENCY,
    /** Like b in exp(b x), the parameter gives the argument a range of a few units to some tens. */
    RATE,
    /** Like m in (x − m)², the parameter cancels its sibling somewhere among the data. */
    LOCATION,
    /** Like k in 1/(k + x), the parameter usually keeps the sum away from zero. */
    OFFSET,
    /** Like b in 1 + b x, the parameter makes the term comparable with its sibling. */
    BALANCE,
    /** Like c in (x/c)^n or ln(x/c), the parameter makes the term 1 somewhere among the data. */
    UNIT,
    /** Like b in b^x, the parameter is the base of an exponential. */
    BASE,
    /** Like n in x^n, the parameter is a pure number. */
    NUMBER,
    /** Nothing in the formula suggests a size. */
    FREE;

    /**
     * Returns whether the parameter's sign matters and must be drawn apart from the term's size.
     */
    boolean isSigned() {
      return this == RATE || this == BALANCE || this == NUMBER || this == FREE;
    }
  }

  private static final Set<String> PERIODIC = Set.of("sin", "cos", "tan", "cot", "sec", "csc");
  private static final Set<String> SCALING = Set.of("abs", "sqrt", "cbrt");
  private static final Set<String> LOGARITHMS = Set.of("ln", "log10", "log2", "log1p");
  private static final Set<String> COMPARING = Set.of("min", "max");

  /**
   * Returns the role of the parameter at a leaf.
   *
   * @param dependsOnDrawn marks the nodes that depend on a parameter that is to be drawn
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

  /** Returns whether the parent's size is proportional to a constant power of the node's size. */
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

  /** Returns the largest sum of which a node is a term, or the node itself if there is none. */
  static int enclosingSum(FormulaCurve curve, int node) {
    int sum = node;
    while (isSum(curve.tape(), curve.parent(sum))
        || (curve.parent(sum) >= 0 && curve.tape().op(curve.parent(sum)) == Op.NEGATE)) {
      sum = curve.parent(sum);
    }
    return sum;
  }

  /**
   * Returns whether the term is a constant that is added to the argument of a periodic function.
   */
  boolean isPhase(FormulaCurve curve) {
    return kind == Kind.LOCATION
        && !logarithmic
        && calls(curve.tape(), curve.parent(enclosingSum(curve, term)), PERIODIC);
  }

  /** Returns the term of the model's outermost sum that holds this role's term. */
  int summand(FormulaCurve curve) {
    int node = term;
    while (enclosingSum(curve, node) != curve.root()) {
      node = curve.parent(node);
    }
    return node;
  }

  /**
   * Returns a key that sorts the parameters in the order of drawing. A term that varies comes
   * before a constant that is measured against it.
   */
  int drawOrder(FormulaCurve curve) {
    return kind == Kind.LOCATION || kind == Kind.OFFSET || kind == Kind.BALANCE
        ? 2 * curve.parent(term) - 1
        : 2 * term;
  }

  /**
   * Returns whether the node is an exponent, or the argument of a function such as exp or sin,
   * whose scale is 1.
   */
  private static boolean isArgument(Tape tape, int node, int consumer) {
    return consumer >= 0
        && (tape.op(consumer) == Op.POWER
            ? tape.right(consumer) == node
            : tape.op(consumer) == Op.CALL
                && tape.left(consumer) == tape.right(consumer)
                && !calls(tape, consumer, SCALING)
                && !calls(tape, consumer, LOGARITHMS));
  }

  /**
   * Returns whether the node is a divisor, or lies under a square root, a logarithm or a power
   * whose exponent is not a literal integer.
   */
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
