package io.optim.derivativefree.internal;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.internal.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How far a direct search first reaches along each axis. Immutable. */
public final class FirstSteps {
  /** A part of each variable's size. */
  public static final FirstSteps USUAL = new FirstSteps(new double[0]);

  private static final double USUAL_PART = 0.2;

  private final double[] given;

  private FirstSteps(double[] given) {
    this.given = given;
  }

  /** One length for all variables, or one for each. */
  public static FirstSteps of(double... lengths) {
    double[] copy = Checks.finiteCopy(literal("steps"), lengths);
    Arrays.stream(copy).forEach(step -> Checks.positive(DerivativeFreeMessages.STEP, step));
    return new FirstSteps(copy);
  }

  /** Refuses a problem with another number of variables. */
  public void check(Evaluator f) {
    Checks.require(
        given.length <= 1 || given.length == f.dimension(),
        DerivativeFreeMessages.NUMBER_OF_STEPS,
        DerivativeFreeMessages.ONE_OR_ONE_PER_VARIABLE.with(f.dimension()),
        given.length);
  }

  /** The lengths from x; 0 for a fixed variable. */
  public double[] from(Evaluator f, double[] x) {
    if (given.length == 0) {
      return Space.lengths(f, x, USUAL_PART);
    }
    Bounds box = Space.box(f);
    return IntStream.range(0, x.length)
        .mapToDouble(j -> box.lower(j) < box.upper(j) ? given[given.length == 1 ? 0 : j] : 0)
        .toArray();
  }
}
