package io.optim.core.internal.convergence;

/**
 * What values of f have shown along a line through the candidate point.
 *
 * @param shape the classification of the line
 * @param step the step to the lower point if one was found, and otherwise empty
 * @param change the change in f over that step, or zero
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
record LineProfile(Shape shape, double[] step, double change) {
  /**
   * The classes of line, ordered from the strongest evidence for a minimum to the strongest
   * against.
   */
  enum Shape {
    /** f agrees with the quadratic model. */
    QUADRATIC,

    /** f does not agree with the model, but rises like a smooth function or stays level. */
    SMOOTH,

    /** f rises linearly or more slowly with the distance, as at a kink. */
    KINK,

    /** f is level on one side, and reaches that level only in the limit. */
    ASYMPTOTE,
    /** f is lower at the end of the step. */
    LOWER
  }

  static LineProfile of(Shape shape) {
    return new LineProfile(shape, new double[0], 0);
  }

  static LineProfile lower(double t, double[] v, double change) {
    return new LineProfile(Shape.LOWER, CandidatePoint.times(t, v), change);
  }

  /** Returns the profile that speaks more against a minimum, or this one if they are alike. */
  LineProfile worse(LineProfile other) {
    return other.shape.compareTo(shape) > 0 ? other : this;
  }
}
