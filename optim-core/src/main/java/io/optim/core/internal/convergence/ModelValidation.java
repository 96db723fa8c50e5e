package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.Profile.Shape;
import io.optim.core.internal.convergence.Reasons.Ground;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Tests a claim of convergence by the values of f along a model's weakest directions. */
final class ModelValidation {
  /** The check of the parabola goes this many remaining steps out, or as far as REACH allows. */
  private static final double MOST_STEPS_OUT = 1e3;

  /** Enough for a minimum as flat as x¹⁰ to rise again. */
  private static final double LEAST_STEPS_OUT = 30;

  /** Within this part of the variables' sizes, even a curved valley is straight. */
  private static final double REACH = 1e-4;

  /** So many directions are scanned in full, and the others only if a glance finds cause. */
  private static final int MOST_SCANNED = 3;

  /** A direction in which f rises by this part of the fall, within the sizes, is not flat. */
  private static final double CLEAR_BOWL = 1e-8;

  private final CandidatePoint site;
  private final LocalModel model;
  private final Reasons reasons;
  private final Ground ground;
  private final Mode newton;
  private final double remaining;
  private boolean level = true;

  ModelValidation(CandidatePoint site, LocalModel model, Ground ground) {
    this.site = site;
    this.model = model;
    this.ground = ground;
    reasons = new Reasons(site);
    newton = model.certainNewton();
    remaining = site.length(newton.v());
  }

  /** The profile along the Newton step or, if there is none, along the softest direction. */
  Profile ahead() {
    if (newton.gain() > Double.MIN_NORMAL) {
      double stepsOut = Math.max(LEAST_STEPS_OUT, Math.min(MOST_STEPS_OUT, REACH / remaining));
      boolean lost = newton.gain() <= site.noise.assumedBlur();
      return new ParabolaCheck(site, newton).from(lost ? 0 : stepsOut, site.f.hasGradient());
    }
    return model.regular().stream().findFirst().map(this::check).orElse(Profile.of(Shape.BOWL));
  }

  /** The finding, given the profile ahead. */
  Finding around(Profile ahead) {
    Profile worst = ahead.shape() == Shape.LOWER ? ahead : ahead.worse(soft());
    worst = worst.shape() == Shape.LOWER ? worst : worst.worse(unknown());
    boolean flat = !model.doubtful().isEmpty();
    if (worst.shape() != Shape.LOWER && (flat || worst.shape() != Shape.PARABOLA)) {
      worst = worst.worse(wayBack());
    }
    boolean levelStart = flat && level && site.fall == 0 && model.regular().isEmpty();
    if (levelStart || worst.shape() == Shape.FADING || (worst.shape() == Shape.LOWER && flat)) {
      worst = Plateau.bestOf(worst, site, model);
    }
    return switch (worst.shape()) {
      case LOWER -> Escape.along(site, worst.step());
      case FADING -> reasons.fading();
      case WEDGE -> reasons.stuck();
      case BOWL, PARABOLA -> levelStart ? reasons.level() : conclude(worst.shape());
    };
  }

  private Finding conclude(Shape shape) {
    if ((ground == Ground.NOISE || !site.f.hasGradient()) && site.isUnresolved()) {
      return reasons.unresolved();
    }
    if (site.f.hasHessian() && model.doubtful().stream().anyMatch(model::curvesDownwards)) {
      return reasons.hiddenSaddle();
    }
    // Loud noise can make a slope pass for a flat bottom, but not for a parabola.
    if (shape == Shape.BOWL && site.noise.isLoud(site)) {
      return reasons.stuck();
    }
    return reasons.converged(
        ground, model.isSingular(), shape == Shape.PARABOLA ? newton.v() : new double[0]);
  }

  /**
   * Checks the regular directions together, each moved so far that it should add the same rise: one
   * whose curvature is collapsing then goes furthest, and spoils the parabola. If any does, they
   * are checked one by one from the softest up, until the rest together pass.
   */
  private Profile soft() {
    List<Mode> modes = model.regular();
    Profile worst = Profile.of(Shape.PARABOLA);
    for (int k = 0; k < modes.size() && worst.shape() != Shape.LOWER; k++) {
      if (k + 1 < modes.size()
          && Integer.bitCount(k) <= 1
          && check(blend(modes.subList(k, modes.size()))).shape() == Shape.PARABOLA) {
        break;
      }
      Profile profile = check(modes.get(k));
      boolean settled = profile.shape() == Shape.PARABOLA || profile.shape() == Shape.LOWER;
      worst =
          worst.worse(settled ? profile : profile.worse(scan(modes.get(k).v(), k < MOST_SCANNED)));
    }
    return worst;
  }

  private Mode blend(List<Mode> modes) {
    double[] v = new double[site.dimension()];
    double slope = 0;
    double curvature = 0;
    for (int k = 0; k < modes.size(); k++) {
      Mode mode = modes.get(k);
      double weight = Vectors.irregular(k) / Math.sqrt(mode.curvature());
      Vectors.addScaled(v, weight, mode.v(), v);
      slope += weight * mode.slope();
      curvature += weight * weight * mode.curvature();
    }
    return new Mode(v, slope, curvature);
  }

  private Profile check(Mode mode) {
    return new ParabolaCheck(site, mode)
        .from(
            LEAST_STEPS_OUT * Math.min(remaining, Tolerances.SHORT_STEP) / site.length(mode.v()),
            false);
  }

  /** Scans the doubtful directions, and the way that the run would go on. */
  private Profile unknown() {
    List<Mode> doubtful = model.doubtful();
    List<Supplier<Profile>> looks = new ArrayList<>();
    for (int k = 0; k < doubtful.size(); k++) {
      Mode mode = doubtful.get(k);
      boolean inFull = k < MOST_SCANNED || mode.curvature() < 0;
      looks.add(
          () ->
              model.curvesDownwards(mode)
                  ? LogarithmicScan.forAnyFall(site, model, mode.v())
                  : scan(mode.v(), inFull));
    }
    if (doubtful.size() > 1) {
      double[] mixture = new double[site.dimension()];
      for (int k = 0; k < doubtful.size(); k++) {
        double[] v = doubtful.get(k).v();
        Vectors.addScaled(mixture, Vectors.irregular(k) / site.length(v), v, mixture);
      }
      looks.add(0, () -> scan(mixture, true));
    }
    double[] onwards = model.newton().v();
    if (site.length(onwards) > Tolerances.SHORT_STEP && ground != Ground.PACE) {
      looks.add(0, () -> scan(onwards, true));
    }
    Profile worst = Profile.of(Shape.PARABOLA);
    for (int k = 0; k < looks.size() && worst.shape() != Shape.LOWER; k++) {
      worst = worst.worse(looks.get(k).get());
    }
    return worst;
  }

  private Profile scan(double[] v, boolean inFull) {
    LogarithmicScan scan = new LogarithmicScan(site, model, v, site.worthless);
    Profile profile = inFull ? scan.profile() : scan.profileIfLopsided();
    level &= scan.wasLevel();
    return profile;
  }

  /** Looks along the way that the run came, less the directions in which f is a clear bowl. */
  private Profile wayBack() {
    double[] way = new double[site.dimension()];
    Arrays.setAll(way, i -> site.isFree(i) ? site.f.start(i) - site.at.x()[i] : 0);
    for (Mode mode : model.regular()) {
      if (mode.curvature() / Math.pow(site.length(mode.v()), 2) > CLEAR_BOWL * site.fall) {
        Vectors.addScaled(way, -model.share(way, mode), mode.v(), way);
      }
    }
    return site.length(way) > REACH
        ? new LogarithmicScan(site, model, way, site.worthless).once()
        : Profile.of(Shape.BOWL);
  }
}
