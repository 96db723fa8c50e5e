package io.optim.core.internal.squares;

/**
 * A sum of squares that folds its own rows, so that neither r nor J is ever held. Its derivatives
 * are the library's own, and need no audit.
 */
public interface GivesTriangle {
  /** Writes the triangle of [J r], which arrives zeroed, and returns ‖r‖². */
  double fold(double[] x, double[][] triangle);

  /** The name of variable i, for messages. */
  String variable(int i);
}
