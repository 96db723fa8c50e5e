package io.optim.core;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.journal.JournalEntry;
import io.optim.core.internal.journal.JournalFile;
import io.optim.core.internal.journal.JournalHeader;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What tells a problem's journal from another's. The words here are part of a stored format. */
record Identity(Problem problem, Recorder.Place place, int dimension) {
  static final String GOAL = "goal";
  static final String MAXIMUM = "maximum";
  static final String CONSTRAINTS = "constraints";

  /** So many recorded calls of a formula are made again, to see that it is the same one. */
  private static final int RECOMPUTED = 32;

  /**
   * Another JVM may round differently: by this part of a value, or of the largest, as terms cancel.
   */
  private static final double OF_VALUE = 1e-9;

  private static final double OF_LARGEST = 1e-14;

  JournalHeader heading() {
    Objective f = problem.objective();
    ConstraintSet rows = problem.constraintSet();
    return new JournalHeader()
        .with(
            JournalHeader.FUNCTION,
            FunctionTraits.of(f).identification() == FunctionTraits.Identification.TEXT_AND_VALUES
                ? f.toString()
                : "")
        .with(
            "label",
            place.label().isEmpty()
                    && FunctionTraits.of(f).identification() == FunctionTraits.Identification.LABEL
                ? f.toString()
                : place.label())
        .with(GOAL, problem.maximizing() ? MAXIMUM : "minimum")
        .with(JournalHeader.VARIABLES, Integer.toString(dimension))
        .with("box", problem.bounds().filter(Bounds::restricts).map(Identity::text).orElse(""))
        .with("residuals", f instanceof Residuals squares ? Integer.toString(squares.count()) : "")
        .with(CONSTRAINTS, rows == null ? "" : Integer.toString(rows.size()))
        .with("limits", rows == null ? "" : text(rows.limits()));
  }

  /** Always 17 digits, since the shortest text of a double differs between JVMs. */
  private static String text(Bounds box) {
    return IntStream.range(0, box.dimension())
        .mapToObj(i -> Numbers.format(box.lower(i), 17) + ":" + Numbers.format(box.upper(i), 17))
        .collect(Collectors.joining(" "));
  }

  String columns() {
    ConstraintSet rows = problem.constraintSet();
    Objective f = problem.objective();
    return Stream.of(
            names("x", dimension),
            Stream.of("f"),
            rows == null ? Stream.<String>of() : Stream.of("violation"),
            names("c", rows == null ? 0 : rows.size()),
            f instanceof DifferentiableObjective ? names("g", dimension) : Stream.<String>of())
        .flatMap(some -> some)
        .collect(Collectors.joining(","));
  }

  private static Stream<String> names(String letter, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i);
  }

  /** Refuses a journal whose values are not those of the formulas at hand. */
  void recompute(JournalFile book) {
    Objective f = problem.objective();
    ConstraintSet rows = problem.constraintSet();
    List<JournalEntry> lines =
        book.sample(RECOMPUTED).stream()
            .filter(line -> line.kind().startsWith(Recorder.VALUES))
            .toList();
    double[][] recorded = new double[lines.size()][rows == null ? 1 : 2 + rows.size()];
    IntStream.range(0, lines.size()).forEach(k -> lines.get(k).read(recorded[k]));
    if (FunctionTraits.of(f).isRecomputable()) {
      compare(
          "f",
          lines,
          column(recorded, 0),
          lines.stream().mapToDouble(line -> f.value(line.x().clone())).toArray());
    }
    if (rows != null) {
      double[][] now =
          lines.stream().map(line -> rows.recomputed(line.x())).toArray(double[][]::new);
      IntStream.range(0, rows.size())
          .filter(rows::isRecomputable)
          .forEach(
              row -> compare(rows.name(row), lines, column(recorded, 2 + row), column(now, row)));
    }
  }

  private static double[] column(double[][] table, int k) {
    return Arrays.stream(table).mapToDouble(cells -> cells[k]).toArray();
  }

  private void compare(String name, List<JournalEntry> lines, double[] recorded, double[] values) {
    double largest = Vectors.maxAbs(Arrays.stream(recorded).filter(Double::isFinite).toArray());
    for (int k = 0; k < recorded.length; k++) {
      double now = values[k];
      if (Double.compare(now, recorded[k]) != 0
          && !(Double.isFinite(recorded[k])
              && Math.abs(now - recorded[k])
                  <= OF_VALUE * Math.abs(recorded[k]) + OF_LARGEST * largest)) {
        throw JournalFile.ofAnotherProblem(
            place.path(),
            "at "
                + Numbers.format(lines.get(k).x())
                + " it has "
                + Numbers.format(recorded[k])
                + " for "
                + name
                + ", which is "
                + Numbers.format(now));
      }
    }
  }
}
