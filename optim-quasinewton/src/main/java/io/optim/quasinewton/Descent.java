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

/** Methods that step along a direction: x+ = x + t d. */
public final class Descent {
  private Descent() {}

  /**
   * The method to use when you have no opinion. It chooses by the problem's size and derivatives,
   * honours bounds, and may improve between releases.
   */
  public static Optimizer standard() {
    return builder().build();
  }

  /** A builder whose defaults give {@link #standard()}. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * A builder set to Fletcher's method (1970): his switching update and inexact search, and the
   * Fletcher–Powell first step from your lower estimate of the minimum (in a maximisation, your
   * upper estimate of the maximum). Whatever the stopping rule, a run ends as {@code UNBOUNDED} if
   * f passes it.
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

    /** The direction, which brings the line search and the restart that suit it. */
    public Builder direction(Direction direction) {
      this.direction = Checks.present("direction", direction);
      return this;
    }

    /** The restart, in place of the direction's. */
    public Builder restart(Restart restart) {
      this.restart = Checks.present("restart", restart);
      return this;
    }

    /**
     * The line search, in place of the direction's. Its first trial is 1 unless you say otherwise.
     */
    public Builder lineSearch(LineSearch lineSearch) {
      this.lineSearch = Checks.present("lineSearch", lineSearch);
      return this;
    }

    /** The step that the line search tries first. */
    public Builder firstStep(FirstStep firstStep) {
      this.firstStep = Checks.present("firstStep", firstStep);
      return this;
    }

    /** H0 for a variable-metric direction: symmetric and positive definite. */
    public Builder initialMatrix(double[][] matrix) {
      this.initialMatrix = new InitialMatrix(matrix);
      return this;
    }

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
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
