package io.optim.leastsquares;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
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
 * The data and settings of a {@link Fit}. It needs a column and the observed values, and no start.
 * Arrays are copied, and must be finite: leave out the rows that lack a value.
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

  /** An argument of the model, such as x, with its value in each row. */
  public FitBuilder column(String name, double... values) {
    data.column(name, values);
    return this;
  }

  /** What the model is fitted to: y in each row. */
  public FitBuilder observed(double... values) {
    data.observed(values);
    return this;
  }

  /** The true standard deviation of each observed value. The errors follow from these alone. */
  public FitBuilder sigmas(double... values) {
    data.sigmas(values);
    trueSigmas = true;
    return this;
  }

  /**
   * Sigmas that are right only in proportion. The errors are scaled by the scatter that is seen.
   */
  public FitBuilder relativeSigmas(double... values) {
    data.sigmas(values);
    trueSigmas = false;
    return this;
  }

  /**
   * Where a parameter starts; the others are searched for. If the start leads to no sound fit and a
   * search finds a better, that one is returned with a warning.
   */
  public FitBuilder start(String parameter, double value) {
    starts.put(
        Checks.present("parameter", parameter),
        Checks.finite(FitMessages.START_OF.with(parameter), value));
    return this;
  }

  /** Holds a parameter at a value, in place of any bounds. */
  public FitBuilder fix(String parameter, double value) {
    return bound(
        parameter,
        Checks.finite(FitMessages.VALUE_OF.with(String.valueOf(parameter)), value),
        value);
  }

  /** Keeps a parameter within bounds, of which either may be infinite. */
  public FitBuilder bound(String parameter, double lower, double upper) {

    if (!(lower < upper || (lower == upper && Double.isFinite(lower)))) {
      throw new InvalidInputException(
          FitMessages.EMPTY_BOUNDS.with(String.valueOf(parameter), lower, upper));
    }
    bounds.put(Checks.present("parameter", parameter), new Range(lower, upper));
    return this;
  }

  /** A robust loss, in place of the squares. The errors are then the sandwich estimate. */
  public FitBuilder loss(Loss robust) {
    loss = Optional.of(Checks.present("loss", robust));
    return this;
  }

  /**
   * The optimizer that runs from the start, in place of {@link LeastSquares#standard()} with 300 (n
   * + 1) passes: another method, or other limits. They do not cover a search for the start, which
   * an interrupt ends.
   */
  public FitBuilder solvedBy(Optimizer other) {
    optimizer = Optional.of(Checks.present("optimizer", other));
    return this;
  }

  /**
   * Threads to share the rows of a long table with, which changes no bit of the result. A model in
   * Java must then be thread-safe. The executor stays yours to shut down.
   */
  public FitBuilder using(Executor threads) {
    executor = Optional.of(Checks.present("executor", threads));
    return this;
  }

  /**
   * Fits the model. The same input always gives the same bits. A fit that fails is returned too:
   * ask whether it {@linkplain Fit#converged() converged}.
   *
   * @throws IllegalArgumentException if the model, the data and the settings do not go together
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
            new AtomicLong());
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
