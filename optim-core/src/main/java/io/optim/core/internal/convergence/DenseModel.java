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
 * The model from the whole Hessian B. It is scaled to A = DBD with a unit diagonal, so that units
 * do not matter, and split as A = Σ λ q q'. Each direction v = Dq has the curvature λ.
 */
final class DenseModel implements LocalModel {
  /** Beyond this, the eigenvalues take longer than most runs. */
  static final int MAX_VARIABLES = 200;

  /** The error in λ if the Hessian is given, and the least error if it is differenced. */
  private static final double EXACT_EIGENVALUE_ERROR = 1e-12;

  private static final double DIFFERENCED_EIGENVALUE_ERROR = 1e-6;

  /** A Newton step divides by no less than this part of the error, as λ is often better than it. */
  private static final double MIN_CURVATURE_PER_ERROR = 1e-4;

  /** A variable is inert if doubling it would change only the last half of f's digits. */
  private static final double INSENSITIVITY_TOLERANCE = 1e-8;

  /** The square of an eigenvector's error is seldom above this part of the error in λ. */
  private static final double EIGENVECTOR_ERROR_FRACTION = 1e-3;

  private static final double NEGATIVE_CURVATURE_THRESHOLD = 0.01;

  /** A regular curvature would show even if only this part of it were there. */
  private static final double VISIBLE_CURVATURE_FRACTION = 0.1;

  /** No step divides by less, even if the error is thought to be zero. */
  private static final double MIN_CURVATURE = 1e-14;

  private final CandidatePoint candidate;
  private final int[] free;
  private final double[] diagonal;
  private final double[] scaling;
  private final double[] gradient;
  private final double error;
  private final List<DirectionalModel> directions = new ArrayList<>();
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

  /** The Hessian, with zeros where it is not finite, so that values decide there. */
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

  /** D_ii = 1/√|B_ii|; where that is no guide, from the rest of the row, or from the gradient. */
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

  /** An entry of A. */
  static double scaled(double entry, double rowScaling, double columnScaling) {
    double product = entry * rowScaling * columnScaling;
    return Math.abs(product) < Vectors.EPSILON || !Double.isFinite(product) ? 0 : product;
  }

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

  /** No λ is much above 1. */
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

  /** Whether the curvature is surely positive, and would show in f within the variables' sizes. */
  private boolean isRegular(DirectionalModel direction) {
    return direction.curvature() > error && isVisible(direction, VISIBLE_CURVATURE_FRACTION);
  }

  /** Whether this part of the curvature would change f within the variables' sizes. */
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

  /** Beside a curve of minima λ may be slightly negative, and near a singular one it is tiny. */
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

  /** Bv = λ D⁻² v for every direction, the softest last. */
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

  private double modifiedCurvature(DirectionalModel direction) {
    return Math.max(
        Math.abs(direction.curvature()), Math.max(MIN_CURVATURE_PER_ERROR * error, MIN_CURVATURE));
  }
}
