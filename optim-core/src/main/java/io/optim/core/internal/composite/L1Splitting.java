package io.optim.core.internal.composite;

import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.problem.L1Term;
import io.optim.core.internal.progress.KktResidual;
import io.optim.core.internal.progress.ReformulatedStepper;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.core.internal.progress.StagedStepper;
import io.optim.core.internal.progress.ToleranceCheck;
import io.optim.core.internal.verdict.Verdicts;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Solves a problem with an L1 term by running a method on the smooth problem in the {@link
 * SplitVariables}. A variable that is zero at the answer then rests on two bounds, so that it is
 * exactly zero, and the method's own test of convergence applies.
 *
 * @param method what solves the smooth problem
 * @param term the L1 term
 */
public record L1Splitting(Method method, L1Term term) implements Method, Localizable {
  /** Refuses a method that cannot solve the smooth problem. */
  public L1Splitting {
    if (method.usesResiduals()) {
      throw new InvalidInputException(CompositeMessages.L1_IS_NOT_A_SQUARE.with(method));
    }
    if (!method.honoursBounds()) {
      throw new InvalidInputException(CompositeMessages.L1_NEEDS_BOUNDS.with(method));
    }
  }

  @Override
  public Stepper start(Evaluator f) {
    return new SplitStepper(f, method, term);
  }

  @Override
  public boolean usesGradient() {
    return method.usesGradient();
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public boolean honoursConstraints() {
    return method.honoursConstraints();
  }

  @Override
  public Limits defaultLimits(int dimension) {
    return method.defaultLimits(2 * dimension);
  }

  @Override
  public Message message() {
    return Message.of(method);
  }

  /** Shows the run on the split variables as one on the user's. */
  private static final class SplitStepper implements Stepper, ReformulatedStepper, ToleranceCheck {
    private final Evaluator f;
    private final SplitVariables variables;
    private final EvaluationContext smooth;
    private final Stepper stepper;
    private Point current;
    private double stepSize;

    SplitStepper(Evaluator f, Method method, L1Term term) {
      this.f = f;
      EvaluationContext context = Internals.of(f).context();
      variables = new SplitVariables(f.dimension(), context.box(), term);
      Evaluator inner =
          Internals.of(f)
              .evaluatorOf(SplitObjective.problem(f, variables), context.budget().limits());
      smooth = Internals.of(inner).context();
      try {
        stepper = smooth.executeWithin(context, () -> method.start(inner));
      } catch (InvalidInputException refusal) {
        // A refusal of the method's settings counts the split variables.
        throw new InvalidInputException(CompositeMessages.L1_FAILURE.with(refusal), refusal);
      }
      current = iterate();
    }

    private Point iterate() {
      EvaluatedPoint z = Internals.of(stepper.current());
      double[] x = variables.join(z.x());
      EvaluatedPoint point =
          EvaluatedPoint.detached(
              x, z.value() - variables.excess(z.x()), smooth.constraintStateOf(z));
      StagedStepper.iterateWithGradient(stepper)
          .ifPresent(at -> point.setGradient(variables.leastSubgradient(x, at.gradient())));
      return Internals.of(f).pointOf(point);
    }

    private <T> T inSmoothRun(Supplier<T> work) {
      return smooth.executeWithin(Internals.of(f).context(), work);
    }

    @Override
    public Point current() {
      return current;
    }

    @Override
    public Optional<Verdict> step() {
      Optional<Verdict> end = inSmoothRun(stepper::step);
      Point next = iterate();
      stepSize = Vectors.distance(next.x(), current.x());
      current = next;
      return end.map(SplitStepper::explained);
    }

    /** The reason for a failure may name a component of the split variables. */
    private static Verdict explained(Verdict end) {
      if (end.cause().equals(Optional.of(Cause.WRONG_GRADIENT))) {
        return Verdicts.withReason(end, CompositeMessages.L1_WRONG_GRADIENT);
      }
      return end.status() == Status.NO_PROGRESS
          ? Verdicts.withReason(end, CompositeMessages.L1_FAILURE.with(end))
          : end;
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public Optional<Verdict> convergence() {
      return inSmoothRun(stepper::convergence);
    }

    @Override
    public Verdict review(Verdict converged) {
      return explained(inSmoothRun(() -> stepper.review(converged)));
    }

    @Override
    public Optional<double[]> multipliers() {
      return stepper.multipliers();
    }

    @Override
    public boolean distrustsValues() {
      return stepper.distrustsValues();
    }

    @Override
    public Optional<Verdict> objection() {
      return StagedStepper.innermost(stepper) instanceof ToleranceCheck check
          ? inSmoothRun(check::objection)
          : Optional.empty();
    }

    @Override
    public double kktResidual() {
      return KktResidual.of(stepper, smooth);
    }

    @Override
    public Optional<SearchRegion> region() {
      return SearchRegion.of(stepper).map(SplitRegion::new);
    }

    /** Passes on the region of the method, whose calls of f must be made in the smooth run. */
    private final class SplitRegion implements SearchRegion {
      private final SearchRegion region;

      SplitRegion(SearchRegion region) {
        this.region = region;
      }

      @Override
      public double regionSize() {
        return region.regionSize();
      }

      @Override
      public List<Point> members() {
        return region.members().stream()
            .map(z -> Point.of(variables.join(z.x()), z.value() - variables.excess(z.x())))
            .toList();
      }

      @Override
      public boolean makesWholeAttempts() {
        return region.makesWholeAttempts();
      }

      @Override
      public Optional<Verdict> objection() {
        return inSmoothRun(region::objection);
      }
    }
  }
}
