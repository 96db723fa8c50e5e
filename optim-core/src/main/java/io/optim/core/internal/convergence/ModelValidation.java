package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.convergence.Terminations.Criterion;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tests a model that claims convergence against values of f. It looks along the Newton step, the
 * regular directions, the uncertain directions and the line back to the start. The worst {@link
 * LineProfile} among them decides the outcome.
 */
final class ModelValidation {
  /**
   * The model is tested at up to this multiple of the remaining Newton step, if that is within
   * {@link #LOCAL_RADIUS}. The predicted reduction is then a millionth of the rise that is
   * verified.
   */
  private static final double MAX_STEP_MULTIPLE = 1e3;

  /**
   * The smallest such multiple. It passes a minimum as flat as x¹⁰, which is nine Newton steps
   * away, far enough for f to rise again.
   */
  private static final double MIN_STEP_MULTIPLE = 30;

  /** The relative distance within which even a curved valley is nearly straight. */
  private static final double LOCAL_RADIUS = 1e-4;

  /**
   * The number of directions that are always scanned in full. To save evaluations, the others are
   * scanned only if two values show an asymmetry.
   */
  private static final int MAX_FULL_SCANS = 3;

  /**
   * A direction is clearly not flat if its curvature, over a step of relative length 1, exceeds
   * this fraction of the total decrease.
   */
  private static final double MIN_CLEAR_CURVATURE = 1e-8;

  private final CandidatePoint candidate;
  private final LocalModel model;
  private final Terminations terminations;
  private final Criterion criterion;
  private final DirectionalModel newton;

  /** The relative length of the Newton step. */
  private final double remaining;

  /** Whether f has been level along every direction scanned so far. */
  private boolean level = true;

  /** The first scan that has met a plateau. Only it is repeated finely, since that is costly. */
  private @Nullable LogarithmicScan plateau;

  ModelValidation(CandidatePoint candidate, LocalModel model, Criterion criterion) {
    this.candidate = candidate;
    this.model = model;
    this.criterion = criterion;
    terminations = new Terminations(candidate);
    newton = model.regularNewton();
    remaining = candidate.length(newton.v());
  }

  /**
   * Returns the profile along the Newton step or, if that is zero, along the flattest regular
   * direction.
   */
  LineProfile alongStep() {
    if (newton.predictedReduction() > Double.MIN_NORMAL) {
      double multiple =
          Math.max(MIN_STEP_MULTIPLE, Math.min(MAX_STEP_MULTIPLE, LOCAL_RADIUS / remaining));
      boolean belowNoise = newton.predictedReduction() <= candidate.noise.assumedBound();
      return new ParabolaCheck(candidate, newton)
          .from(belowNoise ? 0 : multiple, candidate.f.hasGradient());
    }
    return model.regularDirections().stream()
        .findFirst()
        .map(this::check)
        .orElse(LineProfile.of(Shape.SMOOTH));
  }

  /**
   * Tests the remaining directions and returns the outcome, given the result of {@link #alongStep}.
   */
  CheckOutcome validate(LineProfile stepProfile) {
    LineProfile worst =
        stepProfile.shape() == Shape.LOWER ? stepProfile : stepProfile.worse(alongRegular());
    worst = worst.shape() == Shape.LOWER ? worst : worst.worse(alongUncertain());
    boolean flat = !model.uncertainDirections().isEmpty();
    if (worst.shape() != Shape.LOWER && (flat || worst.shape() != Shape.QUADRATIC)) {
      worst = worst.worse(towardsStart());
    }
    if (plateau != null && worst.shape() != Shape.LOWER) {
      worst = worst.worse(plateau.profileFinely());
    }
    boolean levelStart =
        flat && level && candidate.totalDecrease == 0 && model.regularDirections().isEmpty();
    if (levelStart || worst.shape() == Shape.ASYMPTOTE || (worst.shape() == Shape.LOWER && flat)) {
      worst = PlateauSearch.bestOf(worst, candidate, model);
    }
    return switch (worst.shape()) {
      case LOWER -> SaddleEscape.along(candidate, worst.step());
      case ASYMPTOTE -> terminations.asymptote();
      case KINK -> terminations.noDescent();
      case SMOOTH, QUADRATIC -> levelStart ? terminations.levelStart() : conclude(worst.shape());
    };
  }

  /** Returns convergence, unless a pole, a hidden saddle, noise or a kink belies the model. */
  private CheckOutcome conclude(Shape shape) {
    if ((criterion == Criterion.NOISE || !candidate.f.hasGradient())
        && candidate.isSensitiveToRounding()) {
      return terminations.pole();
    }
    if (candidate.f.hasHessian()
        && model.uncertainDirections().stream().anyMatch(model::hasNegativeCurvature)) {
      return terminations.hiddenSaddle();
    }
    // Strong noise can make a slope look like a flat minimum, but not like the model's parabola.
    if (shape == Shape.SMOOTH && candidate.noise.exceedsRounding(candidate)) {
      return terminations.noDescent();
    }
    LineProfile downhill = alongGradient(shape);
    if (downhill.shape() == Shape.LOWER) {
      return SaddleEscape.along(candidate, downhill.step());
    }
    if (downhill.shape() == Shape.KINK) {
      return SampledGradientCheck.find(candidate)
          .map(terminations::wrongGradient)
          .orElseGet(terminations::kink);
    }
    return terminations.converged(
        criterion, model.isSingular(), shape == Shape.QUADRATIC ? newton.v() : new double[0]);
  }

  /**
   * Tests for a kink, unless the model rules one out. Two things speak against a kink: that f
   * matches the model, and that differences of a given gradient leave a negligible reduction, since
   * across a kink they leave about the change in f over the difference step. A model of many
   * variables is measured in only a few directions, and so needs both.
   */
  private LineProfile alongGradient(Shape shape) {
    boolean matches = shape == Shape.QUADRATIC;
    boolean negligible = criterion == Criterion.STEP && candidate.f.hasGradient();
    if (candidate.dimension() <= DenseModel.MAX_VARIABLES
        ? matches || negligible
        : matches && negligible) {
      return LineProfile.of(shape);
    }
    return KinkCheck.profile(
        candidate,
        criterion == Criterion.PROGRESS
            ? Tolerances.largeScaleProgressTolerance(candidate.at.value(), candidate.totalDecrease)
            : candidate.acceptedReduction());
  }

  /**
   * Tests the regular directions in one combination, weighted so that each should add about the
   * same rise. A direction whose curvature is vanishing then moves furthest, and spoils the
   * parabola. In that case the directions are tested singly, flattest first, and the rest are tried
   * together again after 1, 2, 4, ... of them.
   */
  private LineProfile alongRegular() {
    List<DirectionalModel> directions = model.regularDirections();
    LineProfile worst = LineProfile.of(Shape.QUADRATIC);
    for (int k = 0; k < directions.size() && worst.shape() != Shape.LOWER; k++) {
      if (k + 1 < directions.size()
          && Integer.bitCount(k) <= 1
          && check(combine(directions.subList(k, directions.size()))).shape() == Shape.QUADRATIC) {
        break;
      }
      LineProfile profile = check(directions.get(k));
      boolean settled = profile.shape() == Shape.QUADRATIC || profile.shape() == Shape.LOWER;
      worst =
          worst.worse(
              settled ? profile : profile.worse(scan(directions.get(k).v(), k < MAX_FULL_SCANS)));
    }
    return worst;
  }

  private DirectionalModel combine(List<DirectionalModel> directions) {
    double[] v = new double[candidate.dimension()];
    double slope = 0;
    double curvature = 0;
    for (int k = 0; k < directions.size(); k++) {
      DirectionalModel direction = directions.get(k);
      double weight = Vectors.irregular(k) / Math.sqrt(direction.curvature());
      Vectors.addScaled(v, weight, direction.v(), v);
      slope += weight * direction.slope();
      curvature += weight * weight * direction.curvature();
    }
    return new DirectionalModel(v, slope, curvature);
  }

  private LineProfile check(DirectionalModel direction) {
    return new ParabolaCheck(candidate, direction)
        .from(
            MIN_STEP_MULTIPLE
                * Math.min(remaining, Tolerances.SHORT_STEP)
                / candidate.length(direction.v()),
            false);
  }

  /**
   * Scans the full Newton step if it is long, a mixture of the uncertain directions, and then each
   * of those singly.
   */
  private LineProfile alongUncertain() {
    List<DirectionalModel> uncertainDirections = model.uncertainDirections();
    List<Supplier<LineProfile>> scans = new ArrayList<>();
    for (int k = 0; k < uncertainDirections.size(); k++) {
      DirectionalModel direction = uncertainDirections.get(k);
      boolean inFull = k < MAX_FULL_SCANS || direction.curvature() < 0;
      scans.add(
          () ->
              model.hasNegativeCurvature(direction)
                  ? LogarithmicScan.forAnyDecrease(candidate, model, direction.v())
                  : scan(direction.v(), inFull));
    }
    if (uncertainDirections.size() > 1) {
      double[] mixture = new double[candidate.dimension()];
      for (int k = 0; k < uncertainDirections.size(); k++) {
        double[] v = uncertainDirections.get(k).v();
        Vectors.addScaled(mixture, Vectors.irregular(k) / candidate.length(v), v, mixture);
      }
      scans.add(0, () -> scan(mixture, true));
    }
    double[] newtonStep = model.newton().v();
    if (candidate.length(newtonStep) > Tolerances.SHORT_STEP && criterion != Criterion.PROGRESS) {
      scans.add(0, () -> scan(newtonStep, true));
    }
    LineProfile worst = LineProfile.of(Shape.QUADRATIC);
    for (int k = 0; k < scans.size() && worst.shape() != Shape.LOWER; k++) {
      worst = worst.worse(scans.get(k).get());
    }
    return worst;
  }

  private LineProfile scan(double[] v, boolean inFull) {
    LogarithmicScan scan = new LogarithmicScan(candidate, model, v, candidate.negligibleReduction);
    LineProfile profile = inFull ? scan.profile() : scan.profileIfAsymmetric();
    level &= scan.wasLevel();
    plateau = plateau == null && scan.sawPlateau() ? scan : plateau;
    return profile;
  }

  /**
   * Tests the line back to the start, without its components along the clearly curved directions.
   * If f rises that way and is level the other way, the run may have come down an asymptote.
   */
  private LineProfile towardsStart() {
    double[] toStart = new double[candidate.dimension()];
    Arrays.setAll(
        toStart, i -> candidate.isFree(i) ? candidate.f.start(i) - candidate.at.x()[i] : 0);
    for (DirectionalModel direction : model.regularDirections()) {
      if (direction.curvature() / Math.pow(candidate.length(direction.v()), 2)
          > MIN_CLEAR_CURVATURE * candidate.totalDecrease) {
        Vectors.addScaled(toStart, -model.component(toStart, direction), direction.v(), toStart);
      }
    }
    return candidate.length(toStart) > LOCAL_RADIUS
        ? new LogarithmicScan(candidate, model, toStart, candidate.negligibleReduction)
            .profileAtUnitStep()
        : LineProfile.of(Shape.SMOOTH);
  }
}
