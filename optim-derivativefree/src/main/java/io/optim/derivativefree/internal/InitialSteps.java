package io.optim.derivativefree.internal;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.internal.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The initial step of a direct search along each coordinate axis. Instances are immutable. */
public final class InitialSteps {
  /** The steps that are used unless the user gives some: a fifth of the size of each variable. */
  public static final InitialSteps DEFAULT = new InitialSteps(new double[0]);

  private static final double DEFAULT_FRACTION = 0.2;

  /** The user's lengths, which are empty for the default steps. */
  private final double[] given;

  private InitialSteps(double[] given) {
    this.given = given;
  }

  /** Returns the steps of the given positive lengths, one for all variables or one for each. */
  public static InitialSteps of(double... lengths) {
    double[] copy = Checks.finiteCopy(literal("steps"), lengths);
    Arrays.stream(copy).forEach(step -> Checks.positive(DerivativeFreeMessages.STEP, step));
    return new InitialSteps(copy);
  }

  /** Refuses a problem whose number of variables does not match the number of lengths. */
  public void checkDimension(Evaluator f) {
    Checks.require(
        given.length <= 1 || given.length == f.dimension(),
        DerivativeFreeMessages.NUMBER_OF_STEPS,
        DerivativeFreeMessages.ONE_OR_ONE_PER_VARIABLE.with(f.dimension()),
        given.length);
  }

  /** Returns the length of the step from x for each variable, which is 0 for a fixed variable. */
  public double[] lengthsAt(Evaluator f, double[] x) {
    if (given.length == 0) {
      return BoundedSteps.stepLengths(f, x, DEFAULT_FRACTION);
    }
    Bounds bounds = BoundedSteps.bounds(f);
    return IntStream.range(0, x.length)
        .mapToDouble(j -> bounds.lower(j) < bounds.upper(j) ? given[given.length == 1 ? 0 : j] : 0)
        .toArray();
  }
}
