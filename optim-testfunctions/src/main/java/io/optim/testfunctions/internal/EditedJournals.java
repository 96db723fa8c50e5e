package io.optim.testfunctions.internal;

import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Records a run on an {@link EditedProblem}, and resumes it after the edit. An edit that changes
 * the problem must be refused, with the file untouched, or give the new problem's answer. One that
 * only rewrites it must resume. A wrong answer that is accepted counts as a false success, and a
 * good journal that is refused as a false failure.
 */
public final class EditedJournals implements ProblemGenerator {
  private static final Limits BUDGET = Limits.none().withEvaluations(600);

  /** Makes the generator. */
  public EditedJournals() {}

  @Override
  public String name() {
    return "edited journals";
  }

  @Override
  public Outcome run(Optimizer optimizer, long seed) {
    try {
      Path file = Files.createTempFile("optim", ".journal");
      try {
        return run(optimizer.orStopWhen(BUDGET), new EditedProblem(seed), file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome run(Optimizer optimizer, EditedProblem pair, Path file)
      throws IOException {
    optimizer
        .orStopWhen(Limits.none().withEvaluations(pair.recordedCalls()))
        .solve(pair.before().recordedIn(file));
    byte[] recorded = Files.readAllBytes(file);
    Problem after = pair.after();
    Result resumed;
    try {
      resumed = optimizer.solve(after.recordedIn(file));
    } catch (IllegalArgumentException refusal) {
      if (!String.valueOf(refusal.getMessage()).contains(file.toString())
          || !Arrays.equals(recorded, Files.readAllBytes(file))) {
        throw refusal;
      }
      return pair.isRewriting() ? Outcome.FALSE_FAILURE : Outcome.RIGHT;
    }
    if (!pair.isValueAt(resumed.point(), resumed.value())) {
      return Outcome.FALSE_SUCCESS;
    }
    if (resumed.status() != Status.CONVERGED) {
      return Outcome.HONEST_FAILURE;
    }
    return pair.isSolvedBy(resumed.point()) ? Outcome.RIGHT : Outcome.FALSE_SUCCESS;
  }
}
