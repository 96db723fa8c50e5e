package io.optim.examples;

import io.optim.auto.Optim;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;

/**
 * Solves a constrained problem: it finds the radius and height of the 330 ml can that takes the
 * least metal.
 */
public final class CheapestCan {
  static final double MILLILITRES = 330;

  private CheapestCan() {}

  static Result solve() {
    Objective area = x -> 2 * Math.PI * x[0] * (x[0] + x[1]);
    Objective volume = x -> Math.PI * x[0] * x[0] * x[1];
    return Optim.auto()
        .solve(
            Problem.minimize(area)
                .from(1, 1)
                .within(Bounds.cube(2, 0.1, 100))
                .subjectTo(Constraint.equalTo(volume, MILLILITRES)));
  }

  /**
   * Prints the can and the Lagrange multiplier, which is the metal that one more millilitre would
   * take.
   */
  public static void main(String[] args) {
    Result can = solve();
    System.out.println(can);
    System.out.println(can.multipliers().orElseThrow()[0] + " cm² per ml");
  }
}
