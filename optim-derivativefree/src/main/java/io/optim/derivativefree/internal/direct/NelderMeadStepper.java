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
 * Nelder and Mead's method. A simplex can collapse where f still falls, so a small one is checked
 * by a step along each axis.
 */
public final class NelderMeadStepper implements Stepper {
  /** The check, and any new simplex, reach this part of the variables' sizes. */
  private static final double POLL_STEP = 1e-4;

  private final Evaluator f;
  private final NelderMeadSimplex.Coefficients coefficients;
  private final double highestInitialValue;
  private NelderMeadSimplex simplex;
  private double stepSize;

  /** From evaluated vertices. */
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
    // The best vertex often stays, so a rule on steps is shown the simplex's own size.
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
