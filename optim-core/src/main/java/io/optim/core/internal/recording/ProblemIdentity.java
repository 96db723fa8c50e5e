package io.optim.core.internal.recording;

import io.optim.core.Bounds;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.journal.JournalEntry;
import io.optim.core.internal.journal.JournalFile;
import io.optim.core.internal.journal.JournalHeader;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.problem.ProblemDefinition;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the journal of one problem from that of another: by a header of facts and, for the
 * library's own functions, by computing some recorded values again.
 */
final class ProblemIdentity {
  static final String GOAL = "goal";
  static final String MAXIMUM = "maximum";
  static final String CONSTRAINTS = "constraints";

  /** This many recorded calls, spread over the journal, are computed again. */
  private static final int RECOMPUTED_CALLS = 32;

  /** Another JVM may round a value differently by this fraction of it. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** Where terms cancel, it may also differ by this fraction of the largest recorded value. */
  private static final double CANCELLATION_TOLERANCE = 1e-14;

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

  /** Refuses a journal whose values differ from those of the problem's recomputable functions. */
  void checkValues(JournalFile file) {
    ConstraintSet constraints = problem.constraints();
    List<JournalEntry> entries =
        file.sample(RECOMPUTED_CALLS).stream()
            .filter(entry -> entry.kind().startsWith(JournalRecorder.VALUES))
            .toList();
    // An entry holds f and, if there are constraints, the violation and their values.
    double[][] recorded =
        new double[entries.size()][constraints == null ? 1 : 2 + constraints.size()];
    IntStream.range(0, entries.size()).forEach(k -> entries.get(k).read(recorded[k]));
    if (problem.capabilities().traits().isRecomputable()) {
      double[] now =
          entries.stream().mapToDouble(entry -> problem.objective().value(entry.x())).toArray();
      compare("f", entries, column(recorded, 0), now);
    }
    if (constraints != null) {
      double[][] now =
          entries.stream().map(entry -> constraints.recompute(entry.x())).toArray(double[][]::new);
      IntStream.range(0, constraints.size())
          .filter(constraints::isRecomputable)
          .forEach(
              i -> compare(constraints.name(i), entries, column(recorded, 2 + i), column(now, i)));
    }
  }

  private static double[] column(double[][] table, int k) {
    return Arrays.stream(table).mapToDouble(cells -> cells[k]).toArray();
  }

  private void compare(String name, List<JournalEntry> entries, double[] recorded, double[] now) {
    double largest = Vectors.maxAbs(Arrays.stream(recorded).filter(Double::isFinite).toArray());
    for (int k = 0; k < recorded.length; k++) {
      double tolerance =
          RELATIVE_TOLERANCE * Math.abs(recorded[k]) + CANCELLATION_TOLERANCE * largest;
      if (Double.compare(now[k], recorded[k]) != 0
          && !(Double.isFinite(recorded[k]) && Math.abs(now[k] - recorded[k]) <= tolerance)) {
        throw JournalFile.ofAnotherProblem(
            location.path(),
            RecordingMessages.OTHER_VALUE.with(entries.get(k).x(), recorded[k], name, now[k]));
      }
    }
  }
}
