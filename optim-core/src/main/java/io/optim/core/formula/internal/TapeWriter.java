package io.optim.core.formula.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects nodes into a {@link Tape}. Each method returns the index of the node that it added. */
final class TapeWriter {
  private final Map<String, Integer> firstSeen = new HashMap<>();
  private Op[] ops = new Op[16];
  private int[] left = new int[16];
  private int[] right = new int[16];
  private double[] numbers = new double[16];
  private int size;

  int constant(Op op, double value) {
    int node = add(op, 0, 0);
    numbers[node] = value;
    return node;
  }

  int variable(String name) {
    return add(Op.VARIABLE, firstSeen.computeIfAbsent(name, unseen -> firstSeen.size()), 0);
  }

  int add(Op op, int operand) {
    return add(op, operand, operand);
  }

  int add(Op op, int first, int second) {
    if (size == ops.length) {
      resize(2 * size);
    }
    ops[size] = op;
    left[size] = first;
    right[size] = second;
    return size++;
  }

  /** The tape, with its variables in the given order, or in natural order if none is given. */
  Tape finish(List<String> given) {
    List<String> variables = given.isEmpty() ? Names.inNaturalOrder(firstSeen.keySet()) : given;
    int[] position = new int[firstSeen.size()];
    for (int i = 0; i < variables.size(); i++) {
      Integer seen = firstSeen.get(variables.get(i));
      if (seen != null) {
        position[seen] = i;
      }
    }
    resize(size);
    for (int node = 0; node < size; node++) {
      if (ops[node] == Op.VARIABLE) {
        left[node] = position[left[node]];
      }
    }
    return new Tape(ops, left, right, numbers, variables);
  }

  private void resize(int capacity) {
    ops = Arrays.copyOf(ops, capacity);
    left = Arrays.copyOf(left, capacity);
    right = Arrays.copyOf(right, capacity);
    numbers = Arrays.copyOf(numbers, capacity);
  }
}
