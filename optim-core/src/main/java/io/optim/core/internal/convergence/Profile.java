package io.optim.core.internal.convergence;

/** What values showed along a direction and, if f is lower, where and by how much. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
record Profile(Shape shape, double[] step, double change) {
  /** From the best news for a claim of convergence to the worst. */
  enum Shape {
    /** f follows the model. */
    PARABOLA,
    /** f does not follow the model, but rises like a smooth function, or stays level. */
    BOWL,
    /** f rises in a straight line or less, as at a kink. */
    WEDGE,
    /** f is level on one side, and reaches that level only in the limit. */
    FADING,
    /** f is lower at the end of the step. */
    LOWER
  }

  static Profile of(Shape shape) {
    return new Profile(shape, new double[0], 0);
  }

  static Profile lower(double t, double[] v, double change) {
    return new Profile(Shape.LOWER, CandidatePoint.times(t, v), change);
  }

  Profile worse(Profile other) {
    return other.shape.compareTo(shape) > 0 ? other : this;
  }
}
