package io.optim.quasinewton;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.internal.classical.InitialMatrix;
import io.optim.quasinewton.internal.standard.StandardDirection;
import io.optim.stopping.Stop;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Creates line search methods, which choose a direction d and a step length t, and move from x to
 * x+ = x + t d. Use {@link #standard()} for the default method, or {@link #builder()} to combine a
 * {@link Direction}, a {@link Restart} and a {@link LineSearch} of your choice.
 */
public final class Descent {
  private Descent() {}

  /**
   * Returns the recommended method for a smooth function. It chooses its directions by the size of
   * the problem and the derivatives that the function gives, and it honours bounds. Its steps may
   * change between releases.
   */
  public static Optimizer standard() {
    return builder().build();
  }

  /** Returns a builder whose defaults give {@link #standard()}. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a builder that is set to Fletcher's method (1970). The method combines {@link
   * Directions#fletcher()}, {@link LineSearches#fletcher()} and {@link FirstStep#fletcherPowell}.
   * Whatever the stopping rule, a run ends as {@code UNBOUNDED} if f passes the estimate.
   *
   * @param estimate a lower estimate of the minimum or, in a maximisation, an upper estimate of the
   *     maximum
   */
  public static Builder fletcher(double estimate) {
    Builder builder =
        builder()
            .direction(Directions.fletcher())
            .lineSearch(LineSearches.fletcher())
            .firstStep(FirstStep.fletcherPowell(estimate));
    builder.estimateRule = new OptimumEstimateRule(estimate);
    return builder;
  }

  /** Combines the parts of a descent method. Every setting has a default. */
  public static final class Builder {
    private Direction direction = new StandardDirection(Optional.empty());
    private @Nullable Restart restart;
    private @Nullable LineSearch lineSearch;
    private @Nullable FirstStep firstStep;
    private @Nullable InitialMatrix initialMatrix;
    private @Nullable StopRule estimateRule;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /**
     * Sets the direction. The direction also supplies the line search, the first step and the
     * restart, unless they are set on this builder.
     */
    public Builder direction(Direction direction) {
      this.direction = Checks.present("direction", direction);
      return this;
    }

    /** Sets the restart rule, in place of the direction's own. */
    public Builder restart(Restart restart) {
      this.restart = Checks.present("restart", restart);
      return this;
    }

    /**
     * Sets the line search, in place of the direction's own. The search then tries t = 1 first,
     * unless {@link #firstStep} is set too.
     */
    public Builder lineSearch(LineSearch lineSearch) {
      this.lineSearch = Checks.present("lineSearch", lineSearch);
      return this;
    }

    /** Sets the rule for the step length that the line search tries first. */
    public Builder firstStep(FirstStep firstStep) {
      this.firstStep = Checks.present("firstStep", firstStep);
      return this;
    }

    /**
     * Sets the initial estimate H0 of the inverse Hessian, which is copied and must be symmetric
     * and positive definite. Only the default direction and the variable-metric ones, such as DFP
     * and BFGS, take a matrix; {@link #build()} refuses it for any other.
     */
    public Builder initialMatrix(double[][] matrix) {
      this.initialMatrix = new InitialMatrix(matrix);
      return this;
    }

    /** Sets the stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      FirstStep defaultFirstStep = lineSearch == null ? direction.firstStep() : FirstStep.unit();
      DescentMethod method =
          new DescentMethod(
              initialMatrix == null ? direction : initialMatrix.givenTo(direction),
              Objects.requireNonNullElseGet(restart, direction::restart),
              Objects.requireNonNullElseGet(lineSearch, direction::lineSearch),
              Objects.requireNonNullElse(firstStep, defaultFirstStep));
      return Optimizer.of(method, estimateRule == null ? rule : estimateRule.or(rule));
    }
  }
}
