package io.optim.linesearch;

import java.util.Optional;

/**
 * Three step lengths in increasing order, of which the middle one has the lowest value. If φ still
 * decreases at the longest step allowed, the middle and the upper sample are both at that step.
 */
record Bracket(LineSample lower, LineSample middle, LineSample upper) {
  /**
   * The golden ratio. Expanding by it leaves the middle point at a golden section of the bracket.
   */
  private static final double EXPANSION = 1 / GoldenSection.INVERSE_GOLDEN_RATIO;

  /** The step at which an expansion ends, so that t stays finite if φ is unbounded below. */
  static final double MAX_STEP = 1e100;

  /** A first step that is too short to change φ is multiplied by this until φ changes. */
  private static final double FLAT_EXPANSION = 10;

  /**
   * Brackets a minimum by expanding or shrinking the first step. Returns nothing if no step is
   * found that decreases φ.
   */
  static Optional<Bracket> fromOrigin(Line line) {
    LineSample origin = LineSample.valueAt(line, 0);
    double longest = Math.min(line.maxStep(), MAX_STEP);
    LineSample middle = LineSample.valueAt(line, line.firstStep());
    while (middle.value() == origin.value()
        && middle.t() < longest
        && -line.slope(0) * middle.t() <= Interpolation.rounding(origin.value())) {
      // The step is too short to change the value of f.
      middle = LineSample.valueAt(line, Math.min(longest, FLAT_EXPANSION * middle.t()));
    }
    if (middle.value() >= origin.value()) {
      return shrink(line, origin, middle);
    }
    LineSample lower = origin;
    while (middle.t() < longest) {
      LineSample upper =
          LineSample.valueAt(
              line, Math.min(longest, middle.t() + EXPANSION * (middle.t() - lower.t())));
      if (upper.value() >= middle.value()) {
        return Optional.of(new Bracket(lower, middle, upper));
      }
      lower = middle;
      middle = upper;
    }
    return Optional.of(new Bracket(lower, middle, middle));
  }

  private static Optional<Bracket> shrink(Line line, LineSample origin, LineSample tooFar) {
    double shortest = line.resolution();
    for (LineSample upper = tooFar; upper.t() > shortest; ) {
      LineSample middle =
          LineSample.valueAt(line, (1 - GoldenSection.INVERSE_GOLDEN_RATIO) * upper.t());
      if (middle.value() < origin.value()) {
        return Optional.of(new Bracket(origin, middle, upper));
      }
      upper = middle;
    }
    return Optional.empty();
  }
}
