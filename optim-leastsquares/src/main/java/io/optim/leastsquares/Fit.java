package io.optim.leastsquares;

import io.optim.core.Bounds;
import io.optim.core.Result;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.MessageList;
import io.optim.leastsquares.internal.model.Curve;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.statistics.Covariance;
import io.optim.leastsquares.internal.statistics.FitSolution;
import io.optim.leastsquares.internal.statistics.ProfileLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.math3.special.Gamma;

/**
 * The result of fitting a model to data: the parameters, their errors, and the quality of the fit.
 * A figure that the data cannot give is NaN, and {@link #warnings()} says why. {@code toString()}
 * gives a short report. Instances are immutable.
 *
 * <pre>{@code
 * Fit fit = Fit.model("a*exp(-b*x) + c").column("x", xs).observed(ys).solve();
 * }</pre>
 */
public final class Fit {
  private final ModelSpecification.Resolved model;
  private final Estimation estimation;
  private final FitSolution solution;
  private final Covariance covariance;
  private final Optional<Loss> loss;
  private final long evaluations;
  private final double rmsSigma;

  /** How a parameter got its value. Only a {@link #FITTED} parameter has a standard error. */
  public enum Standing {
    /** The data determined the value. */
    FITTED,
    /** The value was given, and the fit did not vary it. */
    FIXED,
    /** The parameter ended on a bound. The errors of the others assume that it stays there. */
    ON_BOUND,
    /**
     * Other values fit equally well, because only a combination of parameters affects the model or
     * because the best value is infinite.
     */
    UNDETERMINED
  }

  Fit(ModelSpecification.Resolved model, Estimation estimation, Optional<Loss> loss) {
    this.model = model;
    this.estimation = estimation;
    this.loss = loss;
    solution = estimation.solution();
    covariance = estimation.covariance();
    evaluations = solution.problem().evaluations().get();
    double[] sigmas = solution.problem().data().sigmas();
    rmsSigma = sigmas.length == 0 ? 1 : Vectors.norm(sigmas) / Math.sqrt(sigmas.length);
  }

  /**
   * Begins a fit of a formula, such as {@code y = mx + b}. Every name that is not a column is a
   * parameter. The left side is optional. If it is a function, such as {@code ln(y)}, that function
   * is applied to the observed values.
   */
  public static FitBuilder model(String formula) {
    return new FitBuilder(new ModelSpecification.FromFormula(Checks.present("formula", formula)));
  }

  /** Begins a fit of a Java function, whose parameters have the given names. */
  public static FitBuilder model(Model model, String... parameters) {
    List<String> names = List.of(Checks.present("parameters", parameters));
    if (Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(FitMessages.DUPLICATE_PARAMETERS.with(names));
    }
    return new FitBuilder(
        new ModelSpecification.FromFunction(Checks.present("model", model), names));
  }

  /** Returns the model as it was understood. */
  public String model() {
    return model.text();
  }

  /**
   * Returns the names of the parameters. They are in natural order for a formula, and in the order
   * given for a Java function.
   */
  public List<String> parameters() {
    return model.parameters();
  }

  /**
   * Returns the names of the columns that the model uses, in the order in which they were given.
   */
  public List<String> columns() {
    return model.columns();
  }

  /** Returns the value of a parameter. */
  public double value(String parameter) {
    return solution.parameters()[model.indexOf(parameter)];
  }

  /** Returns the standard error of a parameter, or NaN if it has none. */
  public double error(String parameter) {
    return covariance.error(model.indexOf(parameter));
  }

  /** Returns whether a parameter was fitted, fixed, stopped by a bound, or left undetermined. */
  public Standing standing(String parameter) {
    int j = model.indexOf(parameter);
    Bounds bounds = solution.problem().bounds();
    if (bounds.lower(j) == bounds.upper(j)) {
      return Standing.FIXED;
    }
    return solution.isOnBound(j)
        ? Standing.ON_BOUND
        : covariance.isUndetermined(j) ? Standing.UNDETERMINED : Standing.FITTED;
  }

  /**
   * Returns the symmetric confidence interval of a parameter at a level such as 0.95. Its
   * half-width is the standard error times a quantile of Student's distribution, or of the normal
   * distribution if the fit has true sigmas.
   */
  public Range interval(String parameter, double level) {
    return Range.around(value(parameter), covariance.quantile(level) * error(parameter));
  }

  /**
   * Returns the profile-likelihood interval of a parameter at a level such as 0.95. It holds the
   * values at which the parameter can be fixed, with the others fitted again, before the sum of
   * squares rises by more than the level allows. Unlike {@link #interval}, it suits a model that is
   * far from linear. It costs some tens of fits, and is NaN if the thread is interrupted.
   *
   * @throws IllegalStateException if the fit has a robust loss, which is not a likelihood
   */
  public Range profile(String parameter, double level) {
    if (loss.isPresent()) {
      throw new IllegalStateException(
          FitMessages.PROFILE_WITH_ROBUST_LOSS.with(loss.get()).toString());
    }
    double t = covariance.quantile(level);
    double halfWidth = t * error(parameter);
    if (!(halfWidth > 0) || !converged()) {
      return Range.around(value(parameter), converged() ? halfWidth : Double.NaN);
    }
    int j = model.indexOf(parameter);
    double allowedIncrease = Math.pow(t * covariance.scatter(), 2);
    Range profile =
        new Range(
            ProfileLikelihood.end(solution, j, allowedIncrease, -halfWidth),
            ProfileLikelihood.end(solution, j, allowedIncrease, halfWidth));
    // An interrupt ends each refit at its start, which would make the interval too narrow.
    return Thread.currentThread().isInterrupted()
        ? Range.around(value(parameter), Double.NaN)
        : profile;
  }

  /** Returns the covariance matrix, in the order of {@link #parameters()}. */
  public double[][] covariance() {
    return covariance.matrix();
  }

  /** Returns the correlation matrix, in the order of {@link #parameters()}. */
  public double[][] correlations() {
    return covariance.correlations();
  }

  /** Evaluates the fitted model and its bands, given a value for each of the {@link #columns()}. */
  public Prediction at(double... x) {
    Checks.require(
        Checks.present("x", x).length == columns().size(),
        FitMessages.NUMBER_OF_VALUES,
        FitMessages.ONE_FOR_EACH_COLUMN.with(columns().size(), columns()),
        x.length);
    int[] varied = solution.problem().varied();
    double[] value = new double[1];
    double[][] derivatives = new double[varied.length][1];
    Curve.Block row = solution.problem().curve().block(1);
    row.moveTo(solution.parameters(), varied);
    row.evaluate(
        Arrays.stream(x).mapToObj(at -> new double[] {at}).toArray(double[][]::new),
        0,
        1,
        value,
        derivatives);
    double[] gradient =
        FitProblem.place(
            new double[parameters().size()], varied, IncrementalQr.column(derivatives, 0));
    return new Prediction(value[0], covariance.error(gradient), rmsSigma, covariance);
  }

  /** Returns a copy of the values in one of the {@link #columns()}. */
  public double[] column(String name) {
    if (!columns().contains(name)) {
      throw new InvalidInputException(FitMessages.NO_SUCH_COLUMN.with(columns(), name));
    }
    return solution.problem().data().columns()[columns().indexOf(name)].clone();
  }

  /**
   * Returns the values that the model was fitted to. If the formula has a left side such as ln(y),
   * it has been applied to them.
   */
  public double[] observed() {
    return solution.problem().data().observed().clone();
  }

  /** Returns the sigmas of the {@link #observed()} values, if the fit has sigmas. */
  public Optional<double[]> sigmas() {
    return Optional.of(solution.problem().data().sigmas().clone())
        .filter(sigmas -> sigmas.length > 0);
  }

  /**
   * Returns, for each row, the observed value minus the model's, divided by the row's sigma if the
   * fit has sigmas.
   */
  public double[] residuals() {
    return new ResidualEvaluator(solution.problem()).residuals(solution.parameters());
  }

  /** Returns the number of rows. */
  public int rows() {
    return solution.problem().data().rows();
  }

  /**
   * Returns the number of rows minus the number of parameters, or combinations of parameters, that
   * the data determine.
   */
  public int degreesOfFreedom() {
    return covariance.degreesOfFreedom();
  }

  /**
   * Returns the sum of the squared {@link #residuals()}, whatever the loss. With true sigmas this
   * is χ².
   */
  public double sumOfSquares() {
    return covariance.sumOfSquares();
  }

  /**
   * Returns the probability that a correct model gives a χ² at least this large. It is present only
   * if the fit has true sigmas, no robust loss, some degrees of freedom and a finite χ².
   */
  public OptionalDouble chiSquareProbability() {
    return covariance.hasTrueSigmas() && degreesOfFreedom() > 0 && Double.isFinite(sumOfSquares())
        ? OptionalDouble.of(Gamma.regularizedGammaQ(degreesOfFreedom() / 2.0, sumOfSquares() / 2))
        : OptionalDouble.empty();
  }

  /**
   * Returns R² = 1 − S/T, where S is the sum of squares and T is the sum of squares about the
   * weighted mean of the observed values.
   */
  public double rSquared() {
    double total = solution.problem().data().totalSumOfSquares();
    return total > 0 ? 1 - sumOfSquares() / total : Double.NaN;
  }

  /**
   * Returns Akaike's information criterion, which compares models fitted to the same data with the
   * same loss. Lower is better. With S the minimised cost and k the rows minus the degrees of
   * freedom, it is rows · ln(S/rows) + 2k, or χ² + 2k if the fit has true sigmas.
   */
  public double aic() {
    double misfit =
        covariance.hasTrueSigmas() ? solution.cost() : rows() * Math.log(solution.cost() / rows());
    return misfit + 2.0 * (rows() - degreesOfFreedom());
  }

  /** Returns whether the optimizer converged to a minimum. */
  public boolean converged() {
    return result().converged();
  }

  /**
   * Returns the result of the run that gave the answer. Its point holds the parameters that are not
   * fixed, and its value is the minimised cost.
   */
  public Result result() {
    return solution.run();
  }

  /**
   * Returns how many times the model was evaluated on the data or on a sample of them, including
   * during any search for a start.
   */
  public long evaluations() {
    return evaluations;
  }

  /**
   * Returns what the user should know before relying on the figures, one sentence for each matter.
   */
  public List<String> warnings() {
    List<Localizable> warnings = new ArrayList<>(MessageList.messagesOf(model.warnings()));
    warnings.addAll(estimation.warnings());
    warnings.addAll(new FitReport(this).warnings(covariance, solution));
    return new MessageList(warnings);
  }

  @Override
  public String toString() {
    return new FitReport(this).text(loss);
  }
}
