package io.optim.linesearch;

import java.util.Optional;

/**
 * Three steps in order, the middle one lowest, found from values alone. If φ still falls at the
 * longest step allowed, the middle and the upper are both that step.
 */
record Bracket(LineSample lower, LineSample middle, LineSample upper) {
  /** Expanding by the golden ratio leaves the middle at a golden section of the bracket. */
  private static final double EXPANSION = 1 / GoldenSection.INVERSE_GOLDEN_RATIO;

  static final double MAX_STEP = 1e100;

  /** A first step that is too short to change φ is multiplied by this until φ changes. */
  private static final double FLAT_EXPANSION = 10;

  static Optional<Bracket> fromOrigin(Line line) {
    LineSample origin = LineSample.valueAt(line, 0);
    double longest = Math.min(line.maxStep(), MAX_STEP);
    LineSample middle = LineSample.valueAt(line, line.firstStep());
    while (middle.value() == origin.value()
        && middle.t() < longest
        && -line.slope(0) * middle.t() <= Interpolation.rounding(origin.value())) {
      // The step is too short for f to show it.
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
