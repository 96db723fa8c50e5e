package io.optim.constrained.internal.program;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Verdict;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.run.Verdicts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The end of a run that cannot meet its constraints, in words. */
public final class Infeasible {
  private static final int MOST_NAMED = 8;

  private Infeasible() {}

  /** That the violation is at its least, by the fault of these rows. */
  public static Verdict verdict(Original program, Point at, int[] rows) {
    Evaluator f = program.f();
    if (f.best().feasible()) {
      return Verdicts.noProgress(Cause.INFEASIBLE, ConstrainedMessages.LOST_FEASIBILITY);
    }
    List<?> names = Arrays.stream(rows).limit(MOST_NAMED).mapToObj(f::constraintName).toList();
    Object named =
        rows.length > MOST_NAMED
            ? ConstrainedMessages.AND_MORE.with(names, rows.length - MOST_NAMED)
            : names;
    boolean bounded =
        IntStream.range(0, f.dimension())
            .anyMatch(
                j ->
                    at.x()[j] == program.box().lower()[j] || at.x()[j] == program.box().upper()[j]);
    MessageKey reason =
        rows.length > 1
            ? ConstrainedMessages.CONSTRAINTS_INCONSISTENT
            : ConstrainedMessages.CONSTRAINT_INFEASIBLE;
    return Verdicts.noProgress(
        Cause.INFEASIBLE,
        reason.with(named, bounded ? ConstrainedMessages.WITHIN_BOUNDS : Message.EMPTY));
  }
}
