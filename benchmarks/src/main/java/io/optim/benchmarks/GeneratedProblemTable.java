package io.optim.benchmarks;

import io.optim.auto.Optim;
import io.optim.testfunctions.internal.ProblemGenerator;
import io.optim.testfunctions.internal.ProblemGenerator.Outcome;
import io.optim.testfunctions.internal.ProblemGenerators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** Counts how often the status of {@code Optim.auto()} is false, on each generator's problems. */
final class GeneratedProblemTable {
  private static final int PROBLEMS = 2000;
  private static final int MAX_FALSE_SUCCESSES = 2;

  private GeneratedProblemTable() {}

  /** Runs the problems with consecutive seeds from the given one. Any exception fails the run. */
  static void print(long firstSeed) {
    Benchmarks.header(
        "Family",
        "Right",
        "Not solved, and says so",
        "Solved, but reports a failure",
        "False successes");
    List<String> missed = new ArrayList<>();
    for (ProblemGenerator generator : ProblemGenerators.ALL) {
      List<Outcome> outcomes =
          LongStream.range(firstSeed, firstSeed + PROBLEMS)
              .mapToObj(seed -> generator.run(Optim.auto(), seed))
              .toList();
      int falseSuccesses = Collections.frequency(outcomes, Outcome.FALSE_SUCCESS);
      Benchmarks.row(
          generator.name(),
          Collections.frequency(outcomes, Outcome.RIGHT),
          Collections.frequency(outcomes, Outcome.HONEST_FAILURE),
          Collections.frequency(outcomes, Outcome.FALSE_FAILURE),
          falseSuccesses);
      if (falseSuccesses > MAX_FALSE_SUCCESSES) {
        missed.add(generator.name());
      }
    }
    Benchmarks.require(
        missed.isEmpty(), "at most " + MAX_FALSE_SUCCESSES + " false successes in " + missed);
  }
}
