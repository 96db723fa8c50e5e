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
  static final int MOST_VARIABLES = 200;

  /** The error in λ if the Hessian is given, and the least error if it is differenced. */
  private static final double EXACT_ERROR = 1e-12;

  private static final double DIFFERENCED_ERROR = 1e-6;

  /** A Newton step divides by no less than this part of the error, as λ is often better than it. */
  private static final double LEAST_DIVISOR = 1e-4;

  /** A variable is inert if doubling it would change only the last half of f's digits. */
  private static final double INERT = 1e-8;

  /** The square of an eigenvector's error is seldom above this part of the error in λ. */
  private static final double DIRECTION_ERROR = 1e-3;

  private static final double SURELY_NEGATIVE = 0.01;

  /** A regular curvature would show even if only this part of it were there. */
  private static final double SURE_PART = 0.1;

  /** No step divides by less, even if the error is thought to be zero. */
  private static final double LEAST_CURVATURE = 1e-14;

  private final CandidatePoint site;
  private final int[] free;
  private final double[] diagonal;
  private final double[] unit;
  private final double[] gradient;
  private final double error;
  private final List<Mode> modes = new ArrayList<>();
  private final Optional<Mode> intoCone;

  DenseModel(CandidatePoint site) {
    this.site = site;
    int n = site.dimension();
    free = IntStream.range(0, n).filter(site::isFree).toArray();
    gradient = IntStream.range(0, n).mapToDouble(site::slope).toArray();
    double byNoise = site.f.hasGradient() ? 0 : site.noise.blur() / site.noise.clearRise();
    error =
        site.f.hasHessian()
            ? EXACT_ERROR
            : byNoise > DIFFERENCED_ERROR ? byNoise : DIFFERENCED_ERROR;
    double[][] b = finiteHessian(site);
    diagonal = IntStream.range(0, n).mapToDouble(i -> Math.abs(b[i][i])).toArray();
    unit = IntStream.range(0, n).mapToDouble(i -> unit(site, b, i)).toArray();
    double[][] a = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = scaled(b[free[i]][free[j]], unit[free[i]], unit[free[j]]);
        a[j][i] = a[i][j];
      }
    }
    SymmetricEigen spectrum = SymmetricEigen.of(a);
    for (int k = 0; k < free.length; k++) {
      modes.add(mode(spectrum.vector(k), spectrum.value(k)));
    }
    modes.sort(
        Comparator.comparingDouble(mode -> mode.curvature() / Math.pow(site.length(mode.v()), 2)));
    int[] sides = Arrays.stream(free).map(site::openSide).toArray();
    intoCone =
        Arrays.stream(sides).allMatch(side -> side == 0)
            ? Optional.empty()
            : new CriticalCone(a, sides, error)
                .downward()
                .map(found -> mode(found.v(), found.curvature()));
  }

  /** The Hessian, with zeros where it is not finite, so that values decide there. */
  static double[][] finiteHessian(CandidatePoint site) {
    double[][] b = new double[site.dimension()][site.dimension()];
    if (site.f.hasGradient() && !site.f.hasHessian()) {
      GradientChanges.writeHessian(site, b);
    } else {
      site.f.hessian(site.at, b);
    }
    for (double[] row : b) {
      Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
    }
    return b;
  }

  /** D_ii = 1/√|B_ii|; where that is no guide, from the rest of the row, or from the gradient. */
  static double unit(CandidatePoint site, double[][] b, int i) {
    double size = site.size(i);
    double curvature = Math.abs(b[i][i]);
    for (int j = 0; j < b.length; j++) {
      double coupling = Math.abs(b[i][j]);
      if (coupling > 0 && site.isFree(j)) {
        curvature =
            Math.max(
                curvature, coupling * Math.min(site.size(j) / size, coupling / Math.abs(b[j][j])));
      }
    }
    curvature = curvature > Double.MIN_NORMAL ? curvature : Math.abs(site.at.gradient()[i]) / size;
    return curvature > Double.MIN_NORMAL ? 1 / Math.sqrt(curvature) : size;
  }

  /** An entry of A. */
  static double scaled(double entry, double rowUnit, double columnUnit) {
    double product = entry * rowUnit * columnUnit;
    return Math.abs(product) < Vectors.EPSILON || !Double.isFinite(product) ? 0 : product;
  }

  private Mode mode(double[] q, double lambda) {
    double[] v = new double[unit.length];
    for (int i = 0; i < free.length; i++) {
      v[free[i]] = q[i] * unit[free[i]];
    }
    return new Mode(v, Vectors.dot(gradient, v), lambda);
  }

  @Override
  public Mode newton() {
    return newtonAlong(modes);
  }

  @Override
  public Mode certainNewton() {
    return newtonAlong(regular());
  }

  private Mode newtonAlong(List<Mode> chosen) {
    double[] step = new double[unit.length];
    for (Mode mode : chosen) {
      Vectors.addScaled(step, -mode.slope() / positive(mode), mode.v(), step);
    }
    return Mode.ofNewtonStep(step, gradient);
  }

  /** No λ is much above 1. */
  @Override
  public double doubtfulGain() {
    return doubtful().stream().mapToDouble(mode -> mode.slope() * mode.slope() / 2).sum();
  }

  @Override
  public List<Mode> doubtful() {
    return Stream.concat(intoCone.stream(), modes.stream().filter(mode -> !isRegular(mode)))
        .toList();
  }

  @Override
  public List<Mode> regular() {
    return modes.stream().filter(this::isRegular).toList();
  }

  /** Whether the curvature is surely positive, and would show in f within the variables' sizes. */
  private boolean isRegular(Mode mode) {
    return mode.curvature() > error && shows(mode, SURE_PART);
  }

  /** Whether this part of the curvature would change f within the variables' sizes. */
  private boolean shows(Mode mode, double part) {
    return part * Math.abs(mode.curvature()) / Math.pow(site.length(mode.v()), 2)
        > site.noise.assumedBlur() + site.worthless;
  }

  @Override
  public boolean isInert(int i) {
    return diagonal[i] * site.at.x()[i] * site.at.x()[i] <= INERT * Math.abs(site.at.value());
  }

  @Override
  public boolean isSingular() {
    return modes.stream().anyMatch(mode -> mode.curvature() <= error);
  }

  /** Beside a curve of minima λ may be slightly negative, and near a singular one it is tiny. */
  @Override
  public boolean curvesDownwards(Mode mode) {
    boolean open =
        site.allows(Tolerances.STEP / site.length(mode.v()), mode.v())
            || site.allows(-Tolerances.STEP / site.length(mode.v()), mode.v());
    return open
        && site.f.hasGradient()
        && mode.curvature() < -SURELY_NEGATIVE
        && shows(mode, SURELY_NEGATIVE * SURELY_NEGATIVE);
  }

  @Override
  public double share(double[] v, Mode mode) {
    return Arrays.stream(free).mapToDouble(i -> v[i] / unit[i] * (mode.v()[i] / unit[i])).sum();
  }

  @Override
  public double stiffness(double[] v) {
    return Arrays.stream(free).mapToDouble(i -> diagonal[i] * v[i] * v[i]).sum();
  }

  @Override
  public double directionError() {
    return DIRECTION_ERROR * error;
  }

  /** Bv = λ D⁻² v for every direction, the softest last. */
  @Override
  public List<CurvaturePair> curvaturePairs() {
    List<CurvaturePair> pairs = new ArrayList<>();
    for (Mode mode : modes) {
      double[] y = new double[unit.length];
      Arrays.setAll(y, i -> positive(mode) * mode.v()[i] / unit[i] / unit[i]);
      pairs.add(0, CurvaturePair.of(mode.v(), y));
    }
    return pairs;
  }

  private double positive(Mode mode) {
    return Math.max(Math.abs(mode.curvature()), Math.max(LEAST_DIVISOR * error, LEAST_CURVATURE));
  }
}
