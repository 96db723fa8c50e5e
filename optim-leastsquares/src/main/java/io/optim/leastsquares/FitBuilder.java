package io.optim.leastsquares;

import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.leastsquares.internal.model.FitBudget;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.RobustLoss;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Collects the data and settings of a {@link Fit}. At least one column and the observed values are
 * required; starting values are optional. Arrays are copied and must be finite, so leave out any
 * row that lacks a value.
 */
public final class FitBuilder {
  private final ModelSpecification model;
  private final FitData data = new FitData();
  private final Map<String, Double> starts = new LinkedHashMap<>();
  private final Map<String, Range> bounds = new LinkedHashMap<>();
  private Optional<Loss> loss = Optional.empty();
  private Optional<Executor> executor = Optional.empty();
  private Optional<Optimizer> optimizer = Optional.empty();
  private boolean trueSigmas;

  FitBuilder(ModelSpecification model) {
    this.model = model;
  }

  /** Sets an argument of the model, such as x, to its value in each row. */
  public FitBuilder column(String name, double... values) {
    data.column(name, values);
    return this;
  }

  /** Sets the values that the model is fitted to, one for each row. */
  public FitBuilder observed(double... values) {
    data.observed(values);
    return this;
  }

  /**
   * Sets the true standard deviation of each observed value. The parameters' errors then follow
   * from these sigmas, and not from the scatter of the residuals.
   */
  public FitBuilder sigmas(double... values) {
    data.sigmas(values);
    trueSigmas = true;
    return this;
  }

  /**
   * Sets sigmas that are known only up to a common factor. They weight the rows, and the
   * parameters' errors are scaled by the scatter of the residuals.
   */
  public FitBuilder relativeSigmas(double... values) {
    data.sigmas(values);
    trueSigmas = false;
    return this;
  }

  /**
   * Sets the starting value of a parameter. The fit searches for the starting values that are not
   * given. If the given ones lead to no sound fit and a search finds a better fit, the better one
   * is returned with a warning.
   */
  public FitBuilder start(String parameter, double value) {
    starts.put(
        Checks.present("parameter", parameter),
        Checks.finite(FitMessages.START_OF.with(parameter), value));
    return this;
  }

  /** Holds a parameter at a value. This replaces any bounds on the parameter. */
  public FitBuilder fix(String parameter, double value) {
    return bound(
        parameter,
        Checks.finite(FitMessages.VALUE_OF.with(String.valueOf(parameter)), value),
        value);
  }

  /** Keeps a parameter within bounds. Either bound may be infinite. */
  public FitBuilder bound(String parameter, double lower, double upper) {

    if (!(lower < upper || (lower == upper && Double.isFinite(lower)))) {
      throw new InvalidInputException(
          FitMessages.EMPTY_BOUNDS.with(String.valueOf(parameter), lower, upper));
    }
    bounds.put(Checks.present("parameter", parameter), new Range(lower, upper));
    return this;
  }

  /**
   * Minimises a robust loss in place of the sum of squares. The errors then come from the sandwich
   * estimator of the covariance.
   */
  public FitBuilder loss(Loss robust) {
    loss = Optional.of(Checks.present("loss", robust));
    return this;
  }

  /**
   * Sets the optimizer, to choose another method or other limits. The default is {@link
   * LeastSquares#standard()} with a limit of 300 (n + 1) evaluations for n parameters. The
   * optimizer's limits on time and evaluations hold for the whole fit, with any search for a start,
   * and so does an interrupt. The fit then returns the best point so far.
   */
  public FitBuilder solvedBy(Optimizer other) {
    optimizer = Optional.of(Checks.present("optimizer", other));
    return this;
  }

  /**
   * Shares the rows of a long table among the executor's threads, which changes no bit of the
   * result. A model written in Java must then be thread-safe. The fit does not shut the executor
   * down.
   */
  public FitBuilder using(Executor threads) {
    executor = Optional.of(Checks.present("executor", threads));
    return this;
  }

  /**
   * Fits the model. Equal input always gives identical results. A failed fit is returned like any
   * other, so check {@link Fit#converged()}.
   *
   * @throws IllegalArgumentException if the model, the data and the settings are inconsistent
   */
  public Fit solve() {
    ModelSpecification.Resolved resolved =
        model.resolve(
            data.names(),
            Stream.concat(starts.keySet().stream(), bounds.keySet().stream()).toList());
    int n = resolved.parameters().size();
    Checks.require(
        n >= 1 && n <= ModelSpecification.MAX_PARAMETERS,
        FitMessages.NUMBER_OF_PARAMETERS,
        FitMessages.FROM_ONE_TO.with(ModelSpecification.MAX_PARAMETERS),
        n);
    double[] lower = Vectors.filled(n, Double.NEGATIVE_INFINITY);
    double[] upper = Vectors.filled(n, Double.POSITIVE_INFINITY);
    bounds.forEach(
        (name, range) -> {
          lower[resolved.indexOf(name)] = range.lower();
          upper[resolved.indexOf(name)] = range.upper();
        });
    Bounds box = Bounds.of(lower, upper);
    double[] start = Vectors.filled(n, Double.NaN);
    starts.forEach((name, value) -> start[resolved.indexOf(name)] = value);
    Arrays.setAll(start, j -> lower[j] == upper[j] ? lower[j] : box.clamp(j, start[j]));
    FitProblem problem =
        new FitProblem(
            resolved.curves().apply(box),
            data.observationsFor(resolved),
            loss.map(Loss::robustLoss).orElse(RobustLoss.SQUARES),
            box,
            executor,
            new AtomicLong(),
            new FitBudget(
                optimizer.map(chosen -> Internals.of(chosen).limits(n)).orElse(Limits.none())));
    checkRows(problem.varied().length, problem.data().rows());
    return new Fit(resolved, Estimation.of(problem, start, optimizer, trueSigmas), loss);
  }

  private static void checkRows(int parameters, int rows) {
    if (parameters == 0) {
      throw new InvalidInputException(FitMessages.ALL_FIXED);
    }
    if (rows < parameters) {
      throw new InvalidInputException(FitMessages.TOO_FEW_ROWS.with(parameters, rows));
    }
  }
}
