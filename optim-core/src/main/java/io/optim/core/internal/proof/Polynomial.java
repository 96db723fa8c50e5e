package io.optim.core.internal.proof;

import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A formula expanded into monomials, used to prove that it has no stationary point far from the
 * origin. Substitute x = u/t, with max |u_j| = 1 and t > 0. If ∂f/∂x_i has degree d, then t^d
 * ∂f/∂x_i is a polynomial in u and t with the same sign. The unbounded outside of a cube thus
 * becomes a bounded set with t near 0, which can be searched by bisection.
 *
 * @param terms the coefficient of each monomial, keyed by the list of the variables' exponents
 */
record Polynomial(Map<List<Integer>, Interval> terms) {
  /**
   * Expansion is abandoned beyond this many monomials, since their number can grow exponentially.
   */
  private static final int MAX_TERMS = 500;

  /** A power with a higher exponent than this is not expanded. */
  private static final int MAX_DEGREE = 32;

  /** A tape with more nodes than this is not expanded. */
  private static final int MAX_NODES = 5000;

  /** Expands a formula. Returns nothing if it is not a polynomial, or is too large. */
  static Optional<Polynomial> of(IntervalExtension f) {
    Tape tape = f.tape;
    int n = tape.variables().size();
    Map<Integer, Polynomial> expanded = new HashMap<>();
    for (int node = 0; node < tape.size(); node++) {
      Interval known = f.constant(node);
      int variable = known == null && tape.op(node) == Op.VARIABLE ? tape.left(node) : -1;
      Polynomial next =
          known != null || variable >= 0
              ? new Polynomial(
                  Map.of(
                      IntStream.range(0, n).mapToObj(j -> j == variable ? 1 : 0).toList(),
                      known == null ? Interval.ONE : known))
              : combine(f, node, expanded);
      if (next == null
          || next.terms.size() > MAX_TERMS
          || node > MAX_NODES
          || !next.terms.values().stream().allMatch(Interval::isBounded)) {
        return Optional.empty();
      }
      expanded.put(node, next);
    }
    return Optional.ofNullable(expanded.get(tape.size() - 1));
  }

  /** Expands one operation from its expanded operands, or returns null if that is not possible. */
  private static @Nullable Polynomial combine(
      IntervalExtension f, int node, Map<Integer, Polynomial> expanded) {
    Polynomial a = Objects.requireNonNull(expanded.get(f.tape.left(node)));
    Polynomial b = f.isUnary(node) ? a : Objects.requireNonNull(expanded.get(f.tape.right(node)));
    Interval c = f.isUnary(node) ? null : f.constant(f.tape.right(node));
    return switch (f.tape.op(node)) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.times(Interval.of(-1)));
      case NEGATE -> a.times(Interval.of(-1));
      case MULTIPLY -> a.times(b);
      case DIVIDE -> c == null ? null : a.times(c.reciprocal());
      case POWER ->
          c == null || c.width() > 0 || c.lo() % 1 != 0 || c.lo() < 1 || c.lo() > MAX_DEGREE
              ? null
              : a.power((int) c.lo());
      default -> null;
    };
  }

  private Polynomial plus(Polynomial other) {
    Map<List<Integer>, Interval> sum = new HashMap<>(terms);
    other.terms.forEach((powers, c) -> sum.merge(powers, c, Interval::plus));
    sum.values().removeIf(Interval::isZero);
    return new Polynomial(sum);
  }

  private Polynomial times(Interval factor) {
    Map<List<Integer>, Interval> product = new HashMap<>(terms);
    product.replaceAll((powers, c) -> c.times(factor));
    return new Polynomial(product);
  }

  private Polynomial times(Polynomial other) {
    Map<List<Integer>, Interval> product = new HashMap<>();
    terms.forEach(
        (p, c) ->
            other.terms.forEach(
                (q, d) ->
                    product.merge(
                        IntStream.range(0, p.size()).mapToObj(j -> p.get(j) + q.get(j)).toList(),
                        c.times(d),
                        Interval::plus)));
    return new Polynomial(product);
  }

  private @Nullable Polynomial power(int k) {
    Polynomial power = this;
    for (int i = 1; i < k; i++) {
      power = power.times(this);
      if (power.terms.size() > MAX_TERMS) {
        return null;
      }
    }
    return power;
  }

  private static int degree(List<Integer> powers) {
    return powers.stream().mapToInt(Integer::intValue).sum();
  }

  /**
   * Returns whether bisection proves that no point with max |x_j| ≥ radius is stationary, after
   * examining at most {@code maxCuts} boxes. It starts from the 2n faces on which some u_j is ±1.
   */
  boolean excludesBeyond(double radius, int n, int maxCuts, SearchBudget budget) {
    Box cube =
        Box.of(n + 1, j -> j < n ? IntervalMath.UNIT : new Interval(0, Math.nextUp(1 / radius)));
    BoxBisector bisector = new BoxBisector(cube, BoxBisector.MIDPOINT);
    Deque<Box> queue = new ArrayDeque<>();
    for (int j = 0; j < n; j++) {
      queue.add(cube.with(j, Interval.ONE));
      queue.add(cube.with(j, Interval.of(-1)));
    }
    for (int k = 0; k < maxCuts && !queue.isEmpty() && budget.hasTime(); k++) {
      Box box = queue.remove();
      if (IntStream.range(0, n).allMatch(i -> homogeneousPartial(i, box).contains(0))) {
        OptionalInt side = bisector.chooseSide(box, j -> 0);
        if (side.isEmpty()) {
          return false;
        }
        queue.addAll(bisector.bisect(box, side.getAsInt()));
      }
    }
    return queue.isEmpty();
  }

  /** Encloses t^d ∂f/∂x_i over a box whose sides are u followed by t. */
  private Interval homogeneousPartial(int i, Box box) {
    int n = box.dimension() - 1;
    List<List<Integer>> varying =
        terms.keySet().stream().filter(powers -> powers.get(i) > 0).toList();
    int maxDegree = varying.stream().mapToInt(Polynomial::degree).max().orElse(0);
    Interval sum = Interval.ZERO;
    for (List<Integer> powers : varying) {
      Interval term =
          Objects.requireNonNull(terms.get(powers))
              .times(powers.get(i))
              .times(IntervalMath.power(box.side(n), maxDegree - degree(powers)));
      for (int j = 0; j < n; j++) {
        term = term.times(IntervalMath.power(box.side(j), powers.get(j) - (j == i ? 1 : 0)));
      }
      sum = sum.plus(term);
    }
    return sum;
  }
}
