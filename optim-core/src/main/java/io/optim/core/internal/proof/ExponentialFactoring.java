package io.optim.core.internal.proof;

import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An exclusion test for boxes on which the gradient underflows, such as the tails of a Gaussian.
 * The formula is written as a sum of terms u·e^a, whose gradients are e^a (∇u + u ∇a). Dividing by
 * the dominant e^a keeps the sign of each partial derivative, and needs only the differences of the
 * exponents, so that factor is never computed.
 */
final class ExponentialFactoring {
  /**
   * The test is skipped for a formula with more terms than this, to bound its cost for each box.
   */
  private static final int MAX_TERMS = 100;

  private final IntervalExtension f;

  /** The terms of the formula, or none if the test does not apply. */
  private final List<Term> terms = new ArrayList<>();

  /**
   * One term, ±u·e^a, given by nodes of the tape. The factors multiply to u, and the exponents add
   * up to a. An entry that is the complement ~node stands in the denominator.
   */
  private record Term(boolean negated, List<Integer> factors, List<Integer> exponents) {}

  /** Splits the formula into terms. On the stack, the complement ~node marks a subtracted node. */
  ExponentialFactoring(IntervalExtension f) {
    this.f = f;
    Tape tape = f.tape;
    Deque<Integer> stack = new ArrayDeque<>(List.of(tape.size() - 1));
    while (!stack.isEmpty() && terms.size() <= MAX_TERMS) {
      int entry = stack.pop();
      int node = entry < 0 ? ~entry : entry;
      Op op = tape.op(node);
      if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
        stack.push((entry < 0) != (op == Op.NEGATE) ? ~tape.left(node) : tape.left(node));
        if (op != Op.NEGATE) {
          stack.push((entry < 0) != (op == Op.SUBTRACT) ? ~tape.right(node) : tape.right(node));
        }
      } else {
        terms.add(term(node, entry < 0));
      }
    }
    if (!stack.isEmpty() || terms.stream().allMatch(term -> term.exponents().isEmpty())) {
      terms.clear();
    }
  }

  private Term term(int root, boolean negated) {
    Tape tape = f.tape;
    List<Integer> factors = new ArrayList<>();
    List<Integer> exponents = new ArrayList<>();
    boolean isNegative = negated;
    Deque<Integer> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty()) {
      int entry = stack.pop();
      int node = entry < 0 ? ~entry : entry;
      Op op = tape.op(node);
      if (op == Op.MULTIPLY || op == Op.DIVIDE) {
        stack.push(entry < 0 ? ~tape.left(node) : tape.left(node));
        stack.push((entry < 0) != (op == Op.DIVIDE) ? ~tape.right(node) : tape.right(node));
      } else if (op == Op.NEGATE) {
        isNegative = !isNegative;
        stack.push(entry < 0 ? ~tape.left(node) : tape.left(node));
      } else if (op == Op.CALL && tape.function(node).name().equals("exp")) {
        exponents.add(entry < 0 ? ~tape.left(node) : tape.left(node));
      } else if (op == Op.POWER && tape.op(tape.left(node)) == Op.E) {
        exponents.add(entry < 0 ? ~tape.right(node) : tape.right(node));
      } else {
        factors.add(entry);
      }
    }
    return new Term(isNegative, factors, exponents);
  }

  /**
   * Returns whether the test proves that the box contains no stationary point. The argument {@code
   * plain} is the ordinary enclosure over the box, which must show that f is smooth there.
   */
  boolean excludesZero(Box box, Jet plain) {
    if (terms.isEmpty() || !plain.smooth) {
      return false;
    }
    List<Jet> factorJets = terms.stream().map(term -> product(term, box)).toList();
    List<Jet> exponentJets = terms.stream().map(term -> exponent(term, box)).toList();
    return !box.every(i -> scaledPartial(factorJets, exponentJets, i).contains(0));
  }

  /** Encloses ∂f/∂x_i divided by the dominant exponential among the terms that depend on x_i. */
  private Interval scaledPartial(List<Jet> factorJets, List<Jet> exponentJets, int i) {
    Interval[] slopes = new Interval[terms.size()];
    Arrays.setAll(
        slopes,
        k ->
            factorJets
                .get(k)
                .gradient(i)
                .plus(factorJets.get(k).value.times(exponentJets.get(k).gradient(i))));
    int dominant =
        IntStream.range(0, slopes.length)
            .filter(k -> !slopes[k].isZero())
            .boxed()
            .max(Comparator.comparingDouble(k -> exponentJets.get(k).value.hi()))
            .orElse(0);
    Interval sum = slopes[dominant];
    for (int k = 0; k < slopes.length; k++) {
      sum =
          k == dominant
              ? sum
              : sum.plus(
                  slopes[k].times(
                      IntervalMath.exp(
                          exponentJets.get(k).value.minus(exponentJets.get(dominant).value))));
    }
    return sum;
  }

  private Jet product(Term term, Box box) {
    Jet u = Jet.constant(Interval.of(term.negated() ? -1 : 1));
    for (int entry : term.factors()) {
      Jet next = f.over(entry < 0 ? ~entry : entry, box, IntervalExtension.Order.GRADIENT);
      Partials p =
          entry < 0
              ? Partials.quotient(u.value, next.value)
              : Partials.linear(u.value.times(next.value), next.value, u.value, true);
      u = Jet.chain(p, u, next, false);
    }
    return u;
  }

  private Jet exponent(Term term, Box box) {
    Jet a = Jet.constant(Interval.ZERO);
    for (int entry : term.exponents()) {
      Jet next = f.over(entry < 0 ? ~entry : entry, box, IntervalExtension.Order.GRADIENT);
      Interval sign = Interval.of(entry < 0 ? -1 : 1);
      a =
          Jet.chain(
              Partials.linear(a.value.plus(next.value.times(sign)), Interval.ONE, sign, true),
              a,
              next,
              false);
    }
    return a;
  }
}
