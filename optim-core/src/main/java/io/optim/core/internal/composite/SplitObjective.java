package io.optim.core.internal.composite;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.constraint.ConstraintBlock;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The smooth function of the {@link SplitVariables}: f(u − v) plus the linear term, with the sign
 * of the user's function. It reaches f and the constraints through the user's run, which therefore
 * counts, limits and records every call.
 */
class SplitObjective implements Objective, FunctionTraits.Source {
  final Evaluator f;
  final SplitVariables variables;
  final double sign;

  /** The point of the latest call. A run always calls the constraints right after the objective. */
  Point last;

  private SplitObjective(Evaluator f, SplitVariables variables) {
    this.f = f;
    this.variables = variables;
    sign = f.maximizing() ? -1 : 1;
    last = f.newPoint();
  }

  /** Returns the smooth problem in the split variables that is equivalent to the evaluator's. */
  static Problem problem(Evaluator f, SplitVariables variables) {
    EvaluationContext context = Internals.of(f).context();
    ConstraintSet constraints = context.problem().constraints();
    SplitObjective objective =
        context.capabilities().hasAnyGradient()
            ? new WithGradient(f, variables)
            : constraints == null ? new InBatches(f, variables) : new SplitObjective(f, variables);
    Problem problem =
        (f.maximizing() ? Problem.maximize(objective) : Problem.minimize(objective))
            .within(variables.bounds());
    problem = f.hasStart() ? problem.from(variables.split(context.start())) : problem;
    // One part of each variable starts at 0, so only the variable itself shows their size.
    if (f.hasScales() || (f.hasStart() && Vectors.maxAbs(context.start()) > 0)) {
      problem = problem.scaledBy(variables.scales(f::scale));
    }
    return constraints == null ? problem : problem.subjectTo(objective.constraints(constraints));
  }

  private Constraint[] constraints(ConstraintSet set) {
    List<Constraint> all = new ArrayList<>();
    int first = 0;
    for (ConstraintBlock block : set.blocks()) {
      Bounds limits = block.limits();
      Constraint split =
          constraint(
              first,
              IntStream.range(0, block.size()).mapToDouble(limits::lower).toArray(),
              IntStream.range(0, block.size()).mapToDouble(limits::upper).toArray());
      all.add(
          block.tolerance().isPresent() ? split.tolerance(block.tolerance().getAsDouble()) : split);
      first += block.size();
    }
    return all.toArray(Constraint[]::new);
  }

  /** Returns the user's constraints from the given number on, as functions of z. */
  Constraint constraint(int first, double[] lower, double[] upper) {
    return Constraint.many(
        (z, c) -> System.arraycopy(last.constraints(), first, c, 0, c.length), lower, upper);
  }

  @Override
  public FunctionTraits traits() {
    FunctionTraits traits = FunctionTraits.ofL1Splitting(Internals.of(f).context().seeds());
    return f.hasExactGradient() ? traits.withExactGradient() : traits;
  }

  @Override
  public double value(double[] z) {
    last = f.points(variables.join(z)).get(0);
    return sign * (last.value() + variables.linearTerm(z));
  }

  /** Passes a batch on whole, so that the user's executor or batch function still serves. */
  private static final class InBatches extends SplitObjective implements BatchObjective {
    InBatches(Evaluator f, SplitVariables variables) {
      super(f, variables);
    }

    @Override
    public double[] values(double[][] points) {
      double[] values =
          f.values(Arrays.stream(points).map(variables::join).toArray(double[][]::new));
      Arrays.setAll(values, k -> sign * (values[k] + variables.linearTerm(points[k])));
      return values;
    }
  }

  /** Gives every gradient. Those that the user's functions lack are differenced in x. */
  private static final class WithGradient extends SplitObjective
      implements DifferentiableObjective {
    private final Point point;

    WithGradient(Evaluator f, SplitVariables variables) {
      super(f, variables);
      point = f.newPoint();
    }

    @Override
    public double valueAndGradient(double[] z, double[] gradient) {
      point.moveTo(variables.join(z));
      last = point;
      if (Double.isFinite(point.value())) {
        point.refineGradient();
        variables.chainRule(point.gradient(), gradient);
        variables.addSlopes(gradient);
        Vectors.scale(sign, gradient, gradient);
      }
      return sign * (point.value() + variables.linearTerm(z));
    }

    @Override
    Constraint constraint(int first, double[] lower, double[] upper) {
      return Constraint.many(
          (z, c, jacobian) -> {
            System.arraycopy(last.constraints(), first, c, 0, c.length);
            // A batch asks for values alone, and must not pay for derivatives.
            if (last == point && Double.isFinite(point.value())) {
              RowMatrix alongX = Internals.of(point).jacobian();
              for (int i = 0; i < c.length; i++) {
                variables.chainRule(alongX.row(first + i), jacobian[i]);
              }
            }
          },
          lower,
          upper);
    }
  }
}
