package io.optim.testfunctions.internal;

/**
 * The convex nonsmooth functions of a {@link KinkedProblem}. Each is a function of the terms t = Au
 * that is never negative, and is 0 at t = 0. It has one parameter θ_k in (0.05, 0.95) for each
 * term.
 */
enum KinkedShape {
  /** The maximum norm max |t_k|. */
  MAXIMUM_NORM {
    @Override
    double at(double[] t, double[] theta, double[] slopes) {
      int largest = 0;
      for (int k = 1; k < t.length; k++) {
        largest = Math.abs(t[k]) > Math.abs(t[largest]) ? k : largest;
      }
      slopes[largest] = Math.signum(t[largest]);
      return Math.abs(t[largest]);
    }
  },

  /** The L1 norm Σ |t_k|. */
  L1_NORM {
    @Override
    double at(double[] t, double[] theta, double[] slopes) {
      double sum = 0;
      for (int k = 0; k < t.length; k++) {
        sum += Math.abs(t[k]);
        slopes[k] = Math.signum(t[k]);
      }
      return sum;
    }
  },

  /** The sum of squares Σ t_k² / 2, to which the problem adds an L1 norm of the variables. */
  LASSO {
    @Override
    double at(double[] t, double[] theta, double[] slopes) {
      double sum = 0;
      for (int k = 0; k < t.length; k++) {
        sum += t[k] * t[k] / 2;
        slopes[k] = t[k];
      }
      return sum;
    }
  },

  /**
   * A hinge loss with a ridge term. Every second term is max(0, t_k) − θ_k t_k, whose kink passes
   * through the minimum, and the others are max(0, t_k − θ_k).
   */
  HINGE {
    @Override
    double at(double[] t, double[] theta, double[] slopes) {
      double sum = 0;
      for (int k = 0; k < t.length; k++) {
        double margin = k % 2 == 0 ? t[k] : t[k] - theta[k];
        double multiplier = k % 2 == 0 ? theta[k] : 0;
        sum += Math.max(0, margin) - multiplier * t[k] + RIDGE * t[k] * t[k] / 2;
        slopes[k] = (margin > 0 ? 1 : 0) - multiplier + RIDGE * t[k];
      }
      return sum;
    }
  },

  /** The tilted cone ‖t‖ − θ_0 t_0, which is smooth everywhere but at its apex. */
  CONE {
    @Override
    double at(double[] t, double[] theta, double[] slopes) {
      double squares = 0;
      for (double term : t) {
        squares += term * term;
      }
      double norm = Math.sqrt(squares);
      for (int k = 0; k < t.length && norm > 0; k++) {
        slopes[k] = t[k] / norm;
      }
      slopes[0] -= theta[0];
      return norm - theta[0] * t[0];
    }
  },

  /** The sum of |t_k| over every third term and of t_k² over the others. */
  PARTLY_SMOOTH {
    @Override
    double at(double[] t, double[] theta, double[] slopes) {
      double sum = 0;
      for (int k = 0; k < t.length; k++) {
        boolean kinked = k % 3 == 0;
        sum += kinked ? Math.abs(t[k]) : t[k] * t[k];
        slopes[k] = kinked ? Math.signum(t[k]) : 2 * t[k];
      }
      return sum;
    }
  };

  /** The weight of the ridge term beside the hinges. */
  private static final double RIDGE = 0.1;

  /** Returns the value at t, and writes a subgradient into slopes, which arrives zeroed. */
  abstract double at(double[] t, double[] theta, double[] slopes);
}
