package io.optim.derivativefree.internal.direct;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.LocalSearch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A simplex with the moves of Nelder and Mead, in the form given by Lagarias, Reeds, Wright and
 * Wright. A trial point outside the bounds is projected onto them.
 */
public final class NelderMeadSimplex implements LocalSearch {
  /**
   * The simplex has collapsed when each vertex is within this relative distance of the best one.
   */
  private static final double SIZE_TOLERANCE = 1e-9;

  private final Evaluator f;
  private final Bounds bounds;
  private final Coefficients coefficients;

  /** The vertices from the best to the worst. A new vertex goes after those of equal value. */
  private final List<Point> vertices;

  private @Nullable Localizable move;

  /** The coefficients of the four moves. */
  public record Coefficients(
      double reflection, double expansion, double contraction, double shrinkage) {
    /** Nelder and Mead's original coefficients. */
    public static final Coefficients TEXTBOOK = new Coefficients(1, 2, 0.5, 0.5);

    /**
     * Returns Gao and Han's coefficients, which equal the original ones for up to two variables.
     */
    public static Coefficients adaptedTo(int variables) {
      double n = Math.max(2, variables);
      return new Coefficients(1, 1 + 2 / n, 0.75 - 0.5 / n, 1 - 1 / n);
    }
  }

  /** Creates a simplex from evaluated vertices in any order. */
  public NelderMeadSimplex(Evaluator f, List<Point> vertices, Coefficients coefficients) {
    this.f = f;
    this.coefficients = coefficients;
    bounds = BoundedSteps.bounds(f);
    this.vertices = new ArrayList<>(vertices);
    this.vertices.sort(Comparator.comparingDouble(Point::value));
  }

  /**
   * Returns the evaluated vertices of a simplex: the corner, and a step of the given length from it
   * along each variable that is not fixed.
   */
  public static List<Point> around(Evaluator f, Point corner, double[] lengths) {
    Bounds bounds = BoundedSteps.bounds(f);
    double[][] others =
        BoundedSteps.coordinateSteps(lengths).stream()
            .map(axis -> BoundedSteps.twoSidedPoints(bounds, corner.x(), axis).get(0))
            .toArray(double[][]::new);
    return Stream.concat(Stream.of(corner), f.points(others).stream()).toList();
  }

  @Override
  public Point best() {
    return vertices.get(0);
  }

  /** Returns the name of the last move, or null before the first. */
  public @Nullable Localizable move() {
    return move;
  }

  /** Returns the coordinates of the vertices, from the best to the worst. */
  public double[][] vertices() {
    return vertices.stream().map(Point::x).toArray(double[][]::new);
  }

  /**
   * Returns whether the simplex has shrunk to a point. Equal values are not enough, since the
   * vertices may surround a minimum at equal heights.
   */
  public boolean isSmall() {
    return vertices.stream()
        .allMatch(
            vertex ->
                VariableScaling.fineLength(
                        f, best().x(), Vectors.difference(vertex.x(), best().x()))
                    <= SIZE_TOLERANCE);
  }

  @Override
  public boolean step() {
    if (isSmall()) {
      return false;
    }
    int n = vertices.size() - 1;
    Point worst = vertices.get(n);
    double[] centroid = new double[f.dimension()];
    vertices
        .subList(0, n)
        .forEach(vertex -> Vectors.addScaled(centroid, 1.0 / n, vertex.x(), centroid));
    // Every trial point lies on the line x(t) = centroid + t (centroid − worst).
    DoubleFunction<Point> along =
        t ->
            BoundedSteps.evaluate(
                f,
                BoundedSteps.projectedStep(
                    bounds, centroid, t, Vectors.difference(centroid, worst.x())));
    Point reflected = along.apply(coefficients.reflection());
    if (reflected.value() < best().value()) {
      Point expanded = along.apply(coefficients.reflection() * coefficients.expansion());
      boolean expands = expanded.value() < reflected.value();
      replaceWorst(
          expands ? expanded : reflected,
          expands ? DerivativeFreeMessages.EXPANSION : DerivativeFreeMessages.REFLECTION);
    } else if (reflected.value() < vertices.get(n - 1).value()) {
      replaceWorst(reflected, DerivativeFreeMessages.REFLECTION);
    } else {
      boolean outside = reflected.value() < worst.value();
      Point contracted =
          along.apply(
              outside
                  ? coefficients.reflection() * coefficients.contraction()
                  : -coefficients.contraction());
      if (outside ? contracted.value() <= reflected.value() : contracted.value() < worst.value()) {
        replaceWorst(
            contracted,
            outside
                ? DerivativeFreeMessages.OUTSIDE_CONTRACTION
                : DerivativeFreeMessages.INSIDE_CONTRACTION);
      } else {
        shrink();
      }
    }
    vertices.sort(Comparator.comparingDouble(Point::value));
    return true;
  }

  private void replaceWorst(Point vertex, Localizable name) {
    vertices.set(vertices.size() - 1, vertex);
    move = name;
  }

  private void shrink() {
    double[] x = best().x();
    List<Point> others = vertices.subList(1, vertices.size());
    List<Point> shrunk =
        f.points(
            others.stream()
                .map(
                    vertex ->
                        BoundedSteps.projectedStep(
                            bounds, x, coefficients.shrinkage(), Vectors.difference(vertex.x(), x)))
                .toArray(double[][]::new));
    others.clear();
    others.addAll(shrunk);
    move = DerivativeFreeMessages.SHRINK;
  }
}
