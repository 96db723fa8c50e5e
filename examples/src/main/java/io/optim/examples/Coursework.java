package io.optim.examples;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.stopping.Stop;

/**
 * Runs DFP with an exact line search and the textbook's stopping rule, and shows every iteration.
 */
public final class Coursework {
  private Coursework() {}

  static Result solve(Trace trace) {
    Formula f = Formula.parse("(x2 + x1 - 1)^2 + 2(x1 - 2)^2");
    Optimizer dfp =
        Descent.builder()
            .direction(Directions.dfp())
            .lineSearch(LineSearches.analytic())
            .stopWhen(Stop.textbook(0.1, 0.15, 10))
            .build();
    return dfp.solve(Problem.minimize(f).from(-10, 10), trace);
  }

  /** Prints the iterations and the result. */
  public static void main(String[] args) {
    Trace trace = new Trace();
    Result result = solve(trace);
    System.out.println(trace);
    System.out.println(result);
  }
}
