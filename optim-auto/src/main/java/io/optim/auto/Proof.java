package io.optim.auto;

import static io.optim.core.internal.message.Message.literal;

import io.optim.auto.internal.proof.IntervalBranchAndBound;
import io.optim.auto.internal.proof.IntervalInequality;
import io.optim.auto.internal.proof.IntervalProblem;
import io.optim.auto.internal.proof.ProofMessages;
import io.optim.auto.internal.proof.ProofStepper;
import io.optim.core.Bounds;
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
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.stopping.Stop;
import java.util.List;

/**
 * Rigorous bounds on the global optimum of a formula within a finite box and under any inequality
 * constraints, found by interval branch and bound. The bounds are valid even if the search did not
 * finish. A proof is immutable.
 */
public final class Proof {
  /** The limit on the number of variables. The number of boxes can grow exponentially with it. */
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
    // The search minimises sign × f. Adding zero turns a negative zero into zero.
    lowerBound = (intervalProblem.sign() > 0 ? search.lowerBound() : -search.upperBound()) + 0.0;
    upperBound = (intervalProblem.sign() > 0 ? search.upperBound() : -search.lowerBound()) + 0.0;
    regions = search.regions();
  }

  /**
   * Bounds the optimum to within 1e-6, with a default amount of work that takes up to some tens of
   * seconds.
   */
  public static Proof of(Problem problem) {
    return builder().prove(problem);
  }

  /** Returns a builder that starts with the settings of {@link #of}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns whether the lower and upper bounds are within the requested gap of each other. */
  public boolean proved() {
    return ProofStepper.isClosed(lowerBound, upperBound, gap);
  }

  /**
   * Returns a lower bound on the optimal value. When minimising, it is +∞ if it was proved that no
   * point is feasible. When maximising, it is −∞ if no feasible point was found.
   */
  public double lowerBound() {
    return lowerBound;
  }

  /** Returns an upper bound on the optimal value. */
  public double upperBound() {
    return upperBound;
  }

  /** Returns the best point found and how the search ended. Each iteration processes one box. */
  public Result result() {
    return result;
  }

  /** Returns regions that together contain every point at which the optimum is attained. */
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

  /** Collects the settings of a proof, and runs it. */
  public static final class Builder {
    private double gap = DEFAULT_GAP;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /**
     * Sets how far apart the bounds may be for the optimum to count as proved. The default is 1e-6.
     * A gap below 1e-12 times the magnitude of the optimal value is raised to that.
     */
    public Builder gap(double gap) {
      this.gap = Checks.positive(literal("gap"), gap);
      return this;
    }

    /** Sets limits on time, evaluations or iterations, in place of the default amount of work. */
    public Builder limits(Limits limits) {
      rule = Stop.converged().or(Checks.present("limits", limits));
      return this;
    }

    /**
     * Runs the search, and reports each iteration to the listeners. If the problem has a starting
     * point, that point is tried first.
     */
    public Proof prove(Problem problem, Listener... listeners) {
      IntervalProblem intervalProblem = toIntervalProblem(Checks.present("problem", problem));
      IntervalBranchAndBound search = new IntervalBranchAndBound(intervalProblem);
      Result result =
          Optimizer.of(new ProofMethod(intervalProblem, search, gap), rule)
              .solve(problem, listeners);
      // A limit may have ended a local run before its best point could lower the upper bound.
      search.offerNear(result.point());
      return new Proof(result, search, intervalProblem, gap);
    }
  }

  /** Converts a problem for interval arithmetic, and refuses one that a proof cannot handle. */
  private static IntervalProblem toIntervalProblem(Problem problem) {
    if (!(problem.objective() instanceof Formula formula)) {
      throw new InvalidInputException(ProofMessages.NEEDS_FORMULA);
    }
    if (Internals.of(problem).l1() != null) {
      throw new InvalidInputException(ProofMessages.L1_TERM);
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
    List<IntervalInequality> inequalities =
        problem.constraints().stream()
            .flatMap(constraint -> IntervalInequality.of(constraint).stream())
            .toList();
    return new IntervalProblem(
        new IntervalExtension(formula), problem.maximizing() ? -1 : 1, Box.of(box), inequalities);
  }

  /**
   * Presents one search as a method, so that the ordinary run loop applies limits and listeners.
   */
  private record ProofMethod(
      IntervalProblem intervalProblem, IntervalBranchAndBound search, double gap)
      implements Method, Localizable {
    /** The default work, as a rough count of interval operations. */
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
