package io.optim.core.internal.convergence;

/** What values showed along a direction and, if f is lower, where and by how much. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
record LineProfile(Shape shape, double[] step, double change) {
  /** From the best news for a claim of convergence to the worst. */
  enum Shape {
    /** f follows the model. */
    QUADRATIC,
    /** f does not follow the model, but rises like a smooth function, or stays level. */
    SMOOTH,
    /** f rises in a straight line or less, as at a kink. */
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

  LineProfile worse(LineProfile other) {
    return other.shape.compareTo(shape) > 0 ? other : this;
  }
}
