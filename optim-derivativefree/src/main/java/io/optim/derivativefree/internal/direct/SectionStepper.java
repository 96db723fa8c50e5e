package io.optim.derivativefree.internal.direct;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One run of a golden section, dichotomous or Fibonacci search. Iteration k reports the interval
 * [a, b] after k cuts, and the points y and z that decide the next cut.
 */
public final class SectionStepper implements Stepper, SearchRegion {
  /** The default final width, as a fraction of the initial interval. */
  private static final double DEFAULT_RELATIVE_WIDTH = 1e-6;

  /**
   * The default offset, as a fraction of the final width. Values cannot locate a minimum much more
   * precisely than the resulting distance.
   */
  private static final double DEFAULT_RELATIVE_OFFSET = 0.1;

  private final Evaluator f;
  private final PoleCheck poleCheck;
  private final SectionRule section;
  private final double width;
  private final double offset;
  private double a;
  private double b;
  private Point y;
  private Point z;

  /** The number of cuts that the Fibonacci search has yet to make. */
  private int remainingCuts;

  private boolean ended;
  private boolean valuesVaried;

  /** Checks the problem and the settings, and evaluates the first two interior points. */
  public SectionStepper(
      Evaluator f, SectionRule section, OptionalDouble width, OptionalDouble offset) {
    Checks.require(
        f.dimension() == 1,
        DerivativeFreeMessages.NUMBER_OF_VARIABLES_FOR.with(section),
        literal("1"),
        f.dimension());
    Bounds bounds = BoundedSteps.bounds(f);
    a = bounds.lower(0);
    b = bounds.upper(0);
    if (!Double.isFinite(b - a)) {
      throw new InvalidInputException(DerivativeFreeMessages.NEEDS_FINITE_INTERVAL.with(section));
    }
    this.f = f;
    poleCheck = new PoleCheck(f);
    this.section = section;
    this.width = width.orElse(Math.max(DEFAULT_RELATIVE_WIDTH * (b - a), Double.MIN_NORMAL));
    this.offset = offset.orElse(DEFAULT_RELATIVE_OFFSET * this.width);
    Checks.require(
        this.offset < this.width,
        DerivativeFreeMessages.OFFSET,
        DerivativeFreeMessages.BELOW_THE_WIDTH,
        this.offset);
    while (SectionRule.fibonacci(remainingCuts + 1)
        < Math.min((b - a) / this.width, 1 / Math.ulp(1.0))) {
      remainingCuts++;
    }
    ended = b - a <= this.width;
    double inset = ended ? (b - a) / 2 : inset();
    y = evaluate(a + inset);
    z = ended ? y : evaluate(isLastOfFibonacci() ? a + inset + this.offset : b - inset);
  }

  private double inset() {
    return section.inset(b - a, offset, remainingCuts);
  }

  private boolean isLastOfFibonacci() {
    return section == SectionRule.FIBONACCI && remainingCuts == 1;
  }

  private Point evaluate(double x) {
    return poleCheck.record(BoundedSteps.evaluate(f, new double[] {Math.max(a, Math.min(b, x))}));
  }

  @Override
  public Point current() {
    return y.value() <= z.value() ? y : z;
  }

  @Override
  public Optional<Verdict> step() {
    if (ended) {
      return convergence();
    }
    if (!(a < y.x()[0] && y.x()[0] < z.x()[0])) {
      return Optional.of(
          Verdicts.noProgress(
              Cause.RULE_NOT_MET, DerivativeFreeMessages.INTERVAL_TOO_FINE.with(a, b)));
    }
    valuesVaried |= y.value() != z.value();
    Point kept = current();
    boolean keepsLeft = kept == y;
    a = keepsLeft ? a : y.x()[0];
    b = keepsLeft ? z.x()[0] : b;
    remainingCuts--;
    ended = section == SectionRule.FIBONACCI ? remainingCuts == 0 : b - a <= width;
    if (ended) {
      y = evaluate(a / 2 + b / 2);
      z = y;
      valuesVaried |= y.value() != kept.value();
    } else if (isLastOfFibonacci()) {
      y = kept;
      z = evaluate(kept.x()[0] + offset);
    } else {
      boolean reuses = section != SectionRule.DICHOTOMY;
      y = reuses && !keepsLeft ? kept : evaluate(a + inset());
      z = reuses && keepsLeft ? kept : evaluate(b - inset());
    }
    return Optional.empty();
  }

  @Override
  public Optional<Verdict> convergence() {
    boolean uncut = f.evaluations() == 1;
    return ended
        ? Optional.of(
            poleCheck.review(
                SearchTermination.noLowerPoint(
                    f, valuesVaried || uncut, DerivativeFreeMessages.INTERVAL_IS_SHORT.with(a, b))))
        : Optional.empty();
  }

  /** Returns the length of the interval. */
  @Override
  public double regionSize() {
    return b - a;
  }

  @Override
  public Optional<Verdict> objection() {
    return poleCheck.failure();
  }

  @Override
  public double stepSize() {
    return b - a;
  }

  @Override
  public void describe(Details details) {
    details.put("a", a);
    details.put("b", b);
    if (!ended) {
      double sign = f.maximizing() ? -1 : 1;
      details.put("y", y.x()[0]);
      details.put("z", z.x()[0]);
      details.put("f(y)", sign * y.value());
      details.put("f(z)", sign * z.value());
    }
  }
}
