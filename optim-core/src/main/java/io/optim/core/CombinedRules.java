package io.optim.core;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;

/**
 * The rules behind {@link StopRule#or}, {@link StopRule#and} and {@link StopRule#inARow}. A rule
 * may keep state, so each of their operands sees every iteration.
 */
final class CombinedRules {
  private CombinedRules() {}

  /** Returns a rule's verdict, unless it claims convergence at an infeasible point. */
  static Optional<Verdict> verdict(StopRule.Check check, Iteration iteration) {
    Optional<Verdict> verdict = check.test(iteration);
    return verdict.isPresent()
            && verdict.get().status() == Status.CONVERGED
            && !iteration.feasible()
        ? Optional.empty()
        : verdict;
  }

  /** A rule of two operands, whose implementation says how their verdicts combine. */
  private interface BinaryRule extends StopRule, Localizable {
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

  record Either(StopRule first, StopRule second) implements BinaryRule {
    @Override
    public Optional<Verdict> combine(Optional<Verdict> one, Optional<Verdict> other) {
      return one.isPresent() ? one : other;
    }

    @Override
    public Limits limits() {
      return first.limits().min(second.limits());
    }

    @Override
    public Message message() {
      return Message.concat(first, CoreMessages.OR, second);
    }

    @Override
    public String toString() {
      return message().toString();
    }
  }

  record Both(StopRule first, StopRule second) implements BinaryRule {
    @Override
    public Optional<Verdict> combine(Optional<Verdict> one, Optional<Verdict> other) {
      return one.isPresent() && other.isPresent()
          ? Optional.of(join(one.get(), other.get()))
          : Optional.empty();
    }

    private static Verdict join(Verdict one, Verdict other) {
      return Verdicts.withReason(
          other.status() == Status.CONVERGED ? other : one, CoreMessages.AND.with(one, other));
    }

    @Override
    public Limits limits() {
      return first.limits().max(second.limits());
    }

    @Override
    public Message message() {
      return Message.concat("(", CoreMessages.AND.with(operand(first), operand(second)), ")");
    }

    @Override
    public String toString() {
      return message().toString();
    }
  }

  record InARow(StopRule rule, int times) implements StopRule, Localizable {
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
                  last -> Verdicts.withReason(last, CoreMessages.MET_IN_A_ROW.with(last, times)));
        }
      };
    }

    @Override
    public boolean needsGradient() {
      return rule.needsGradient();
    }

    @Override
    public Message message() {
      return CoreMessages.IN_A_ROW.with(operand(rule), times);
    }

    @Override
    public String toString() {
      return message().toString();
    }
  }

  private static Message operand(StopRule rule) {
    return rule instanceof Either ? Message.concat("(", rule, ")") : Message.of(rule);
  }
}
