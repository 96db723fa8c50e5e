package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The quadratic model from the eigenvalues of the whole Hessian B.
 *
 * <p>B is first scaled to A = DBD, where the diagonal matrix D brings the diagonal of A to about
 * ±1, so that the units of the variables do not matter. With A = Σ λ q q', the model's directions
 * are v = Dq, and the curvature v'Bv of each is its eigenvalue λ.
 */
final class DenseModel implements LocalModel {
  /** The largest dimension for this model. Beyond it the eigenvalues take longer than most runs. */
  static final int MAX_VARIABLES = 200;

  /** The error in λ if the function gives its Hessian, which leaves only rounding errors. */
  private static final double EXACT_EIGENVALUE_ERROR = 1e-12;

  /**
   * The smallest error assumed in λ if the Hessian comes from finite differences, which lose at
   * least half of the digits.
   */
  private static final double DIFFERENCED_EIGENVALUE_ERROR = 1e-6;

  /**
   * A Newton step uses a curvature of at least this fraction of the error in λ. The fraction is
   * small because λ is often more accurate than its error bound.
   */
  private static final double MIN_CURVATURE_PER_ERROR = 1e-4;

  /**
   * f is insensitive to a variable if |B_ii| x_i² is below this fraction of |f|. Doubling the
   * variable then changes only the second half of the digits of f.
   */
  private static final double INSENSITIVITY_TOLERANCE = 1e-8;

  /**
   * The squared error of an eigenvector, as a fraction of the error in λ, which it seldom exceeds.
   */
  private static final double EIGENVECTOR_ERROR_FRACTION = 1e-3;

  /**
   * An eigenvalue below the negative of this value is certainly negative, as the value is far above
   * the error of a Hessian that is given or is differenced from gradients.
   */
  private static final double NEGATIVE_CURVATURE_THRESHOLD = 0.01;

  /**
   * A direction is regular only if this fraction of its curvature would still change f visibly,
   * which leaves a margin for the error of the model.
   */
  private static final double VISIBLE_CURVATURE_FRACTION = 0.1;

  /**
   * The smallest curvature that a Newton step divides by, even if the error is thought to be zero.
   */
  private static final double MIN_CURVATURE = 1e-14;

  private final CandidatePoint candidate;
  private final int[] free;

  /** The magnitudes |B_ii|. */
  private final double[] diagonal;

  /** The diagonal of D. */
  private final double[] scaling;

  private final double[] gradient;

  /** The error in the eigenvalues. */
  private final double error;

  /** The eigenvectors, in increasing order of their curvature over a step of relative length 1. */
  private final List<DirectionalModel> directions = new ArrayList<>();

  /** A direction of negative curvature that the weakly active bounds allow. */
  private final Optional<DirectionalModel> coneDirection;

  DenseModel(CandidatePoint candidate) {
    this.candidate = candidate;
    int n = candidate.dimension();
    free = IntStream.range(0, n).filter(candidate::isFree).toArray();
    gradient = IntStream.range(0, n).mapToDouble(candidate::slope).toArray();
    double noiseError =
        candidate.f.hasGradient() ? 0 : candidate.noise.bound() / candidate.noise.significantRise();
    error =
        candidate.f.hasHessian()
            ? EXACT_EIGENVALUE_ERROR
            : noiseError > DIFFERENCED_EIGENVALUE_ERROR ? noiseError : DIFFERENCED_EIGENVALUE_ERROR;
    double[][] b = finiteHessian(candidate);
    diagonal = IntStream.range(0, n).mapToDouble(i -> Math.abs(b[i][i])).toArray();
    scaling = IntStream.range(0, n).mapToDouble(i -> diagonalScaling(candidate, b, i)).toArray();
    double[][] a = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = scaled(b[free[i]][free[j]], scaling[free[i]], scaling[free[j]]);
        a[j][i] = a[i][j];
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(a);
    for (int k = 0; k < free.length; k++) {
      directions.add(unscaled(eigen.vector(k), eigen.value(k)));
    }
    directions.sort(
        Comparator.comparingDouble(
            direction -> direction.curvature() / Math.pow(candidate.length(direction.v()), 2)));
    int[] sides = Arrays.stream(free).map(candidate::feasibleSide).toArray();
    coneDirection =
        Arrays.stream(sides).allMatch(side -> side == 0)
            ? Optional.empty()
            : new CriticalCone(a, sides, error)
                .findNegativeCurvature()
                .map(found -> unscaled(found.v(), found.curvature()));
  }

  /**
   * Evaluates the Hessian, and replaces the entries that are not finite by zero. Their directions
   * then count as flat, and are tested by values of f.
   */
  static double[][] finiteHessian(CandidatePoint candidate) {
    double[][] b = new double[candidate.dimension()][candidate.dimension()];
    if (candidate.f.hasGradient() && !candidate.f.hasHessian()) {
      GradientDifferenceOperator.writeHessian(candidate, b);
    } else {
      candidate.f.hessian(candidate.at, b);
    }
    for (double[] row : b) {
      Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
    }
    return b;
  }

  /**
   * Returns D_ii, which is usually 1/√|B_ii|. If B_ii is small beside the rest of its row, the row
   * takes its place. If the whole row is zero, the gradient or else the variable's size is used.
   */
  static double diagonalScaling(CandidatePoint candidate, double[][] b, int i) {
    double size = candidate.size(i);
    double curvature = Math.abs(b[i][i]);
    for (int j = 0; j < b.length; j++) {
      double coupling = Math.abs(b[i][j]);
      if (coupling > 0 && candidate.isFree(j)) {
        curvature =
            Math.max(
                curvature,
                coupling * Math.min(candidate.size(j) / size, coupling / Math.abs(b[j][j])));
      }
    }
    curvature =
        curvature > Double.MIN_NORMAL ? curvature : Math.abs(candidate.at.gradient()[i]) / size;
    return curvature > Double.MIN_NORMAL ? 1 / Math.sqrt(curvature) : size;
  }

  /** Returns an entry of A from that of B, or zero if it is below rounding or is not finite. */
  static double scaled(double entry, double rowScaling, double columnScaling) {
    double product = entry * rowScaling * columnScaling;
    return Math.abs(product) < Vectors.EPSILON || !Double.isFinite(product) ? 0 : product;
  }

  /** Returns the model along Dq, for a vector q in the free variables whose curvature is λ. */
  private DirectionalModel unscaled(double[] q, double lambda) {
    double[] v = new double[scaling.length];
    for (int i = 0; i < free.length; i++) {
      v[free[i]] = q[i] * scaling[free[i]];
    }
    return new DirectionalModel(v, Vectors.dot(gradient, v), lambda);
  }

  @Override
  public DirectionalModel newton() {
    return newtonAlong(directions);
  }

  @Override
  public DirectionalModel regularNewton() {
    return newtonAlong(regularDirections());
  }

  private DirectionalModel newtonAlong(List<DirectionalModel> chosen) {
    double[] step = new double[scaling.length];
    for (DirectionalModel direction : chosen) {
      Vectors.addScaled(
          step, -direction.slope() / modifiedCurvature(direction), direction.v(), step);
    }
    return DirectionalModel.ofNewtonStep(step, gradient);
  }

  /** Returns Σ slope² / 2. That is a lower bound, since none of these λ is much above 1. */
  @Override
  public double uncertainReduction() {
    return uncertainDirections().stream()
        .mapToDouble(direction -> direction.slope() * direction.slope() / 2)
        .sum();
  }

  @Override
  public List<DirectionalModel> uncertainDirections() {
    return Stream.concat(
            coneDirection.stream(), directions.stream().filter(direction -> !isRegular(direction)))
        .toList();
  }

  @Override
  public List<DirectionalModel> regularDirections() {
    return directions.stream().filter(this::isRegular).toList();
  }

  /** Returns whether the curvature is certainly positive, and large enough to be visible in f. */
  private boolean isRegular(DirectionalModel direction) {
    return direction.curvature() > error && isVisible(direction, VISIBLE_CURVATURE_FRACTION);
  }

  /**
   * Returns whether the given fraction of the curvature would change f by more than its noise over
   * a step of relative length 1.
   */
  private boolean isVisible(DirectionalModel direction, double fraction) {
    return fraction * Math.abs(direction.curvature()) / Math.pow(candidate.length(direction.v()), 2)
        > candidate.noise.assumedBound() + candidate.negligibleReduction;
  }

  @Override
  public boolean isInsensitive(int i) {
    return diagonal[i] * candidate.at.x()[i] * candidate.at.x()[i]
        <= INSENSITIVITY_TOLERANCE * Math.abs(candidate.at.value());
  }

  @Override
  public boolean isSingular() {
    return directions.stream().anyMatch(direction -> direction.curvature() <= error);
  }

  /**
   * Requires a feasible direction and a clearly negative λ. A slightly negative λ proves nothing,
   * since it also occurs beside a curve of minima and near a singular minimum.
   */
  @Override
  public boolean hasNegativeCurvature(DirectionalModel direction) {
    boolean feasible =
        candidate.allows(Tolerances.STEP / candidate.length(direction.v()), direction.v())
            || candidate.allows(-Tolerances.STEP / candidate.length(direction.v()), direction.v());
    return feasible
        && candidate.f.hasGradient()
        && direction.curvature() < -NEGATIVE_CURVATURE_THRESHOLD
        && isVisible(direction, NEGATIVE_CURVATURE_THRESHOLD * NEGATIVE_CURVATURE_THRESHOLD);
  }

  @Override
  public double component(double[] v, DirectionalModel direction) {
    return Arrays.stream(free)
        .mapToDouble(i -> v[i] / scaling[i] * (direction.v()[i] / scaling[i]))
        .sum();
  }

  @Override
  public double absoluteCurvature(double[] v) {
    return Arrays.stream(free).mapToDouble(i -> diagonal[i] * v[i] * v[i]).sum();
  }

  @Override
  public double directionError() {
    return EIGENVECTOR_ERROR_FRACTION * error;
  }

  /** Returns the pair (v, λ D⁻² v) for every direction, with λ made positive, the flattest last. */
  @Override
  public List<CurvaturePair> curvaturePairs() {
    List<CurvaturePair> pairs = new ArrayList<>();
    for (DirectionalModel direction : directions) {
      double[] y = new double[scaling.length];
      Arrays.setAll(
          y, i -> modifiedCurvature(direction) * direction.v()[i] / scaling[i] / scaling[i]);
      pairs.add(0, CurvaturePair.of(direction.v(), y));
    }
    return pairs;
  }

  /** Returns |λ|, kept away from zero, as a modified Newton method uses it. */
  private double modifiedCurvature(DirectionalModel direction) {
    return Math.max(
        Math.abs(direction.curvature()), Math.max(MIN_CURVATURE_PER_ERROR * error, MIN_CURVATURE));
  }
}
