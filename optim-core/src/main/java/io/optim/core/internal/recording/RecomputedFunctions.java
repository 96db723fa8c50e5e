package io.optim.core.internal.recording;

import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.internal.constraint.ConstraintFunctions;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.constraint.ScalarConstraints;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.proof.IntervalExtension;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The objective or one block of constraints, if it is the library's own and so is cheap to compute
 * again. Its numbers in a call are its values, followed by its gradients if the call has them.
 */
final class RecomputedFunctions {
  private static final int OBJECTIVE = -1;

  /** The errors of another order of operations are within a few times a formula's own. */
  private static final double ENCLOSURE_WIDTHS = 4;

  private final ConstraintFunctions functions;

  /** The number of the block's first constraint, or {@link #OBJECTIVE}. */
  private final int first;

  private final int size;
  private final IntFunction<String> names;

  /** The interval extension of each function, or none if they are not formulas. */
  private @Nullable List<IntervalExtension> ranges;

  private RecomputedFunctions(
      ConstraintFunctions functions, int first, int size, IntFunction<String> names) {
    this.functions = functions;
    this.first = first;
    this.size = size;
    this.names = names;
  }

  static RecomputedFunctions objective(Objective f) {
    return new RecomputedFunctions(new ScalarConstraints(List.of(f)), OBJECTIVE, 1, i -> "f");
  }

  static RecomputedFunctions block(ConstraintSet set, int block, int first) {
    return new RecomputedFunctions(
        set.blocks().get(block).functions(),
        first,
        set.blocks().get(block).size(),
        i -> set.name(first + i));
  }

  /** Returns whether the call's numbers are as good as those that the functions give now. */
  boolean give(RecordedCall call) {
    double[] recorded = recorded(call);
    return errors(call.x(), compute(call.x(), recorded.length)).isBackwardStable(recorded);
  }

  /**
   * Describes a number of the call that no other form of these functions could have given. One that
   * is not finite shows nothing, since it may have overflowed, and nor does a derivative that is
   * not finite now.
   *
   * @param sizes the size of each variable
   */
  Optional<Localizable> contradiction(RecordedCall call, double[] sizes) {
    double[] x = call.x();
    double[] recorded = recorded(call);
    double[] now = compute(x, recorded.length);
    double[] errors = errors(x, now).ofAnotherForm(sizes);
    for (int k = 0; k < now.length; k++) {
      boolean differs =
          Double.isFinite(now[k]) ? Math.abs(now[k] - recorded[k]) > errors[k] : k < size;
      if (differs && Double.isFinite(recorded[k]) && !(k < size && encloses(k, x, recorded[k]))) {
        Localizable name =
            k < size
                ? Message.literal(names.apply(k))
                : RecordingMessages.DERIVATIVE.with(
                    names.apply((k - size) / x.length), (k - size) % x.length);
        return Optional.of(otherValue(x, recorded[k], name, now[k]));
      }
    }
    return Optional.empty();
  }

  /** Describes two values at x, with all their digits if the usual ones do not tell them apart. */
  private static Message otherValue(double[] x, double recorded, Localizable name, double now) {
    return Numbers.format(recorded).equals(Numbers.format(now))
        ? RecordingMessages.OTHER_VALUE.with(x, Numbers.exact(recorded), name, Numbers.exact(now))
        : RecordingMessages.OTHER_VALUE.with(x, recorded, name, now);
  }

  /** Returns whether the cancellation or overflow within formula i accounts for a value at x. */
  private boolean encloses(int i, double[] x, double value) {
    if (ranges == null) {
      List<Formula> formulas =
          functions instanceof ScalarConstraints ? functions.formulas() : List.of();
      ranges = formulas.stream().map(IntervalExtension::new).toList();
    }
    if (ranges.isEmpty() || !ranges.get(i).isTight()) {
      return false;
    }
    Interval range = RecordedFormula.at(ranges.get(i), x).value();
    double margin = range.isBounded() ? ENCLOSURE_WIDTHS * range.width() : 0;
    return range.lo() - margin <= value && value <= range.hi() + margin;
  }

  private RoundingErrors errors(double[] x, double[] now) {
    return new RoundingErrors(moved -> compute(moved, now.length), x, now);
  }

  private double[] recorded(RecordedCall call) {
    if (first == OBJECTIVE) {
      return joined(new double[] {call.value()}, call.gradient());
    }
    double[] values = Arrays.copyOfRange(call.constraints(), first, first + size);
    return call.jacobian().length == 0
        ? values
        : joined(values, Arrays.copyOfRange(call.jacobian(), first, first + size));
  }

  private double[] compute(double[] x, int count) {
    double[] values = new double[size];
    if (count == size) {
      functions.values(x.clone(), values);
      return values;
    }
    double[][] gradients = new double[size][x.length];
    functions.linearize(x.clone(), values, gradients);
    return joined(values, gradients);
  }

  /** Returns some numbers followed by rows of one length, in one array. */
  static double[] joined(double[] head, double[]... rows) {
    double[] all = Arrays.copyOf(head, head.length + rows.length * rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, all, head.length + i * rows[i].length, rows[i].length);
    }
    return all;
  }
}
