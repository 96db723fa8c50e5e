package io.optim.constrained.internal.chart;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.Finding;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.OptimalityCheck;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.Undecided;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.run.Verdicts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a feasible point is a constrained minimum. In a {@link VariableElimination} the
 * constraints are bounds, so the core's {@link OptimalityCheck} can judge the signs of the
 * multipliers, what is left of the gradient, and the curvature, as for any other method.
 */
public final class Inspection {
  /** A last step is worth its call if it changes a digit that is printed. */
  private static final double PRINTED_DIGITS = 1e-10;

  private final VariableElimination chart;
  private final ReducedObjective restriction;
  private final Finding finding;

  /**
   * Looks at a point.
   *
   * @param sides 1 or −1 for each row, and then each variable, whose lower or upper limit holds the
   *     method's step
   * @param start where the run began
   * @param fall the size of the changes in f on the way
   * @param stuck whether the method can take no step from here
   */
  public Inspection(
      NonlinearProgram program,
      NlpPoint at,
      ProblemScaling units,
      int[] sides,
      double[] start,
      double fall,
      boolean stuck) {
    chart = new VariableElimination(program, at, units, sides, fall);
    restriction = ReducedObjective.of(chart);
    Localizable atVertex =
        program.f().maximizing()
            ? ConstrainedMessages.MAXIMUM_AT_VERTEX
            : ConstrainedMessages.MINIMUM_AT_VERTEX;
    finding =
        chart.dimension() == 0
            ? new Termination(Verdicts.converged(atVertex), true, new double[0])
            : examine(start, fall, stuck);
  }

  /** The judge needs an evaluator, and so gets a run of its own that ends where it starts. */
  private Finding examine(double[] start, double fall, boolean stuck) {
    List<Finding> found = new ArrayList<>();
    Method look =
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            Point at = f.newPoint();
            at.moveTo(chart.centre());
            at.refineGradient();
            // A fall of exactly zero would tell the judge that the run has not begun.
            double first = Math.max(at.value() + fall, Math.nextUp(at.value()));
            found.add(
                new OptimalityCheck(f, first).examine(at, f.newPoint(), Optional.empty(), stuck));
            return new Still(at);
          }

          @Override
          public boolean honoursBounds() {
            return true;
          }
        };
    Problem problem =
        chart.program.f().maximizing()
            ? Problem.maximize(restriction)
            : Problem.minimize(restriction);
    Optimizer.of(look, Limits.none().withIterations(0))
        .solve(problem.from(chart.nearest(start)).within(chart.bounds()).scaledBy(chart.scales()));
    return found.isEmpty() ? new Undecided(List.of()) : found.get(0);
  }

  private record Still(Point current) implements Stepper {
    @Override
    public Optional<Verdict> step() {
      return Optional.of(Verdicts.of(Status.STOPPED, Message.EMPTY));
    }

    @Override
    public double stepSize() {
      return 0;
    }
  }

  /** What was found, with any steps in the chart's coordinates. */
  public Finding finding() {
    return finding;
  }

  /** The lower point that was found. */
  public NlpPoint reached(LowerPoint downhill) {
    double[] y = chart.centre();
    Bounds box = chart.bounds();
    Arrays.setAll(y, k -> box.clamp(k, y[k] + downhill.step()[k]));
    return restriction.place(y).sample();
  }

  /**
   * The curvature that was measured, as steps in x with their changes in the Lagrangian's gradient.
   */
  public List<CurvaturePair> curvaturePairs() {
    List<CurvaturePair> measured =
        finding instanceof Undecided unsettled
            ? unsettled.curvaturePairs()
            : finding instanceof LowerPoint downhill ? downhill.curvaturePairs() : List.of();
    return measured.stream()
        .map(
            pair ->
                CurvaturePair.of(
                    chart.lift(pair.s(), chart.rowChanges(pair.s())), chart.pullBack(pair.y())))
        .toList();
  }

  /**
   * From a minimum: the judge's last step, and the one onto the limits that hold it. Empty if they
   * change no printed digit.
   */
  public Optional<double[]> lastStep(Termination minimum) {
    double[] step = Arrays.copyOf(minimum.lastStep(), chart.dimension());
    double[] changes = chart.gaps();
    double[] freed = chart.rowChanges(step);
    double[] excess = chart.program.limits().excess(chart.origin.rows());
    double[] multipliers = multipliers(chart.origin);
    for (int k = 0; k < changes.length; k++) {
      int i = chart.basis.rows[k];
      changes[k] = multipliers[i] != 0 || excess[i] != 0 ? changes[k] : freed[k];
    }
    return Optional.of(chart.lift(step, changes))
        .filter(d -> chart.units.length(d) > PRINTED_DIGITS);
  }

  /** The multipliers at the point, or at one a last step away. */
  public double[] multipliers(NlpPoint at) {
    return chart.multipliers(at);
  }
}
