package io.optim.core.internal.progress;

import io.optim.core.Iteration;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.PointValuePair;
import org.jspecify.annotations.Nullable;

/**
 * Measures, for one stopping rule in one run, how much x and f are still changing. It does so by
 * choosing the points with which the iterate is compared.
 *
 * <ul>
 *   <li>A method that has derivatives is measured by its last step.
 *   <li>A search by values can make a tiny move by luck, so it is measured by its last n + 2 moves.
 *   <li>A population is measured by its members, and its best points in the last n + 2 generations.
 *   <li>Any other iterate that has stayed put is not measured, and meets no tolerance on f.
 *   <li>If the iterate has stayed put and passes the method's own test, every change is zero.
 * </ul>
 *
 * <p>The size of a {@link SearchRegion} stands in for the length of the step.
 */
public final class ProgressMeter {
  /**
   * A search is measured by this many more moves than it has variables. Fewer than n moves cannot
   * have tried every direction, and two points can have equal values on opposite slopes.
   */
  private static final int EXTRA_MOVES = 2;

  /** Of older moves than this only the value and the length are kept, so memory is linear in n. */
  private static final int MAX_POINTS = 100;

  /** The latest of the earlier iterates that count, from the oldest. */
  private final Deque<PointValuePair> earlier = new ArrayDeque<>();

  private final Deque<Double> earlierValues = new ArrayDeque<>();
  private final Deque<Double> stepSizes = new ArrayDeque<>();
  private @Nullable PointValuePair latest;
  private List<PointValuePair> references = List.of();
  private List<Double> referenceValues = List.of();
  private Optional<Verdict> ownVerdict = Optional.empty();
  private @Nullable ToleranceCheck check;
  private @Nullable SearchRegion region;
  private double distance;
  private double meanValue;
  private boolean byValues;
  private boolean attempt;

  /** Creates a meter that has seen no iteration. */
  public ProgressMeter() {}

  /** Takes the next iteration, to which the other methods then refer. It must see every one. */
  public void observe(Iteration iteration) {
    Stepper source = iteration instanceof IterationInternals live ? live.source() : null;
    region = source == null ? null : SearchRegion.of(source).orElse(null);
    check = region == null && source instanceof ToleranceCheck own ? own : region;
    byValues = region != null || (source != null && !hasDerivatives(source));
    List<PointValuePair> members = members(iteration.maximizing() ? -1 : 1);
    meanValue =
        members.stream()
            .mapToDouble(PointValuePair::getValue)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);

    PointValuePair previous = latest;
    PointValuePair now = new PointValuePair(iteration.point(), iteration.value(), false);
    latest = now;
    references = List.of();
    referenceValues = List.of();
    distance = Double.NaN;
    attempt = false;
    if (previous == null) {
      return;
    }
    boolean stayed = Arrays.equals(previous.getPointRef(), now.getPointRef());
    int window = byValues ? now.getPointRef().length + EXTRA_MOVES : 1;
    boolean measurable = !stayed || !members.isEmpty();
    if (measurable) {
      append(earlier, previous, Math.min(window, MAX_POINTS));
      append(earlierValues, previous.getValue(), window);
    }
    // A search that stays put may give the size of its mesh as the size of its step.
    boolean hasStep = !stayed || (byValues && iteration.stepSize() > 0);
    if (hasStep) {
      append(stepSizes, iteration.stepSize(), window);
    }

    ownVerdict = stayed || region != null ? iteration.convergence() : Optional.empty();
    if (ownVerdict.filter(own -> own.status() == Status.CONVERGED).isPresent()) {
      references = List.of(now);
      referenceValues = List.of(now.getValue());
      distance = 0;
      attempt = true;
      return;
    }
    if (region != null) {
      distance = region.regionSize();
    } else if (hasStep && stepSizes.size() == window) {
      distance = stepSizes.stream().reduce(0.0, Math::max);
    }
    boolean narrowed = region == null || Double.isFinite(distance);
    if (measurable && narrowed && earlierValues.size() == window) {
      references = new ArrayList<>(earlier);
      references.addAll(members);
      referenceValues =
          Stream.concat(earlierValues.stream(), members.stream().map(PointValuePair::getValue))
              .toList();
    }
    attempt = region != null ? region.makesWholeAttempts() : !stayed || (byValues && !hasStep);
  }

  private static boolean hasDerivatives(Stepper stepper) {
    return Internals.of(stepper.current()).hasGradient() || stepper.multipliers().isPresent();
  }

  private List<PointValuePair> members(double sign) {
    List<Point> members = region == null ? List.of() : region.members();
    return members.stream()
        .map(member -> new PointValuePair(member.x(), sign * member.value(), false))
        .toList();
  }

  private static <T> void append(Deque<T> queue, T entry, int capacity) {
    queue.addLast(entry);
    while (queue.size() > capacity) {
      queue.removeFirst();
    }
  }

  /**
   * Returns the points with which the iterate is compared, in the sign of the user's function.
   * There are none if the iteration says nothing about convergence. Their arrays are shared. Of the
   * earlier iterates, only the last 100 are among them.
   */
  public List<PointValuePair> references() {
    return references;
  }

  /** Returns the change in x, or NaN if the iteration says nothing about it. */
  public double stepSize() {
    return distance;
  }

  /**
   * Returns max |f − f_r| over all the moves and members r that count, or NaN if there are none.
   */
  public double valueChange() {
    return largestChange(false);
  }

  /** Returns max |f − f_r| / max(|f|, |f_r|) over the same r, or NaN if there are none. */
  public double relativeValueChange() {
    return largestChange(true);
  }

  private double largestChange(boolean relative) {
    if (latest == null || references.isEmpty()) {
      return Double.NaN;
    }
    double value = latest.getValue();
    double largest = 0;
    for (double reference : referenceValues) {
      double change = Math.abs(value - reference);
      double size = Math.max(Math.abs(value), Math.abs(reference));
      largest = Math.max(largest, relative && change > 0 ? change / size : change);
    }
    return largest;
  }

  /** Returns the mean of the finite values of the population, or NaN if there are none. */
  public double meanValue() {
    return meanValue;
  }

  /**
   * Returns whether the iteration was a whole attempt to improve f. One that only contracts a
   * simplex or an interval, or only changes the multipliers, is not.
   */
  public boolean wasAttempt() {
    return attempt;
  }

  /** Returns the verdict of a rule whose tolerance is met, which the method may overrule. */
  public Verdict verdictIfMet(Localizable reason) {
    return verdictIfNotMet()
        .or(() -> check == null ? Optional.empty() : check.objection())
        .orElseGet(
            () ->
                Verdicts.converged(
                    references.size() > 1 ? ProgressMessages.OVER_SEARCH.with(reason) : reason));
  }

  /**
   * Returns the failure that the method's own test has found, if any. A search that has failed
   * would otherwise repeat itself up to its limit, waiting for a tolerance to be met.
   */
  public Optional<Verdict> verdictIfNotMet() {
    return ownVerdict.filter(own -> own.status() != Status.CONVERGED);
  }
}
