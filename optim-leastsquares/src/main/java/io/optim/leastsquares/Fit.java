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
 * A model fitted to data, and how far to trust each number. A figure that the data cannot give is
 * NaN, and {@link #warnings()} says why. Its {@code toString()} is a short report. Immutable.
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

  /** What became of a parameter. Only a fitted one has an error. */
  public enum Standing {
    /** The data gave its value. */
    FITTED,
    /** You gave its value. */
    FIXED,
    /** It ended on one of its bounds, and is held there for the errors of the others. */
    ON_BOUND,
    /**
     * Other values fit as well: only a combination of parameters matters, or the best is infinite.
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
   * Begins a fit of a formula, such as {@code y = mx + b}. A name that is not a column is a
   * parameter. A left side is optional; one such as {@code ln(y)} is applied to the observed
   * values.
   */
  public static FitBuilder model(String formula) {
    return new FitBuilder(new ModelSpecification.FromFormula(Checks.present("formula", formula)));
  }

  /** Begins a fit of a function in Java, with the names of its parameters. */
  public static FitBuilder model(Model model, String... parameters) {
    List<String> names = List.of(Checks.present("parameters", parameters));
    if (Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(FitMessages.DUPLICATE_PARAMETERS.with(names));
    }
    return new FitBuilder(
        new ModelSpecification.FromFunction(Checks.present("model", model), names));
  }

  /** The model as it was read. */
  public String model() {
    return model.text();
  }

  /**
   * The names of the parameters: a formula's in natural order, and a function's as you gave them.
   */
  public List<String> parameters() {
    return model.parameters();
  }

  /** The columns that the model uses, in the order in which you gave them. */
  public List<String> columns() {
    return model.columns();
  }

  /** The value of a parameter. */
  public double value(String parameter) {
    return solution.parameters()[model.indexOf(parameter)];
  }

  /** The standard error of a parameter. */
  public double error(String parameter) {
    return covariance.error(model.indexOf(parameter));
  }

  /** What became of a parameter. */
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

  /** The value ∓ so many errors as a level such as 0.95 asks for. */
  public Range interval(String parameter, double level) {
    return Range.around(value(parameter), covariance.quantile(level) * error(parameter));
  }

  /**
   * The values at which the parameter can be held, with the others fitted anew, before the sum of
   * squares rises more than the level allows. It follows a model that is far from linear, as {@link
   * #interval} does not, and costs some tens of fits.
   *
   * @throws IllegalStateException if the fit has a robust loss, which is no likelihood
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
    return new Range(
        ProfileLikelihood.end(solution, j, allowedIncrease, -halfWidth),
        ProfileLikelihood.end(solution, j, allowedIncrease, halfWidth));
  }

  /** The covariance matrix, in the order of {@link #parameters()}. */
  public double[][] covariance() {
    return covariance.matrix();
  }

  /** The matrix of correlations, in the order of {@link #parameters()}. */
  public double[][] correlations() {
    return covariance.correlations();
  }

  /** The model with its bands, where the {@link #columns()} have these values. */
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

  /** The values of one of the {@link #columns()}. */
  public double[] column(String name) {
    if (!columns().contains(name)) {
      throw new InvalidInputException(FitMessages.NO_SUCH_COLUMN.with(columns(), name));
    }
    return solution.problem().data().columns()[columns().indexOf(name)].clone();
  }

  /** What the model was fitted to: the observed values, through any left side such as ln(y). */
  public double[] observed() {
    return solution.problem().data().observed().clone();
  }

  /** The sigmas of those, if there are any. */
  public Optional<double[]> sigmas() {
    return Optional.of(solution.problem().data().sigmas().clone())
        .filter(sigmas -> sigmas.length > 0);
  }

  /** In each row, the observed value less the model's, divided by the sigma if there is one. */
  public double[] residuals() {
    return new ResidualEvaluator(solution.problem()).residuals(solution.parameters());
  }

  /** The number of rows. */
  public int rows() {
    return solution.problem().data().rows();
  }

  /** The rows, less the number of parameters, or combinations of them, that the data determine. */
  public int degreesOfFreedom() {
    return covariance.degreesOfFreedom();
  }

  /** The sum of the squared {@link #residuals()}, whatever the loss. With true sigmas it is χ². */
  public double sumOfSquares() {
    return covariance.sumOfSquares();
  }

  /** With true sigmas and no robust loss: how often chance alone would give a χ² this large. */
  public OptionalDouble chiSquareProbability() {
    return covariance.hasTrueSigmas() && degreesOfFreedom() > 0 && Double.isFinite(sumOfSquares())
        ? OptionalDouble.of(Gamma.regularizedGammaQ(degreesOfFreedom() / 2.0, sumOfSquares() / 2))
        : OptionalDouble.empty();
  }

  /** R² = 1 − the sum of squares over that about the weighted mean. */
  public double rSquared() {
    double total = solution.problem().data().totalSumOfSquares();
    return total > 0 ? 1 - sumOfSquares() / total : Double.NaN;
  }

  /**
   * Akaike's criterion, to compare models on the same data and loss: the lower is the better. With
   * S what was minimised and k = rows − dof, it is rows · ln(S/rows) + 2k, or χ² + 2k with true
   * sigmas.
   */
  public double aic() {
    double misfit =
        covariance.hasTrueSigmas() ? solution.cost() : rows() * Math.log(solution.cost() / rows());
    return misfit + 2.0 * (rows() - degreesOfFreedom());
  }

  /** Whether the run ended at a minimum. */
  public boolean converged() {
    return result().converged();
  }

  /**
   * The run that gave the answer, over the parameters that are not fixed. Its value is the cost.
   */
  public Result result() {
    return solution.run();
  }

  /**
   * The passes over the data or a sample of them: the run's, and those of any search for a start.
   */
  public long evaluations() {
    return evaluations;
  }

  /** What to know before using the figures, a sentence for each. */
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
