package io.optim.core;

import java.util.Optional;

/** The rules that are made of other rules. Every part sees every iteration, as parts keep state. */
final class CombinedRules {
  private CombinedRules() {}

  /** What a rule says, unless it claims convergence at an infeasible point. */
  static Optional<Verdict> verdict(StopRule.Check check, Iteration iteration) {
    Optional<Verdict> verdict = check.test(iteration);
    return verdict.isPresent()
            && verdict.get().status() == Status.CONVERGED
            && !iteration.feasible()
        ? Optional.empty()
        : verdict;
  }

  /** Two rules that see the same iterations; a variant says how their verdicts combine. */
  private interface Pair extends StopRule {
    StopRule first();

    StopRule second();

    Optional<Verdict> combine(Optional<Verdict> one, Optional<Verdict> other);

    @Override
    default Check start() {
      Check a = first().start();
      Check b = second().start();
      return iteration -> combine(verdict(a, iteration), verdict(b, iteration));
    }

    @Override
    default boolean needsGradient() {
      return first().needsGradient() || second().needsGradient();
    }
  }

  record Either(StopRule first, StopRule second) implements Pair {
    @Override
    public Optional<Verdict> combine(Optional<Verdict> one, Optional<Verdict> other) {
      return one.isPresent() ? one : other;
    }

    @Override
    public Limits limits() {
      return first.limits().tighter(second.limits());
    }

    @Override
    public String toString() {
      return first + " or " + second;
    }
  }

  record Both(StopRule first, StopRule second) implements Pair {
    @Override
    public Optional<Verdict> combine(Optional<Verdict> one, Optional<Verdict> other) {
      return one.isPresent() && other.isPresent()
          ? Optional.of(join(one.get(), other.get()))
          : Optional.empty();
    }

    private static Verdict join(Verdict one, Verdict other) {
      Status status = other.status() == Status.CONVERGED ? Status.CONVERGED : one.status();
      return Verdict.of(status, () -> one.reason() + " and " + other.reason());
    }

    @Override
    public Limits limits() {
      return first.limits().looser(second.limits());
    }

    @Override
    public String toString() {
      return "(" + operand(first) + " and " + operand(second) + ")";
    }
  }

  record InARow(StopRule rule, int times) implements StopRule {
    @Override
    public Check start() {
      Check check = rule.start();
      return new Check() {
        private long streak;

        @Override
        public Optional<Verdict> test(Iteration iteration) {
          Optional<Verdict> verdict = verdict(check, iteration);
          streak = verdict.isPresent() ? streak + 1 : 0;
          return streak < times
              ? Optional.empty()
              : verdict.map(
                  v -> Verdict.of(v.status(), () -> v.reason() + ", " + times + " times in a row"));
        }
      };
    }

    @Override
    public boolean needsGradient() {
      return rule.needsGradient();
    }

    @Override
    public String toString() {
      return operand(rule) + " " + times + " times in a row";
    }
  }

  private static String operand(StopRule rule) {
    return rule instanceof Either ? "(" + rule + ")" : rule.toString();
  }
}
