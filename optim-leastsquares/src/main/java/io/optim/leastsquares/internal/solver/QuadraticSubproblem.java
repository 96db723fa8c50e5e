package io.optim.leastsquares.internal.solver;

/** A strictly convex quadratic model of a sum of squares, to be minimised within a radius. */
interface QuadraticSubproblem {
  /** A step may exceed the radius by this factor, since the radius itself is only a rough guide. */
  double RADIUS_SLACK = 1.01;

  /** A safeguard on Newton's method for μ, which usually needs about five iterations. */
  int MAX_NEWTON_ITERATIONS = 60;

  /** Returns the minimiser within the radius, as a step in all the variables. */
  double[] solve(double radius);

  /** Returns μ of the last step. */
  double damping();

  /** Writes −Hv, where H is the inverse of the model's Hessian. */
  void multiplyNegated(double[] v, double[] out);
}
