package io.optim.constrained.internal.program;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The end of a run that cannot meet its constraints, in words. */
public final class Infeasible {
  private static final int MOST_NAMED = 8;

  private Infeasible() {}

  /** That the violation is at its least, by the fault of these rows. */
  public static Verdict verdict(Original program, Point at, int[] rows) {
    Evaluator f = program.f();
    if (f.best().feasible()) {
      return Verdict.of(
          Status.NO_PROGRESS,
          () ->
              "the steps left the feasible points and found no way back; go on from the returned"
                  + " point, with a greater r if the method has one");
    }
    String named =
        Arrays.stream(rows)
                .limit(MOST_NAMED)
                .mapToObj(f::constraintName)
                .collect(Collectors.joining(", "))
            + (rows.length > MOST_NAMED ? " and " + (rows.length - MOST_NAMED) + " more" : "");
    boolean bounded =
        IntStream.range(0, f.dimension())
            .anyMatch(
                j ->
                    at.x()[j] == program.box().lower()[j] || at.x()[j] == program.box().upper()[j]);
    return Verdict.of(
        Status.NO_PROGRESS,
        () ->
            "no feasible point near here: "
                + named
                + " cannot be met"
                + (rows.length > 1 ? " together" : "")
                + (bounded ? " within the bounds" : "")
                + "; relax "
                + (rows.length > 1 ? "one of them" : "it")
                + ", or start elsewhere");
  }
}
