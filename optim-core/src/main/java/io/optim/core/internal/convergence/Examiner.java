package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides whether a point is a minimum, from a model measured there and not from the method's own
 * beliefs. It is one if the Newton step is negligible, or its gain is lost in the rounding of f,
 * and no probe finds a lower value. Multiplying f or adding to it changes neither test.
 */
public final class Examiner {
  /** A step is negligible if it changes no variable by more than this fraction. */
  public static final double TOLERANCE = 1e-9;

  /** At a singular minimum x is only determined to about this, however exact f is. */
  public static final double SINGULAR_TOLERANCE = 1e-6;

  private static final double[] NEAR_AND_FAR = {1e-4, 1e-2, 0.3};

  private final Evaluator f;
  private final double firstValue;

  /** The judge of a run whose first value is given. */
  public Examiner(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
  }

  /** The neighbourhood of a point, explored with a scratch point. */
  public Neighbourhood around(Point at, Point scratch) {
    return new Neighbourhood(f, at, scratch, firstValue);
  }

  /** Whether f has more than doubled, which only a step taken without a test can do. */
  public boolean isAboveStart(Point at) {
    return at.value() > firstValue + Math.max(1, Math.abs(firstValue));
  }

  /**
   * Examines a point. Only if the method is {@code stuck} there can rounding excuse a longer step.
   */
  public Finding examine(Point at, Point scratch, boolean stuck) {
    LocalModel model = model(at, scratch, stuck);
    Neighbourhood around = around(at, scratch);
    double[] newton = model.newtonStep();
    double expected = -Vectors.dot(at.gradient(), newton) / 2;
    boolean negligible = isNegligible(at, model, newton, expected);
    if (!negligible && !stuck) {
      return new Unsettled(model);
    }
    if (!negligible && !(expected <= 4 * around.noise())) {
      Optional<double[]> lower = around.backtrack(newton, expected);
      if (lower.isPresent()) {
        return new Downhill(lower.get(), false, model);
      }
      if (!(model.certainDecrease() <= 4 * around.noise())) {
        Optional<Finding> fault = wrongGradient(at);
        if (fault.isPresent() || !around.followsParabola(newton, expected)) {
          return fault.orElseGet(
              () ->
                  failure(
                      around.metNonFinite()
                          ? "no step lowers f, which is not finite just beyond this point; give"
                              + " bounds that keep x where f is defined"
                          : "no step lowers f although its gradient is not zero: f may have a kink,"
                              + " a jump or noise here; smooth it, or use a global method",
                      false));
        }
      }
    }
    return probe(at, around, model, negligible);
  }

  /**
   * The step must be small, and so must its gain: against the fall so far and, unless x is bound
   * for the origin, against the variables' influence. The latter exposes a coordinate that is tiny
   * but matters, such as the factor of a huge exponential.
   */
  private boolean isNegligible(Point at, LocalModel model, double[] newton, double expected) {
    double[] x = at.x();
    double fall = Math.max(0, firstValue - at.value());
    boolean small =
        (Sizes.isSmall(f, x, 1, newton, TOLERANCE) && expected <= 1e-14 * fall)
            || (Sizes.coarseLength(f, x, newton) <= SINGULAR_TOLERANCE && expected <= 1e-22 * fall);
    return small
        && (expected
                <= TOLERANCE
                    * TOLERANCE
                    * IntStream.range(0, x.length).mapToDouble(model::influence).sum()
            || IntStream.range(0, x.length)
                .allMatch(i -> Math.abs(x[i]) <= 1e-5 * Sizes.coarse(f, x, i) || newton[i] == 0));
  }

  /**
   * Whether x has run off along a flat valley: without end, or to where rounding swamps its slope.
   */
  private boolean isAdrift(Point at, Neighbourhood around) {
    double growth = 0;
    double slope = 0;
    for (int i = 0; i < f.dimension(); i++) {
      if (LocalModel.isFree(f, at, i)) {
        growth = Math.max(growth, Math.abs(at.x()[i]) / Math.max(1, Math.abs(f.start(i))));
        slope = Math.max(slope, Math.abs(at.gradient()[i] * at.x()[i]));
      }
    }
    double value = Math.abs(at.value());
    return (growth > 1e12 || (growth > 1e3 && slope > 1e-3 * value))
        && value > 1e3 * around.noise();
  }

  /** Second derivatives cannot tell x⁴ from −x⁴ or x³, nor expose a wrong gradient; values can. */
  private Finding probe(Point at, Neighbourhood around, LocalModel model, boolean negligible) {
    List<double[]> doubtful = model.doubtfulDirections();
    Optional<double[]> lower =
        doubtful.stream()
            .flatMap(v -> around.probe(v, NEAR_AND_FAR).stream())
            .findFirst()
            .or(() -> model.softestDirection().flatMap(v -> around.probe(v, 1e-3)))
            .or(() -> around.probe(around.irregularDirection(), 1e-5));
    if (lower.isPresent()) {
      return wrongGradient(at).orElse(new Downhill(lower.get(), true, model));
    }
    // A variable without influence may sit on a plateau, as a rate does whose exponential has died
    // out.
    lower =
        IntStream.range(0, f.dimension())
            .filter(
                i ->
                    model.influence(i) <= 1e-8 * Math.abs(at.value())
                        && LocalModel.isFree(f, at, i))
            .boxed()
            .flatMap(i -> around.scanMagnitudes(i).stream())
            .findFirst();
    if (lower.isPresent()) {
      return new Downhill(lower.get(), true, model);
    }
    if (!doubtful.isEmpty() && isAdrift(at, around)) {
      return failure(
          "x has run far along a flat valley, to where rounding hides its slope; f may have no"
              + " minimum that way, so start elsewhere or add bounds",
          true);
    }
    if (!doubtful.isEmpty() && !(at.value() < firstValue) && around.isLevel()) {
      return failure(
          "f is level around the start, so there is no slope to follow; start elsewhere, or use a"
              + " global method",
          true);
    }
    String accuracy =
        negligible
            ? "the remaining step is negligible"
            : "any further gain is lost in the rounding of f";
    String caveat =
        doubtful.isEmpty() ? "" : " (f is flat in some direction, so the point may not be unique)";
    String kind = f.maximizing() ? "at a maximum: " : "at a minimum: ";
    return new Conclusion(Verdict.of(Status.CONVERGED, () -> kind + accuracy + caveat), true);
  }

  /**
   * The whole Hessian costs n gradients and n³ operations: worth it if n is small, or as a last
   * resort.
   */
  private LocalModel model(Point at, Point scratch, boolean stuck) {
    int n = f.dimension();
    if (n <= 40 || (n <= 200 && (stuck || f.hasHessian()))) {
      return new DenseModel(f, at);
    }
    long gradients = f.hasGradient() ? f.evaluations() : f.evaluations() / (2L * n);
    return new KrylovModel(f, at, scratch, (int) Math.max(4, Math.min(40, gradients / 8)));
  }

  private Optional<Finding> wrongGradient(Point at) {
    return f.hasGradient()
        ? GradientFault.find(f, at)
            .map(fault -> failure(fault + "; correct it, unless f has a kink here", true))
        : Optional.empty();
  }

  private static Finding failure(String reason, boolean conclusive) {
    return new Conclusion(Verdict.of(Status.NO_PROGRESS, () -> reason), conclusive);
  }
}
