package io.optim.linesearch;

import java.util.Optional;

/**
 * Three steps in order, the middle one lowest, found from values alone. If φ still falls at the
 * longest step allowed, the middle and the upper are both that step.
 */
record Bracket(Sample lower, Sample middle, Sample upper) {
  /** Expanding by the golden ratio leaves the middle at a golden section of the bracket. */
  private static final double GROWTH = 1 / GoldenSection.LONGER;

  private static final double FARTHEST = 1e100;

  static Optional<Bracket> fromOrigin(Line line) {
    Sample origin = Sample.valueAt(line, 0);
    double longest = Math.min(line.maxStep(), FARTHEST);
    Sample middle = Sample.valueAt(line, line.firstStep());
    while (middle.value() == origin.value()
        && middle.t() < longest
        && -line.slope(0) * middle.t() <= Interpolation.rounding(origin.value())) {
      // The step is too short for f to show it.
      middle = Sample.valueAt(line, Math.min(longest, 10 * middle.t()));
    }
    if (middle.value() >= origin.value()) {
      return shrink(line, origin, middle);
    }
    Sample lower = origin;
    while (middle.t() < longest) {
      Sample upper =
          Sample.valueAt(line, Math.min(longest, middle.t() + GROWTH * (middle.t() - lower.t())));
      if (upper.value() >= middle.value()) {
        return Optional.of(new Bracket(lower, middle, upper));
      }
      lower = middle;
      middle = upper;
    }
    return Optional.of(new Bracket(lower, middle, middle));
  }

  private static Optional<Bracket> shrink(Line line, Sample origin, Sample tooFar) {
    double shortest = line.resolution();
    for (Sample upper = tooFar; upper.t() > shortest; ) {
      Sample middle = Sample.valueAt(line, (1 - GoldenSection.LONGER) * upper.t());
      if (middle.value() < origin.value()) {
        return Optional.of(new Bracket(origin, middle, upper));
      }
      upper = middle;
    }
    return Optional.empty();
  }
}
