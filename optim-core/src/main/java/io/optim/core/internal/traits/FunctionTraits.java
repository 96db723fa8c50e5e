package io.optim.core.internal.traits;

import io.optim.core.internal.facade.Internals;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one of the library's own functions tells a run beyond the public interfaces. A
 * function states its traits by being a {@link Source} or a facade of one. A function that wraps
 * another can pass on all of that one's traits as one value.
 *
 * @param exactGradient whether the gradient is known to be right, so that it is never audited
 * @param origin who wrote the function
 * @param identification how a journal tells this function from another
 * @param variableNames the name of each variable in messages
 * @param seeds where a random method gets its seed, if not from its own run
 * @param scaling estimates the variables' scales at the start, if the function can
 * @param residualJacobian evaluates residuals with their Jacobian, if the function has one
 * @param residualQr evaluates the QR factor of the residuals and their Jacobian, if it has that
 */
public record FunctionTraits(
    boolean exactGradient,
    Origin origin,
    Identification identification,
    IntFunction<String> variableNames,
    @Nullable SeedSource seeds,
    @Nullable ScalingEstimator scaling,
    @Nullable ResidualJacobian residualJacobian,
    @Nullable ResidualQr residualQr) {
  /** The traits of a function that the user wrote. */
  public static final FunctionTraits NONE = plain(Origin.USER);

  /** The traits of a function that a method has built from the user's. */
  public static final FunctionTraits SUBPROBLEM = plain(Origin.SUBPROBLEM).withExactGradient();

  /** Who wrote a function. The user does not know the variables or the bounds of a derived one. */
  public enum Origin {
    /** The user wrote the function, or chose it from the library. */
    USER,
    /** A method has derived the function from the user's. */
    SUBPROBLEM,
    /** The function stands for one with an L1 term, so its active bounds are the answer's zeros. */
    L1_SPLITTING
  }

  /** A function that states its traits. */
  public interface Source {
    /** Returns the traits, which must not change. */
    FunctionTraits traits();
  }

  /**
   * How a journal recognises its function. A text that it stores is the function's {@code
   * toString()}, which must therefore stay the same in every release.
   */
  public enum Identification {
    /** The journal cannot recognise the function. */
    NONE,
    /** The function's text serves as the label, unless the user gave one. */
    LABEL,
    /** The function is cheap and deterministic, so some recorded values are computed again. */
    VALUES,
    /** Values are computed again, and the function's text is stored as well. */
    TEXT_AND_VALUES
  }

  /** The seeds of the user's run, which a random method on a subproblem shares. */
  public interface SeedSource {
    /** Returns a seed for a method that was given none. */
    long choose();

    /** Takes note of the seed that a method uses. */
    void report(long seed);
  }

  /** Estimates a function's scales and curvature, for the price of its first call. */
  @FunctionalInterface
  public interface ScalingEstimator {
    /** With more variables than this, a matrix costs more than the calls that it saves. */
    int MAX_MATRIX_DIMENSION = 500;

    /**
     * Writes each variable's typical size and, if the matrix has rows, a positive definite estimate
     * of the inverse Hessian of ±f. Both arrive zeroed, and stay so if there is no estimate.
     */
    void estimate(double[] x, double[] scales, double[][] inverseHessian);
  }

  /** Evaluates residuals r together with their Jacobian J. */
  @FunctionalInterface
  public interface ResidualJacobian {
    /** Writes r, J by rows and 2 J'r, and returns ‖r‖². The first two arrive zeroed. */
    double evaluate(double[] x, double[] residuals, double[][] jacobian, double[] gradient);
  }

  /** Factors [J r] = QR a block of rows at a time, so that neither r nor J is ever held whole. */
  @FunctionalInterface
  public interface ResidualQr {
    /** Writes the triangular factor R, which arrives zeroed, and returns ‖r‖². */
    double factor(double[] x, double[][] triangle);
  }

  private static FunctionTraits plain(Origin origin) {
    return new FunctionTraits(
        false, origin, Identification.NONE, i -> "x[" + i + "]", null, null, null, null);
  }

  /** Returns the traits of a function in split variables, which shares the seeds of its run. */
  public static FunctionTraits ofL1Splitting(SeedSource seeds) {
    return plain(Origin.L1_SPLITTING).withSeeds(seeds);
  }

  /** Returns the traits that a function states, or {@link #NONE}. */
  public static FunctionTraits of(Object function) {
    return Internals.find(function, Source.class)
        .map(Source::traits)
        .or(() -> Internals.find(function, FunctionTraits.class))
        .orElse(NONE);
  }

  /** Returns whether a journal may call the function again to check its recorded values. */
  public boolean isRecomputable() {
    return identification == Identification.VALUES
        || identification == Identification.TEXT_AND_VALUES;
  }

  /** Returns these traits with a gradient that is known to be right. */
  public FunctionTraits withExactGradient() {
    return new FunctionTraits(
        true, origin, identification, variableNames, seeds, scaling, residualJacobian, residualQr);
  }

  /** Returns these traits with the given way for a journal to recognise the function. */
  public FunctionTraits identifiedBy(Identification way) {
    return new FunctionTraits(
        exactGradient, origin, way, variableNames, seeds, scaling, residualJacobian, residualQr);
  }

  /** Returns these traits with names for the variables. */
  public FunctionTraits withVariableNames(IntFunction<String> names) {
    return new FunctionTraits(
        exactGradient, origin, identification, names, seeds, scaling, residualJacobian, residualQr);
  }

  /** Returns these traits with the seeds of an enclosing run. */
  public FunctionTraits withSeeds(SeedSource source) {
    return new FunctionTraits(
        exactGradient,
        origin,
        identification,
        variableNames,
        source,
        scaling,
        residualJacobian,
        residualQr);
  }

  /** Returns these traits with an estimator of the scales. */
  public FunctionTraits withScaling(ScalingEstimator estimator) {
    return new FunctionTraits(
        exactGradient,
        origin,
        identification,
        variableNames,
        seeds,
        estimator,
        residualJacobian,
        residualQr);
  }

  /** Returns these traits with a Jacobian of the residuals. */
  public FunctionTraits withResidualJacobian(ResidualJacobian jacobian) {
    return new FunctionTraits(
        exactGradient, origin, identification, variableNames, seeds, scaling, jacobian, residualQr);
  }

  /** Returns these traits with a QR factor of the residuals and their Jacobian. */
  public FunctionTraits withResidualQr(ResidualQr qr) {
    return new FunctionTraits(
        exactGradient, origin, identification, variableNames, seeds, scaling, residualJacobian, qr);
  }
}
