package io.optim.core.formula.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Tape} node by node. Each method that adds a node returns the node's index. */
final class TapeWriter {
  private final Map<String, Integer> variableIndexes = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private byte[] codes = new byte[16];
  private int[] left = new int[16];
  private int[] right = new int[16];
  private double[] numbers = new double[16];
  private @Nullable String[] typed = {};
  private int size;
  private int literals;

  int size() {
    return size;
  }

  int constant(Op op, double value) {
    if (literals == numbers.length) {
      numbers = Arrays.copyOf(numbers, literals + literals / 2);
    }
    numbers[literals] = value;
    return add(op, literals++, 0);
  }

  /** Adds a literal, and keeps its text if its double would print as another number. */
  int literal(String text, double value) {
    int node = constant(Op.NUMBER, value);
    if (!ExactConstants.isPrintedAs(text, value)) {
      typed = typed.length < numbers.length ? Arrays.copyOf(typed, numbers.length) : typed;
      typed[left[node]] = text;
    }
    return node;
  }

  /** Returns the nodes so far as a tape, which is valid until the next one is added. */
  Tape view() {
    return new Tape(codes, left, right, numbers, typed, names);
  }

  /**
   * Adds an integer. A negative one becomes the negation of a literal, as it would if it were
   * typed, so that the printed formula parses back to the same tape.
   */
  int integer(long value) {
    int node = constant(Op.NUMBER, Math.abs((double) value));
    return value < 0 ? add(Op.NEGATE, node, node) : node;
  }

  int variable(String name) {
    if (variableIndexes.putIfAbsent(name, names.size()) == null) {
      names.add(name);
    }
    return add(Op.VARIABLE, variableIndexes.getOrDefault(name, 0), 0);
  }

  /** Adds an operation. For a unary one, pass its operand twice. */
  int add(Op op, int first, int second) {
    return add(Tape.code(op), first, second);
  }

  int call(String function, int first, int second) {
    return add(Tape.code(function), first, second);
  }

  private int add(byte code, int first, int second) {
    if (size == codes.length) {
      resize(size + size / 2);
    }
    codes[size] = code;
    left[size] = first;
    right[size] = second;
    return size++;
  }

  /**
   * Evaluates the subtree that was added last, whose first node is {@code from}. Returns NaN if it
   * contains a variable.
   */
  double value(int from, int root) {
    Tape tape = view();
    double[] values = new double[size - from];
    for (int node = from; node < size; node++) {
      if (tape.op(node) == Op.VARIABLE) {
        return Double.NaN;
      }
      values[node - from] =
          tape.op(node).isLeaf()
              ? tape.number(node)
              : DerivativeRules.value(
                  tape, node, values[left[node] - from], values[right[node] - from]);
    }
    return values[root - from];
  }

  /** Returns the value of a node that is a numeric literal, or NaN for any other node. */
  double literalValue(int node) {
    return codes[node] == Tape.code(Op.NUMBER) ? numbers[left[node]] : Double.NaN;
  }

  /** Removes the given node and all later ones. */
  void truncate(int node) {
    size = node;
  }

  /** Returns the names of the variables that occur on the tape, in no particular order. */
  List<String> variables() {
    BitSet used = new BitSet();
    IntStream.range(0, size).filter(this::isVariable).forEach(node -> used.set(left[node]));
    return used.stream().mapToObj(names::get).toList();
  }

  /**
   * Returns the tape, with its variables in the given order. The writer must not be used
   * afterwards.
   */
  Tape finish(List<String> variables) {
    int[] position = new int[names.size()];
    for (int i = 0; i < variables.size(); i++) {
      Integer place = variableIndexes.get(variables.get(i));
      if (place != null) {
        position[place] = i;
      }
    }
    resize(size);
    IntStream.range(0, size)
        .filter(this::isVariable)
        .forEach(node -> left[node] = position[left[node]]);
    return new Tape(codes, left, right, Arrays.copyOf(numbers, literals), typed, variables);
  }

  private boolean isVariable(int node) {
    return codes[node] == Tape.code(Op.VARIABLE);
  }

  private void resize(int capacity) {
    codes = Arrays.copyOf(codes, capacity);
    left = Arrays.copyOf(left, capacity);
    right = Arrays.copyOf(right, capacity);
  }
}
