package io.optim.core;

import io.optim.core.internal.journal.JournalEntry;
import io.optim.core.internal.journal.JournalFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's journal, in the terms of its problem. The words here are part of a stored format. */
final class Recorder {
  /** The kind of a call that asks for values alone. Other kinds add the names of their parts. */
  static final String VALUES = "f";

  static final String RESIDUALS = " r";
  static final String HESSIAN = "h";
  static final String SHAPE = "s";

  private final JournalFile book;
  private final @Nullable ConstraintSet constraints;
  private int seedsChosen;
  private boolean hasSeed;

  /** Where a problem is recorded, and what the user calls its function. */
  record Place(Path path, String label) {}

  Recorder(Problem problem, Place place, int dimension) {
    checkSize(dimension + 1L);
    constraints = problem.constraintSet();
    Identity identity = new Identity(problem, place, dimension);
    book = JournalFile.open(place.path(), identity.heading(), identity.columns());
    hasSeed = !book.seeds().isEmpty();
    try {
      identity.recompute(book);
    } catch (RuntimeException refusal) {
      book.close();
      throw refusal;
    }
  }

  /** The next seed that a run chose before, or else the offered one. */
  long seed(long offered) {
    if (seedsChosen < book.seeds().size()) {
      return book.seeds().get(seedsChosen++);
    }
    book.addSeed(offered);
    hasSeed = true;
    return offered;
  }

  /** Notes a seed that was given, so that a run without one can go on from this. */
  void noteSeed(long seed) {
    if (!hasSeed) {
      book.addSeed(seed);
      hasSeed = true;
    }
  }

  /**
   * Writes a recorded answer into the rows of the constraints and the further parts, and returns
   * its value.
   */
  Optional<Double> recall(long call, String kind, double[] x, double[] rows, double[]... parts) {
    checkSize(
        2L + x.length + rows.length + Arrays.stream(parts).mapToLong(part -> part.length).sum());
    return book.recall(call, kind, x)
        .map(
            line -> {
              double[] first = new double[rows.length == 0 ? 1 : 2];
              line.read(first, rows);
              line.read(parts);
              return first[0];
            });
  }

  /** Appends a call that began at a time by {@link System#nanoTime()}. Any thread may. */
  void record(
      long call,
      long begun,
      String kind,
      double[] x,
      double value,
      double[] rows,
      double[]... parts) {
    double[] first =
        constraints == null || rows.length == 0
            ? new double[] {value}
            : new double[] {value, Feasibility.alone(constraints, rows)};
    book.add(
        call,
        kind,
        x,
        Stream.concat(Stream.of(first, rows), Arrays.stream(parts)).toArray(double[][]::new),
        System.nanoTime() - begun);
  }

  void close() {
    book.close();
  }

  private static void checkSize(long numbers) {
    if (numbers > JournalEntry.MOST_NUMBERS) {
      throw new IllegalArgumentException(
          "a journal holds up to "
              + JournalEntry.MOST_NUMBERS
              + " numbers for a call, but this problem has "
              + numbers);
    }
  }
}
