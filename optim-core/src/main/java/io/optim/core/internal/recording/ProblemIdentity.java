package io.optim.core.internal.recording;

import io.optim.core.Bounds;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.journal.JournalHeader;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.problem.ProblemDefinition;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The facts in a journal's header, which tell one problem from another. {@link JournalAudit}
 * compares the functions themselves.
 */
final class ProblemIdentity {
  static final String GOAL = "goal";
  static final String MAXIMUM = "maximum";
  static final String CONSTRAINTS = "constraints";

  /** Bounds are stored with all their digits, since the shortest text differs between JVMs. */
  private static final int EXACT_DIGITS = 17;

  private final ProblemDefinition problem;
  private final ProblemDefinition.JournalLocation location;
  private final int dimension;

  ProblemIdentity(
      ProblemDefinition problem, ProblemDefinition.JournalLocation location, int dimension) {
    this.problem = problem;
    this.location = location;
    this.dimension = dimension;
  }

  JournalHeader header() {
    Objective f = problem.objective();
    FunctionTraits.Identification identification = problem.capabilities().traits().identification();
    boolean storesText = identification == FunctionTraits.Identification.TEXT_AND_VALUES;
    boolean labelsItself = identification == FunctionTraits.Identification.LABEL;
    Residuals residuals = problem.capabilities().residuals();
    ConstraintSet constraints = problem.constraints();
    Bounds box = problem.effectiveBounds();
    return new JournalHeader()
        .with(JournalHeader.FUNCTION, storesText ? f.toString() : "")
        .with("label", location.label().isEmpty() && labelsItself ? f.toString() : location.label())
        .with(GOAL, problem.maximizing() ? MAXIMUM : "minimum")
        .with(JournalHeader.VARIABLES, Integer.toString(dimension))
        .with("box", box == null ? "" : text(box))
        .with("residuals", residuals == null ? "" : Integer.toString(residuals.count()))
        .with(CONSTRAINTS, constraints == null ? "" : Integer.toString(constraints.size()))
        .with("limits", constraints == null ? "" : text(constraints.limits()));
  }

  private static String text(Bounds box) {
    return IntStream.range(0, box.dimension())
        .mapToObj(
            i ->
                Numbers.format(box.lower(i), EXACT_DIGITS)
                    + ":"
                    + Numbers.format(box.upper(i), EXACT_DIGITS))
        .collect(Collectors.joining(" "));
  }

  /** Returns the names of the first columns of a call's line, for a person or a spreadsheet. */
  String columnNames() {
    ConstraintSet constraints = problem.constraints();
    return Stream.of(
            names("x", dimension),
            Stream.of("f"),
            constraints == null ? Stream.<String>of() : Stream.of("violation"),
            names("c", constraints == null ? 0 : constraints.size()),
            names("g", problem.capabilities().gradient() == null ? 0 : dimension))
        .flatMap(some -> some)
        .collect(Collectors.joining(","));
  }

  private static Stream<String> names(String letter, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i);
  }
}
