package io.optim.core.internal.recording;

import io.optim.core.formula.Formula;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.journal.JournalFile;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.problem.ProblemDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a journal to those functions of a problem that are the library's own, in two ways. When it
 * is opened, it is refused if no other form of them could have written it. And a call is replayed
 * only if its numbers are as good as new ones, so that what the first test lets through is at worst
 * computed again.
 */
final class JournalAudit {
  /** This many calls, spread over the journal, stand for it where not all are needed. */
  private static final int SAMPLED_CALLS = 32;

  private final ProblemDefinition problem;
  private final @Nullable RecomputedFunctions objective;
  private final List<RecomputedFunctions> blocks = new ArrayList<>();
  private final int constraintCount;

  JournalAudit(ProblemDefinition problem) {
    this.problem = problem;
    objective =
        problem.capabilities().traits().isRecomputable()
            ? RecomputedFunctions.objective(problem.objective())
            : null;
    ConstraintSet constraints = problem.constraints();
    int first = 0;
    for (int k = 0; constraints != null && k < constraints.blocks().size(); k++) {
      if (constraints.isRecomputable(first)) {
        blocks.add(RecomputedFunctions.block(constraints, k, first));
      }
      first += constraints.blocks().get(k).size();
    }
    constraintCount = first;
  }

  /**
   * Returns whether a recorded answer may stand for a call. The arrays are those the kind names.
   */
  boolean mayReplay(
      String kind, double[] x, double value, double[] constraints, double[][] arrays) {
    if (!kind.startsWith(JournalRecorder.VALUES)) {
      return !kind.equals(JournalRecorder.HESSIAN) || isHessian(x, arrays);
    }
    RecordedCall call = RecordedCall.of(kind, x, value, constraints, arrays);
    return (objective == null || objective.give(call))
        && blocks.stream().allMatch(block -> block.give(call));
  }

  private boolean isHessian(double[] x, double[][] recorded) {
    TwiceDifferentiableObjective f = problem.capabilities().hessian();
    if (objective == null || f == null) {
      return true;
    }
    UnaryOperator<double[]> entries =
        point -> {
          double[][] hessian = new double[x.length][x.length];
          f.hessian(point.clone(), hessian);
          return RecomputedFunctions.joined(new double[0], hessian);
        };
    return new RoundingErrors(entries, x, entries.apply(x))
        .isBackwardStable(RecomputedFunctions.joined(new double[0], recorded));
  }

  /**
   * Returns evidence that a journal is another problem's, if there is any. Every call is computed
   * again, since an edit may show at only one. A sample is enough if the objective's text is the
   * recorded one and there are no constraints, whose texts are not recorded.
   *
   * @param text the objective's text as a header stores it, or the empty string if it has none
   */
  Optional<Localizable> contradiction(JournalFile file, String text) {
    boolean isSameText = !text.isEmpty() && text.equals(file.function());
    List<RecordedCall> sample =
        objective == null && blocks.isEmpty()
            ? List.of()
            : calls(file, SAMPLED_CALLS).map(RecordedCall::valueOnly).toList();
    if (sample.isEmpty()) {
      return Optional.empty();
    }
    List<RecordedFormula> readings =
        !isSameText && problem.objective() instanceof Formula formula
            ? RecordedFormula.readings(file.function(), formula, sample)
            : List.of();
    RecordedFormula formerText =
        readings.stream()
            .filter(reading -> reading.difference(sample, problem.effectiveBounds()).isEmpty())
            .findFirst()
            .orElse(null);
    double[] leastSizes = leastSizes(sample);
    return calls(file, isSameText && blocks.isEmpty() ? SAMPLED_CALLS : Integer.MAX_VALUE)
        .flatMap(
            call ->
                ofObjective(call, formerText, leastSizes)
                    .or(() -> ofConstraints(call, leastSizes))
                    .stream())
        .findFirst()
        .or(
            () ->
                formerText != null || readings.isEmpty()
                    ? Optional.empty()
                    : readings.get(0).difference(sample, problem.effectiveBounds()));
  }

  private Optional<Localizable> ofObjective(
      RecordedCall call, @Nullable RecordedFormula formerText, double[] leastSizes) {
    if (objective == null || objective.give(call)) {
      return Optional.empty();
    }
    return formerText != null && RecomputedFunctions.objective(formerText.formula()).give(call)
        ? formerText.differenceAt(call.x())
        : objective.contradiction(call, sizes(call.x(), leastSizes));
  }

  private Optional<Localizable> ofConstraints(RecordedCall call, double[] leastSizes) {
    return blocks.stream()
        .filter(block -> !block.give(call))
        .flatMap(block -> block.contradiction(call, sizes(call.x(), leastSizes)).stream())
        .findFirst();
  }

  private Stream<RecordedCall> calls(JournalFile file, int maxCount) {
    return file.sample(maxCount)
        .filter(entry -> entry.kind().startsWith(JournalRecorder.VALUES))
        .map(entry -> RecordedCall.of(entry, constraintCount));
  }

  /**
   * Returns the size that each variable has near 0, where constants may be larger than its terms.
   * That is 1, unless the calls show that its unit is smaller.
   */
  private static double[] leastSizes(List<RecordedCall> sample) {
    double[] sizes = new double[sample.get(0).x().length];
    sample.forEach(call -> Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(call.x()[j]))));
    Arrays.setAll(sizes, j -> sizes[j] > 0 ? Math.min(1, sizes[j]) : 1);
    return sizes;
  }

  private static double[] sizes(double[] x, double[] leastSizes) {
    double[] sizes = new double[x.length];
    Arrays.setAll(sizes, j -> Math.max(leastSizes[j], Math.abs(x[j])));
    return sizes;
  }
}
