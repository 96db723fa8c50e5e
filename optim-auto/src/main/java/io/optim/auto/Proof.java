package io.optim.auto;

import static io.optim.core.internal.message.Message.literal;

import io.optim.auto.internal.proof.IntervalBranchAndBound;
import io.optim.auto.internal.proof.IntervalProblem;
import io.optim.auto.internal.proof.ProofMessages;
import io.optim.auto.internal.proof.ProofStepper;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Listener;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.List;

/**
 * The global optimum of a formula in a finite box, under any inequalities, by interval branch and
 * bound. Its bounds hold whether or not it has finished. Immutable.
 */
public final class Proof {
  private static final int MAX_VARIABLES = 100;

  /** The distance between the bounds that a proof aims for unless another is set. */
  private static final double DEFAULT_GAP = 1e-6;

  private final Result result;
  private final double lowerBound;
  private final double upperBound;
  private final double gap;
  private final List<Bounds> regions;

  private Proof(
      Result result, IntervalBranchAndBound search, IntervalProblem intervalProblem, double gap) {
    this.result = result;
    this.gap = gap;
    lowerBound = (intervalProblem.sign() > 0 ? search.lowerBound() : -search.upperBound()) + 0.0;
    upperBound = (intervalProblem.sign() > 0 ? search.upperBound() : -search.lowerBound()) + 0.0;
    regions = search.regions();
  }

  /** Proves it to 1e-6, within the usual work of some tens of seconds. */
  public static Proof of(Problem problem) {
    return builder().prove(problem);
  }

  /** A builder with those settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Whether the bounds are within the gap of each other. */
  public boolean proved() {
    return ProofStepper.isClosed(lowerBound, upperBound, gap);
  }

  /**
   * The optimal value is at least this. For a minimum it is +∞ if it is proved that no point is
   * feasible; for a maximum, −∞ until one is found.
   */
  public double lowerBound() {
    return lowerBound;
  }

  /** The optimal value is at most this. */
  public double upperBound() {
    return upperBound;
  }

  /** The best point, and how the search ended. An iteration is the cut of one box. */
  public Result result() {
    return result;
  }

  /** Regions that together hold every point at which the optimum is taken. */
  public List<Bounds> regions() {
    return regions;
  }

  @Override
  public String toString() {
    if (regions.isEmpty()) {
      return result.toString();
    }
    String lower = Numbers.exact(lowerBound);
    String upper = Numbers.exact(upperBound);
    Message bounds =
        proved()
            ? ProofMessages.BOUNDS.with(lower, upper)
            : ProofMessages.BOUNDS_WITH_GAP.with(lower, upper, upperBound - lowerBound);
    return result + "\n  " + bounds + "\n  " + ProofMessages.REGIONS.with(regions.size());
  }

  /** The settings of a proof. */
  public static final class Builder {
    private double gap = DEFAULT_GAP;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** How far apart the bounds may be; but never less than 1e-12 of the optimal value is asked. */
    public Builder gap(double gap) {
      this.gap = Checks.positive(literal("gap"), gap);
      return this;
    }

    /** Limits on time, evaluations or iterations, in place of the usual work. */
    public Builder limits(Limits limits) {
      rule = Stop.converged().or(Checks.present("limits", limits));
      return this;
    }

    /** Runs the search, showing each iteration to the listeners. Any start is tried first. */
    public Proof prove(Problem problem, Listener... listeners) {
      IntervalProblem intervalProblem = toIntervalProblem(Checks.present("problem", problem));
      IntervalBranchAndBound search = new IntervalBranchAndBound(intervalProblem);
      Result result =
          Optimizer.of(new ProofMethod(intervalProblem, search, gap), rule)
              .solve(problem, listeners);
      return new Proof(result, search, intervalProblem, gap);
    }
  }

  private static IntervalProblem toIntervalProblem(Problem problem) {
    if (!(problem.objective() instanceof Formula formula)) {
      throw new InvalidInputException(ProofMessages.NEEDS_FORMULA);
    }
    Bounds box =
        problem
            .bounds()
            .filter(Bounds::isFinite)
            .orElseThrow(() -> new InvalidInputException(ProofMessages.NEEDS_FINITE_BOUNDS));
    Checks.require(
        box.dimension() <= MAX_VARIABLES,
        ProofMessages.VARIABLE_COUNT,
        ProofMessages.AT_MOST.with(MAX_VARIABLES),
        box.dimension());
    List<IntervalProblem.Inequality> inequalities = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      Bounds limits = constraint.limits();
      List<Formula> formulas = constraint.formulas();
      for (int k = 0; k < limits.dimension(); k++) {
        if (formulas.isEmpty() || limits.lower(k) == limits.upper(k)) {
          throw new InvalidInputException(
              formulas.isEmpty()
                  ? ProofMessages.CONSTRAINT_IS_CODE.with(constraint)
                  : ProofMessages.CONSTRAINT_IS_EQUALITY.with(constraint));
        }
        inequalities.add(
            new IntervalProblem.Inequality(
                new IntervalExtension(formulas.get(k)),
                new Interval(limits.lower(k), limits.upper(k))));
      }
    }
    return new IntervalProblem(
        new IntervalExtension(formula), problem.maximizing() ? -1 : 1, Box.of(box), inequalities);
  }

  private record ProofMethod(
      IntervalProblem intervalProblem, IntervalBranchAndBound search, double gap)
      implements Method, Localizable {
    /** In interval operations, roughly. */
    private static final double DEFAULT_WORK = 5e8;

    @Override
    public Stepper start(Evaluator f) {
      return new ProofStepper(f, intervalProblem, search, gap);
    }

    @Override
    public boolean honoursBounds() {
      return true;
    }

    @Override
    public boolean honoursConstraints() {
      return true;
    }

    @Override
    public Limits defaultLimits(int dimension) {
      double cost =
          intervalProblem.f().cost()
              + intervalProblem.constraints().stream()
                  .mapToDouble(inequality -> inequality.c().cost() / 2)
                  .sum();
      return Limits.none().withIterations((long) (DEFAULT_WORK / cost));
    }

    @Override
    public Message message() {
      return ProofMessages.METHOD.message();
    }

    @Override
    public String toString() {
      return message().toString();
    }
  }
}
