package io.optim.derivativefree.internal.direct;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.progress.SearchRegion;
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
public final class NelderMeadStepper implements Stepper, SearchRegion {
  /**
   * The steps of the check, and the edges of a new simplex, as a fraction of the variables' sizes.
   */
  private static final double POLL_STEP = 1e-4;

  private final Evaluator f;
  private final PoleCheck poleCheck;
  private final NelderMeadSimplex.Coefficients coefficients;
  private final double highestInitialValue;
  private NelderMeadSimplex simplex;
  private double stepSize;

  /** Starts from the evaluated vertices of the initial simplex. */
  public NelderMeadStepper(
      Evaluator f, List<Point> vertices, NelderMeadSimplex.Coefficients coefficients) {
    this.f = f;
    poleCheck = new PoleCheck(f);
    this.coefficients = coefficients;
    simplex = new NelderMeadSimplex(f, vertices, coefficients);
    vertices.forEach(poleCheck::record);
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
            withEvidence()
                .review(
                    SearchTermination.noLowerPoint(
                        f,
                        current().value() < highestInitialValue || simplex.vertices().length == 1,
                        DerivativeFreeMessages.SIMPLEX_IS_A_POINT)));
      }
      simplex =
          new NelderMeadSimplex(
              f,
              NelderMeadSimplex.around(
                  f, lowest, BoundedSteps.stepLengths(f, lowest.x(), POLL_STEP)),
              coefficients);
    }
    poleCheck.record(current());
    // The best vertex often stays in place, so the size of the simplex serves as the step size.
    stepSize =
        Arrays.stream(simplex.vertices())
            .mapToDouble(vertex -> Vectors.distance(vertex, current().x()))
            .max()
            .orElseThrow();
    return Optional.empty();
  }

  /** Returns the greatest distance of a vertex from the best one. */
  @Override
  public double regionSize() {
    return stepSize;
  }

  @Override
  public Optional<Verdict> objection() {
    return withEvidence().failure();
  }

  /**
   * Returns the check for a pole, with a point near the best one. A vertex that has landed on a
   * pole by luck stays the best, so no iterate is near it, and the worst vertex is evaluated again.
   */
  private PoleCheck withEvidence() {
    double[][] vertices = simplex.vertices();
    if (vertices.length > 1 && !poleCheck.hasSampleNear(current(), POLL_STEP)) {
      poleCheck.record(BoundedSteps.evaluate(f, vertices[vertices.length - 1]));
    }
    return poleCheck;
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
