package io.optim.core.internal.recording;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.formula.FormulaException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.Jet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The formula in a journal's header, beside the problem's own. Where the enclosures of their values
 * are disjoint, the two are proved to be different functions, whatever their rounding.
 */
final class RecordedFormula {
  /** The formulas are compared at this many points beside the recorded ones. */
  private static final int PROBES = 400;

  /** A probe lies up to this many powers of ten nearer or further than the variables' sizes. */
  private static final double PROBE_DECADES = 4;

  private final Formula recorded;
  private final Formula current;
  private final IntervalExtension recordedRange;
  private final IntervalExtension currentRange;

  private RecordedFormula(Formula recorded, Formula current) {
    this.recorded = recorded;
    this.current = current;
    recordedRange = new IntervalExtension(recorded);
    currentRange = new IntervalExtension(current);
  }

  /**
   * Returns the ways to read a header's text that give the values of some recorded calls. The text
   * does not always tell the order of its variables, and may be a name or have been cut short.
   */
  static List<RecordedFormula> readings(String text, Formula current, List<RecordedCall> calls) {
    List<RecordedFormula> readings = new ArrayList<>();
    for (List<String> names : List.of(current.variables(), List.<String>of())) {
      parse(text, names)
          .filter(formula -> formula.variables().size() == current.variables().size())
          .map(formula -> new RecordedFormula(formula, current))
          .filter(pair -> pair.recordedRange.isTight() && pair.currentRange.isTight())
          .filter(pair -> calls.stream().allMatch(pair::gives))
          .ifPresent(readings::add);
    }
    return readings;
  }

  private static Optional<Formula> parse(String text, List<String> names) {
    try {
      return Optional.of(Formula.parse(text, names.toArray(String[]::new)));
    } catch (FormulaException notAFormula) {
      return Optional.empty();
    }
  }

  private boolean gives(RecordedCall call) {
    return Double.compare(recorded.value(call.x()), call.value()) == 0
        || at(recordedRange, call.x()).value().contains(call.value());
  }

  Formula formula() {
    return recorded;
  }

  /** Describes the formulas at x if they are proved to differ there, or only one is defined. */
  Optional<Localizable> differenceAt(double[] x) {
    Jet before = at(recordedRange, x);
    Jet now = at(currentRange, x);
    return before.value().intersect(now.value()).isEmpty()
            && (before.isContinuous() || now.isContinuous())
        ? Optional.of(
            RecordingMessages.OTHER_FORMULA.with(
                recorded.toString(),
                x,
                Numbers.exact(recorded.value(x)),
                Numbers.exact(current.value(x))))
        : Optional.empty();
  }

  /**
   * Seeks a point in the box at which both formulas are defined and differ, among seeded points at
   * many distances from the recorded ones. A rewriting may change the domain, as ln xy does that of
   * ln x + ln y, so that alone does not count here.
   */
  Optional<Localizable> difference(List<RecordedCall> calls, @Nullable Bounds box) {
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < PROBES && !calls.isEmpty(); k++) {
      double[] x = calls.get(k % calls.size()).x().clone();
      double distance = Math.pow(10, random.nextDouble(-PROBE_DECADES, PROBE_DECADES));
      double leastSize = random.nextInt(2);
      Arrays.setAll(
          x, j -> x[j] + distance * Math.max(leastSize, Math.abs(x[j])) * random.nextDouble(-1, 1));
      if (box != null) {
        boolean anywhere = box.isFinite() && random.nextBoolean();
        Arrays.setAll(
            x, j -> anywhere ? box.interpolate(j, random.nextDouble()) : box.clamp(j, x[j]));
      }
      Optional<Localizable> found =
          Math.abs(recorded.value(x) - current.value(x)) > 0 ? differenceAt(x) : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Encloses a formula's value at a point. */
  static Jet at(IntervalExtension f, double[] x) {
    return f.over(Box.at(x), IntervalExtension.Order.VALUE);
  }
}
