package io.optim.derivativefree.internal.direct;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One run of Nelder and Mead's method. A simplex can collapse at a point that is not a minimum, so
 * a collapsed one is checked by steps along each axis. If one of them is lower, the method restarts
 * there with a new simplex.
 */
public final class NelderMeadStepper implements Stepper {
  /**
   * The steps of the check, and the edges of a new simplex, as a fraction of the variables' sizes.
   */
  private static final double POLL_STEP = 1e-4;

  private final Evaluator f;
  private final NelderMeadSimplex.Coefficients coefficients;
  private final double highestInitialValue;
  private NelderMeadSimplex simplex;
  private double stepSize;

  /** Starts from the evaluated vertices of the initial simplex. */
  public NelderMeadStepper(
      Evaluator f, List<Point> vertices, NelderMeadSimplex.Coefficients coefficients) {
    this.f = f;
    this.coefficients = coefficients;
    simplex = new NelderMeadSimplex(f, vertices, coefficients);
    highestInitialValue = vertices.stream().mapToDouble(Point::value).max().orElseThrow();
  }

  @Override
  public Point current() {
    return simplex.best();
  }

  @Override
  public Optional<Verdict> step() {
    if (!Double.isFinite(current().value())) {
      return Optional.of(SearchTermination.notFinite());
    }
    if (!simplex.step()) {
      Point lowest = BoundedSteps.poll(f, current(), POLL_STEP);
      if (!(lowest.value() < current().value())) {
        return Optional.of(
            SearchTermination.noLowerPoint(
                f,
                current().value() < highestInitialValue || simplex.vertices().length == 1,
                DerivativeFreeMessages.SIMPLEX_IS_A_POINT));
      }
      simplex =
          new NelderMeadSimplex(
              f,
              NelderMeadSimplex.around(
                  f, lowest, BoundedSteps.stepLengths(f, lowest.x(), POLL_STEP)),
              coefficients);
    }
    // The best vertex often stays in place, so the size of the simplex serves as the step size.
    stepSize =
        Arrays.stream(simplex.vertices())
            .mapToDouble(vertex -> Vectors.distance(vertex, current().x()))
            .max()
            .orElseThrow();
    return Optional.empty();
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public void describe(Details details) {
    details.put("simplex", simplex.vertices());
    if (stepSize > 0) {
      Localizable move = simplex.move();
      Notes.add(details, move == null ? DerivativeFreeMessages.SIMPLEX_RESTART : move);
    }
  }
}
