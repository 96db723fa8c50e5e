package io.optim.core.internal.progress;

import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * A stepper whose iterate is the best of the points that it has tried in some region. The iterate
 * may stay put or barely move while the region is wide, so a tolerance applies to the region.
 */
public interface SearchRegion extends ToleranceCheck {
  /** Returns the region of the method whose own step gave the iterate, if it has one. */
  static Optional<SearchRegion> of(Stepper stepper) {
    Stepper source = StagedStepper.innermost(stepper);
    if (source instanceof ReformulatedStepper reformulated) {
      return reformulated.region();
    }
    return source instanceof SearchRegion region ? Optional.of(region) : Optional.empty();
  }

  /**
   * Returns the size of the region, such as the length of an interval. It is +∞ while the search
   * has narrowed nothing down, and no tolerance is met then.
   */
  double regionSize();

  /** Returns the members of the population, if the method has one. */
  default List<Point> members() {
    return List.of();
  }

  /**
   * Returns whether each iteration is a whole attempt to beat the iterate, such as a generation.
   * One that fails then counts towards a stagnation.
   */
  default boolean makesWholeAttempts() {
    return false;
  }

  @Override
  default Optional<Verdict> objection() {
    return Optional.empty();
  }
}
